import { SphericalHarmonics3, Vector3 } from "three";
import { GltfBuilder } from "../support/gltf-builder.js";
import { writeHdr } from "../support/hdr.js";
import { expectColor, startStage } from "../support/stage.js";

const COEFFICIENTS = Array.from({ length: 9 }, (_, i) =>
  i === 0 ? [1.8, 1.6, 1.4] : [0.2 * Math.sin(i), 0.2 * Math.cos(2 * i), 0.03 * i - 0.12],
);
const HARMONICS = new SphericalHarmonics3().fromArray(COEFFICIENTS.flat());

const glowing = (model, ...color) => Object.assign(model.setColor(...color), { unlit: true });

describe("shCoefficients", () => {
  test("that are written light the scene as three.js's do", async () => {
    const stage = await startStage({ width: 65, height: 65 });
    stage.add("Sphere", 2, 64, 32).material.specularIntensity = 0;
    const light = (stage.scene.indirectLight = new stage.engine.EnvironmentMap());
    await stage.draw();
    expectColor(stage.at(0, 0), 0);
    expect(light.shCoefficients).toEqual(Array(9).fill([0, 0, 0]));
    Object.assign(light, { shCoefficients: COEFFICIENTS, intensity: 0.5 });
    await stage.draw();
    for (const [x, y] of [
      [0, 0],
      [1.23, 0.98],
      [-1.48, 0.49],
      [0.49, -1.48],
    ]) {
      const normal = new Vector3(x, y, Math.sqrt(4 - x * x - y * y)).normalize();
      expectColor(stage.at(x, y), [...HARMONICS.getIrradianceAt(normal, new Vector3()).divideScalar(2 * Math.PI)]);
    }
    expect(light.shCoefficients).toEqual(COEFFICIENTS);
    expect(() => (light.shCoefficients = [[1, 1, 1]])).toThrow("the number of coefficients must be 9, not 1");
    expect(() => (light.shCoefficients = Array(9).fill([1, 1]))).toThrow("coefficient 0's b must be a finite number");
  });

  test("of a picture are those that it was made from, and others leave its reflections alone", async () => {
    const stage = await startStage({ width: 33, height: 33 });
    const { EnvironmentMapCreator, HDRImageLoader } = stage.engine;
    const file = writeHdr(128, 64, (x, y) => {
      const [around, down] = [2 * Math.PI * ((x + 0.5) / 128 - 0.5), (Math.PI * (y + 0.5)) / 64];
      const direction = new Vector3(Math.cos(around), 0, Math.sin(around)).multiplyScalar(Math.sin(down));
      return [...HARMONICS.getAt(direction.setY(Math.cos(down)), new Vector3())];
    });
    const light = new EnvironmentMapCreator().create(HDRImageLoader.loadMemory(file));
    const errors = light.shCoefficients.flat().map((value, i) => Math.abs(value - COEFFICIENTS.flat()[i]));
    expect(Math.max(...errors)).toBeLessThan(0.015);

    stage.scene.indirectLight = Object.assign(light, { shCoefficients: Array(9).fill([0, 0, 0]) });
    Object.assign(stage.add("Plane", 2, 4).setPosition(-1, 0, 0), { metalness: 1, roughness: 0 });
    stage.add("Plane", 2, 4).setPosition(1, 0, 0).material.specularIntensity = 0;
    await stage.draw();
    expectColor(stage.at(-1, 0), [...HARMONICS.getAt(new Vector3(0, 0, 1), new Vector3())], 3);
    expectColor(stage.at(1, 0), 0);
  });
});

test("a dynamicMap reflects the scene as it is now, and the light itself where the scene has nothing", async () => {
  const stage = await startStage({ width: 33, height: 33 });
  stage.scene.background = null;
  const light = stage.ambient(0.3);
  const mirror = Object.assign(stage.add("Box", 3, 3, 0.1), { metalness: 1, roughness: 0 });
  const behind = glowing(stage.add("Box", 4, 4, 1).setPosition(0, 0, 15), 0.8, 0.2, 0.1);
  const shown = async () => (await stage.draw(), stage.at(0, 0));
  expectColor(await shown(), 0.3);
  light.dynamicMap = true;
  expectColor(await shown(), [0.8, 0.2, 0.1], 3);
  behind.setColor(0.05, 0.5, 0.1);
  expectColor(await shown(), [0.05, 0.5, 0.1], 3);
  mirror.roughness = 0.6;
  const [blurred] = await shown();
  expect(blurred).toBeGreaterThan(75);
  expect(blurred).toBeLessThan(145);
  mirror.roughness = 0;
  behind.position.x = 8;
  expectColor(await shown(), 0.3, 3);
  behind.position.x = 0;
  stage.camera = new stage.engine.PerspectiveCamera().setPosition(0, 0, 10);
  expectColor(await shown(), [0.05, 0.5, 0.1], 3);
  light.dynamicMap = false;
  expectColor(await shown(), 0.3);
});

