import { MathUtils, Vector3 } from "three";
import { directRadiance } from "../support/brdf.js";
import { GltfBuilder } from "../support/gltf-builder.js";
import { pixelAt } from "../support/player.js";
import { expectColor, startStage, toLinear } from "../support/stage.js";

const UP = new Vector3(0, 0, 1);
const MATTE = { color: [1], metalness: 0, roughness: 1 };
/** The middle of the pixel that `at(x, y)` reads, on the wall. */
const pointAt = (x, y) => new Vector3(Math.floor(x * 16) + 0.5, Math.ceil(y * 16) - 0.5, 0).divideScalar(16);

function radianceFrom({ position, intensity, distance, decay }, point, view = UP) {
  const offset = position.clone().sub(point);
  const window = distance > 0 ? Math.max(1 - (offset.length() / distance) ** 4, 0) ** 2 : 1;
  if (window === 0) return 0;
  return (intensity * window * directRadiance(MATTE, view, offset.clone().normalize())[0]) / offset.length() ** decay;
}

async function wall() {
  const stage = await startStage();
  stage.add("Plane", 40, 40);
  stage.lamp = (kind, position, settings) => {
    const light = Object.assign(new stage.engine[kind]().setPosition(...position), settings);
    stage.scene.add(light);
    return light;
  };
  return stage;
}

test.each([{}, { distance: 2 }, { decay: 1 }])("a point light fades as in three.js: %j", async (settings) => {
  const stage = await wall();
  const light = stage.lamp("PointLight", [0, 0, 1], { intensity: 2, ...settings });
  await stage.draw();
  for (const x of [0, 0.7, 1.4, 1.9]) expectColor(stage.at(x, 0), radianceFrom(light, pointAt(x, 0)));
});

test("a spot light fades from its inner cone to its outer one, around its target", async () => {
  const stage = await wall();
  const light = stage.lamp("SpotLight", [1, 0, 3], { intensity: 20, angle: 0.5, penumbra: 0.6 });
  light.target.setPosition(1, 0, 0);
  await stage.draw();
  for (const x of [1, 0.2, -0.2, -0.9]) {
    const cos = 3 / light.position.distanceTo(pointAt(x, 0));
    const cone = MathUtils.smoothstep(cos, Math.cos(0.5), Math.cos(0.2));
    expectColor(stage.at(x, 0), cone * radianceFrom(light, pointAt(x, 0)));
  }
});

test("300 small lights add up as by brute force, seen at a slant and from among them", async () => {
  const stage = await wall();
  MathUtils.seededRandom(3);
  const random = () => MathUtils.seededRandom();
  const lights = Array.from({ length: 300 }, () =>
    stage.lamp("PointLight", [16 * random() - 8, 24 * random() - 8, 0.3 + random()], {
      intensity: 0.4,
      distance: 1 + random(),
    }),
  );
  const camera = (stage.camera = new stage.engine.PerspectiveCamera(60).setPosition(0, -5, 1.5).lookAt(0, -2.5, 0));
  const picture = await stage.draw();
  for (let i = 0; i < 40; i++) {
    const [x, y] = [Math.floor(64 * random()), 4 + Math.floor(60 * random())];
    const { origin, direction } = camera.getRay(x + 0.5, y + 0.5);
    const point = origin.clone().addScaledVector(direction, -origin.z / direction.z);
    const view = direction.clone().negate();
    expectColor(
      pixelAt(picture, x, y),
      lights.reduce((sum, light) => sum + radianceFrom(light, point, view), 0),
      2,
    );
  }
});

