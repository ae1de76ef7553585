import { colorOf, placeOf } from "../layout.js";
import { addBoxes, addLights, createScene, play } from "./stage.js";

/** Boxes on a floor that fills the view, with `count` small point lights spread evenly over it, bobbing. */
export function playWithLights(count: number): void {
  const scene = createScene();
  addLights(scene).intensity = 0.2;
  addBoxes(scene, { count: 100, side: 10, gap: 5 });
  scene.add(
    new SimpleModel()
      .createPlane(120, 120)
      .rotateX(-Math.PI / 2)
      .setColor(0.3, 0.3, 0.3),
  );
  const side = Math.sqrt(count);
  const lights = Array.from({ length: count }, (_, index) => {
    const light = new PointLight().setPosition(...placeOf(index, { count, side, gap: 48 / side }));
    scene.add(Object.assign(light.setColor(...colorOf(index + 1)), { intensity: 6, distance: 2 }));
    return light;
  });
  play(scene, { radius: 25, height: 40 }, () => {
    lights.forEach((light, index) => (light.position.y = 0.8 + 0.2 * Math.sin(now() / 200 + index)));
  });
}