test("a cube target's images are copies of it, of which the HDR one keeps light above 1", async () => {
  const stage = await startStage({ width: 16, height: 16 });
  const { CubeBackground, CubeImage, CubeRenderTarget, HDRCubeImage, PerspectiveCamera } = stage.engine;
  glowing(stage.add("Box", 1, 1, 1).setPosition(0.5, 0.5, -1.5), 4, 0.4, 0);
  glowing(stage.add("Box", 1, 1, 1).setPosition(0.5, 1.5, -0.5), 0, 0, 0.5);
  const cube = new CubeRenderTarget(16);
  stage.renderer.renderCube(stage.scene, cube, new Vector3());
  const [bytes, floats] = [cube.getCubeImage(), cube.getHDRCubeImage()];
  expect([bytes instanceof CubeImage, floats instanceof HDRCubeImage, bytes.width]).toEqual([true, true, 16]);
  stage.scene.clear();
  stage.renderer.renderCube(stage.scene, cube, new Vector3());
  stage.camera = new PerspectiveCamera(10);
  const towards = async (image, ...direction) => {
    stage.scene.background = new CubeBackground().setCubemap(image);
    stage.camera.lookAt(...direction);
    await stage.draw();
    return stage.at(0, 0);
  };
  for (const image of [bytes, floats]) {
    expectColor(await towards(image, 0.5, 0.5, -1), [1, 0.4, 0]);
    expectColor(await towards(image, 0.5, 1, -0.5), [0, 0, 0.5]);
    expectColor(await towards(image, 0.5, -0.5, -1), 0);
    expectColor(await towards(image, -0.5, 1, -0.5), 0);
  }
  stage.renderer.exposure = 0.125;
  expectColor(await towards(floats, 0.5, 0.5, -1), [0.5, 0.05, 0]);
});

describe("a reflector's primitive references", () => {
  /** A mirror-like model whose second mesh has two squares, left and right, with a green wall behind the camera. */
  async function start() {
    const stage = await startStage({ width: 32, height: 32 });
    stage.ambient(0.2);
    glowing(stage.add("Box", 9, 9, 1).setPosition(0, 0, 15), 0, 0.6, 0);
    const file = new GltfBuilder({ materials: [{ pbrMetallicRoughness: { roughnessFactor: 0 } }] });
    const square = (x, y) => {
      const corners = [0, 1, 2, 2, 1, 3].flatMap((i) => [x + (i & 1) - 0.5, y + (i >> 1) - 0.5, 0]);
      return { attributes: { POSITION: file.accessor("VEC3", corners) }, material: 0 };
    };
    file.meshNode(square(0, 1.2));
    file.add("nodes", { mesh: file.add("meshes", { primitives: [square(-1, 0), square(1, 0)] }) });
    const model = stage.engine.gltfLoader.loadModelFromMemory(file.glb());
    const simple = Object.assign(stage.add("Plane", 1, 1).setPosition(0, -1.2, 0), { metalness: 1, roughness: 0 });
    const reflector = new stage.engine.Reflector(4, 4);
    stage.scene.add(model, reflector);
    const places = { top: [0, 1.2], left: [-1, 0], right: [1, 0], bottom: [0, -1.2], between: [0, 0] };
    const reflecting = async () => {
      await stage.draw();
      return Object.keys(places).filter((name) => stage.at(...places[name])[1] > 190);
    };
    return { stage, model, simple, reflector, reflecting };
  }

  test("make just those primitives reflect, while it is in the scene", async () => {
    const { stage, model, simple, reflector, reflecting } = await start();
    reflector.addPrimitiveReference(model, 1, 1);
    expect(await reflecting()).toEqual(["right"]);
    reflector.addPrimitiveReference(simple);
    expect(await reflecting()).toEqual(["right", "bottom"]);
    expect(reflector.prim_refs.map((ref) => [ref.model.uuid, ref.mesh_id, ref.prim_id])).toEqual([
      [model.uuid, 1, 1],
      [simple.uuid, 0, 0],
    ]);
    reflector.removeFromParent();
    expect(await reflecting()).toEqual([]);
    stage.scene.add(reflector.clearPrimitiveReferences().addPrimitiveReference(model));
    expect(await reflecting()).toEqual(["top"]);
    expect(await (reflector.clearPrimitiveReferences(), reflecting())).toContain("between");
  });

  test("take what a pick gives, and outlast either side", async () => {
    const { stage, model, simple, reflector, reflecting } = await start();
    reflector.addPrimitiveReference(simple);
    await stage.draw();
    const ids = [8, 24].map((x) => stage.engine.gamePlayer.pickObject(x, 16)).map((hit) => [hit.mesh_id, hit.prim_id]);
    expect(ids.flat()).toEqual([1, 0, 1, 1]);
    reflector.addPrimitiveReference(model, ...ids[0]);
    expect(() => reflector.addPrimitiveReference(model, 0, 1)).toThrow("prim_id must be a whole number from 0 to 0");
    expect(() => reflector.addPrimitiveReference(reflector)).toThrow("model must be a SimpleModel or a GLTFModel");
    simple.dispose();
    expect([await reflecting(), reflector.prim_refs.length]).toEqual([["left"], 1]);
    reflector.dispose();
    expect(await reflecting()).toEqual([]);
  });
});
