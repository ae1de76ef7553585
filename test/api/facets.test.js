import * as three from "three";
import { startStage } from "../support/stage.js";

// Small flat faces under even light are lit once each. A dark point light makes the engine light every pixel instead.

test.each([
  ["boxes", (model) => model.createBox(1, 0.6, 0.8)],
  ["closed meshes", (model) => model.setGeometry(new three.IcosahedronGeometry(0.7))],
  [
    "open meshes",
    (model) => model.setGeometry(new three.ConeGeometry(0.7, 1, 5, 1, true).toNonIndexed().deleteAttribute("normal")),
  ],
])("small %s look as they do when each pixel is lit", async (_, shape) => {
  const stage = await startStage({ width: 160, height: 160 });
  stage.camera = new stage.engine.PerspectiveCamera(12, 1, 1, 500).setPosition(30, 40, 60).lookAt(0, 0, 0);
  stage.scene.indirectLight = new stage.engine.HemisphereLight();
  stage.sun([1, 2, 3], 2);
  three.MathUtils.seededRandom(5);
  const random = () => three.MathUtils.seededRandom();
  for (let i = 0; i < 64; i++) {
    const model = shape(stage.add("Box", 1, 1, 1)).setColor(random(), random(), random());
    model.setPosition(2 * (i % 8) - 7, 0, 2 * (i >> 3) - 7).setRotation(6 * random(), 6 * random(), 6 * random());
    Object.assign(model.setScale(i % 3 ? 1 : -1, 1, 1), {
      metalness: i % 2,
      roughness: 0.4 + 0.6 * random(),
      doubleSided: i % 4 < 2,
    });
  }
  const byFace = (await stage.draw()).data;
  stage.scene.add(Object.assign(new stage.engine.PointLight(), { intensity: 0 }));
  const byPixel = (await stage.draw()).data;
  const differences = Array.from(byFace, (value, i) => Math.abs(value - byPixel[i]));
  expect(byPixel.filter((value, i) => i % 4 < 3 && value > 30).length).toBeGreaterThan(5000);
  // On an edge between two faces, rounding may give a pixel to either.
  expect(differences.filter((difference) => difference > 2).length).toBeLessThan(30);
});
