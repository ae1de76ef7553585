import { Vector3 } from "three";
import { pixelAt } from "../support/player.js";
import { startStage, toLinear } from "../support/stage.js";

const SIDE = 200;

const differing = (a, b, steps) => a.data.filter((value, i) => Math.abs(value - b.data[i]) > steps).length;

/** A white ground of 4 km under a sun from straight above, and a camera at head height that looks along -z. */
async function plain() {
  const stage = await startStage({ width: SIDE, height: SIDE });
  stage.add("Box", 4000, 1, 4000).setPosition(0, -0.5, 0);
  const sun = stage.sun([0, 1, 0], 3).setShadow(true, 1024);
  stage.camera = new stage.engine.PerspectiveCamera(50, 1, 0.1, 1500).setPosition(0, 2, 0);
  const pixelOf = (...point) => {
    const { x, y } = new Vector3(...point).project(stage.camera);
    return pixelAt(stage.picture, Math.floor(((x + 1) * SIDE) / 2), Math.floor(((1 - y) * SIDE) / 2))[0];
  };
  /** A roof high above the camera, whose shadow covers x < 0. */
  const roof = () => stage.add("Box", 2000, 1, 4000).setPosition(-1000, 1500, 0);
  return { stage, sun, pixelOf, roof };
}

test.each([1e4, 1e6])("a lit, shadowed, mirrored and foggy scene looks the same %i units out", async (distance) => {
  const pictures = [];
  for (const offset of [0, distance]) {
    const stage = await startStage({ width: 96, height: 96 });
    const { engine, scene } = stage;
    // The far group lies in a turned one, whose rounding it would magnify.
    const outer = new engine.Object3D().rotateY(0.7);
    const group = new engine.Object3D().setPosition(offset, offset / 10, -offset);
    const sun = Object.assign(new engine.DirectionalLight().setPosition(1, 3, 2).setShadow(true, 256), {
      target: group,
    });
    const lamp = new engine.SpotLight().setPosition(-1, 1, 0.5).setShadow(true, 256);
    const floor = new engine.Reflector().rotateX(-Math.PI / 2).setScale(3, 3, 1);
    const wall = new engine.SimpleModel().setGeometry({ positions: [-2, 0, -1, 2, 0, -1, 0, 3, -1] });
    const box = new engine.SimpleModel().createBox(0.3, 0.3, 0.3).setPosition(0.01, 0.3, -0.6).setColor(1, 0.3, 0.1);
    const sprite = new engine.Sprite().setPosition(0.41, 0.52, 0).setScale(0.1, 0.1, 1);
    stage.camera = new engine.PerspectiveCamera(50, 1, 0.1, 20).setPosition(0.03, 0.6, 1.5).rotateX(-0.2);
    Object.assign(lamp, { target: box, intensity: 3 });
    scene.add(outer.add(group.add(sun, lamp, floor, wall, box, sprite, stage.camera)));
    scene.fog = Object.assign(new engine.Fog(), { density: 0.05 });
    stage.ambient(0.1);
    pictures.push(await stage.draw());
  }
  expect(new Set(pictures[0].data).size).toBeGreaterThan(100);
  expect(differing(...pictures, 8)).toBeLessThan(30);
});

test("a shadow's edge is sharp from the feet to a kilometre away", async () => {
  const { stage, pixelOf, roof } = await plain();
  roof();
  stage.camera.setPosition(0, 2, 0);
  for (const distance of [5, 7.5, 12, 30, 100, 120, 400, 1000]) {
    // A ramp faces the camera, since the far ground is less than a pixel high.
    const ramp = stage
      .add("Plane", distance / 4, distance / 4)
      .setPosition(0, 2, -distance)
      .rotateX(-1);
    await stage.draw();
    const twoPixels = (2 * 2 * Math.tan((25 * Math.PI) / 180) * distance) / SIDE;
    const [dark, lit] = [-1, 1].map((side) => pixelOf(side * twoPixels, 2 + distance / 100, -distance));
    expect({ distance, dark, isLit: lit > 200 }).toEqual({ distance, dark: 0, isLit: true });
    ramp.dispose();
  }
});

test("cascades blend at their joins", async () => {
  const { stage, sun, roof } = await plain();
  roof();
  // The coarse maps blur the edge, by four times more in each. The camera slides along it.
  sun.setShadow(true, 64);
  const ramp = stage.add("Plane", 2, 2).setPosition(0, 2, 0).rotateX(-1);
  const shades = [];
  for (let depth = 6; depth < 9; depth += 0.1) {
    stage.camera.setPosition(-0.7, 2, depth);
    ramp.position.x = -0.7;
    shades.push(toLinear(pixelAt(await stage.draw(), SIDE / 2, SIDE / 2)[0]));
  }
  const rise = shades.at(-1) - shades[0];
  expect(Math.abs(rise)).toBeGreaterThan(0.05);
  expect(Math.max(...shades.slice(1).map((shade, i) => Math.abs(shade - shades[i])))).toBeLessThan(Math.abs(rise) / 5);
});

test("a turning, walking camera leaves shadows where they are, and only what it uncovers is drawn", async () => {
  const { stage, sun, roof } = await plain();
  const stats = () => stage.engine.gamePlayer.stats.shadowTexels;
  roof().rotateY(0.01).setPosition(-1000, 10, 0);
  sun.setShadow(true, 128);
  const ground = [];
  const probe = new Vector3(0.08, 0, -4);
  let drawn = 0;
  for (let frame = 0; frame < 24; frame++) {
    // The middle pixel stays on one point of the penumbra.
    const angle = 0.1 * frame;
    stage.camera.setPosition(probe.x + 4 * Math.sin(angle), 2, probe.z + 4 * Math.cos(angle)).lookAt(probe);
    const picture = await stage.draw();
    ground.push(
      [99, 100].flatMap((x) => [99, 100].map((y) => toLinear(pixelAt(picture, x, y)[0]))).reduce((a, b) => a + b) / 4,
    );
    if (frame > 4) drawn += stats();
  }
  expect(Math.min(...ground)).toBeGreaterThan(0.05);
  expect(Math.max(...ground)).toBeLessThan(0.9);
  expect(Math.max(...ground) - Math.min(...ground)).toBeLessThan(0.03);
  expect(drawn).toBeLessThan(19 * 128 * 128);
  await stage.draw();
  expect(stats()).toBe(0);
});

test("shadowDistance fades shadows out, and shadowCascades limits the maps", async () => {
  const { stage, sun, pixelOf, roof } = await plain();
  roof();
  const mapsDrawn = async () => (await stage.draw(), stage.engine.gamePlayer.stats.shadowTexels / 1024 ** 2);
  expect([sun.shadowDistance, sun.shadowCascades, await mapsDrawn()]).toEqual([Infinity, 5, 5]);
  sun.setPosition(0.001, 1, 0).shadowCascades = 2;
  expect(await mapsDrawn()).toBe(2);
  sun.shadowDistance = 20;
  await stage.draw();
  const [near, fading, far] = [10, 18.5, 25].map((depth) => pixelOf(-3, 0, -depth));
  expect([near, fading > 50 && fading < far - 20, far > 200]).toEqual([0, true, true]);
  expect(() => (sun.shadowCascades = 9)).toThrow(/shadowCascades: the value must be a whole number from 1 to 8/);
});