describe.each([
  ["PointLight", {}],
  ["SpotLight", {}],
  ["SpotLight", { angle: 1.5 }],
])("the shadow of a %s %j", (kind, settings) => {
  test("falls where geometry says, follows its caster, and is kept while nothing moves", async () => {
    const stage = await wall();
    stage.lamp(kind, [-3, 0, 3], { intensity: 40, ...settings }).setShadow(true);
    const tile = stage.add("Box", 1, 0.5, 0.01).setPosition(-1.5, 0, 1.5);
    const dark = (places) => places.map((place) => stage.at(...place)[0] < 5);
    await stage.draw();
    expect(
      dark([
        [-0.85, 0],
        [0, 0.35],
        [0.85, 0],
        [1.15, 0],
        [0, 0.65],
        [0, -0.65],
      ]),
    ).toEqual([true, true, true, false, false, false]);
    await stage.draw();
    expect(stage.engine.gamePlayer.stats.shadowTexels).toBe(0);
    tile.position.y = 0.5;
    await stage.draw();
    expect(
      dark([
        [0, 0],
        [0, 1],
      ]),
    ).toEqual([false, true]);
  });

  test("leaves no acne", async () => {
    const stage = await wall();
    const light = stage.lamp(kind, [-1.3, 0.4, 0.6], { intensity: 3, ...settings });
    const plain = (await stage.draw()).data;
    light.setShadow(true, 128);
    const shadowed = (await stage.draw()).data;
    expect(plain.reduce((most, value, i) => Math.max(most, value - shadowed[i]), 0)).toBeLessThanOrEqual(1);
  });
});

test("a point light glows in fog", async () => {
  const stage = await startStage();
  stage.scene.add(Object.assign(new stage.engine.PointLight(), { intensity: 100, distance: 4 }));
  stage.scene.fog = Object.assign(new stage.engine.Fog(), { density: 0.05, maxNumSteps: 500 });
  await stage.draw();
  let expected = 0;
  for (let z = 4; z > -4; z -= 0.01) {
    const distance = Math.hypot(pointAt(1, 0).length(), z);
    const irradiance = (100 * Math.max(1 - (distance / 4) ** 4, 0) ** 2) / distance ** 2;
    expected += (irradiance / (4 * Math.PI)) * -Math.log(0.95) * 0.95 ** (10 - z) * 0.01;
  }
  expectColor(stage.at(1, 0), expected, 2);
});

test("a point light bounces in a probe grid", async () => {
  const stage = await wall();
  const light = stage.lamp("PointLight", [0, 0, 50], { intensity: 2500 * Math.PI });
  const grid = new stage.engine.ProbeGrid();
  grid.setCoverageMin(-1, -1, 0.5);
  grid.setCoverageMax(1, 1, 1.5);
  grid.setDivisions(2, 2, 2);
  await grid.bake(stage.scene, { samples: 256, bounces: 1 });
  light.dispose();
  stage.scene.indirectLight = grid;
  // Its underside faces the wall, which the light had made white.
  stage.add("Plane", 1, 1).setPosition(0, 0, 1).rotateY(Math.PI);
  stage.camera.setPosition(0, 0, 0.2).lookAt(0, 0, 1);
  await stage.draw();
  expect(toLinear(stage.at(0, 0)[0])).toBeCloseTo(0.97, 1);
});

test("a glTF file's lights shine along their nodes, are cloned, and go with the model", async () => {
  const stage = await wall();
  const lights = [
    { type: "point", color: [1, 0, 0], intensity: 2, range: 3 },
    { type: "spot", color: [0, 1, 0], intensity: 2, spot: { innerConeAngle: 0.3, outerConeAngle: 0.5 } },
    { type: "directional", color: [0, 0, 1], name: "Moon" },
  ];
  const file = new GltfBuilder({
    extensionsRequired: ["KHR_lights_punctual"],
    extensions: { KHR_lights_punctual: { lights } },
  });
  lights.forEach((_, light) =>
    file.add("nodes", { translation: [1, 0, 1], extensions: { KHR_lights_punctual: { light } } }),
  );
  const first = stage.engine.gltfLoader.loadModelFromMemory(file.glb());
  const model = first.clone();
  stage.scene.add(first, model);
  first.dispose();
  await stage.draw();
  const lamp = { position: new Vector3(1, 0, 1), intensity: 2, decay: 2 };
  const moon = directRadiance(MATTE, UP, UP)[0];
  expectColor(stage.at(1, 0), [
    radianceFrom({ ...lamp, distance: 3 }, pointAt(1, 0)),
    radianceFrom(lamp, pointAt(1, 0)),
    moon,
  ]);
  expectColor(stage.at(0, 0), [radianceFrom({ ...lamp, distance: 3 }, pointAt(0, 0)), 0, moon]);
  expect(model.lights[2]).toBe(model.getObjectByName("Moon"));
});
