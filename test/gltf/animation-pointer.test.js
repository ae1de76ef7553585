import { PNG } from "pngjs";
import { expectNumbers, startRigStage } from "../animation/rigs.js";
import { GltfBuilder } from "../support/gltf-builder.js";
import { expectColor } from "../support/stage.js";

const TYPES = ["SCALAR", "VEC2", "VEC3", "VEC4"];

/** A clip of a second. Each track is [pointer, from, to], with numbers, arrays of them, or true and false. */
function addPointers(file, name, ...tracks) {
  file.json.extensionsUsed = file.json.extensionsRequired = ["KHR_animation_pointer"];
  const samplers = tracks.map(([, from, to]) => {
    const isSwitch = typeof from === "boolean";
    const values = isSwitch ? Uint8Array.of(from ? 255 : 0, to ? 255 : 0) : [from, to].flat();
    const output = file.accessor(TYPES[values.length / 2 - 1], values);
    return { input: file.accessor("SCALAR", [0, 1]), output, interpolation: isSwitch ? "STEP" : "LINEAR" };
  });
  const channels = tracks.map(([pointer], sampler) => ({
    sampler,
    target: { path: "pointer", extensions: { KHR_animation_pointer: { pointer } } },
  }));
  file.add("animations", { name, samplers, channels });
}

test("every factor of a material follows its track, in that model alone", async () => {
  const of = (extension, key) => `extensions/KHR_materials_${extension}/${key}`;
  const numbers = {
    metalness: "pbrMetallicRoughness/metallicFactor",
    roughness: "pbrMetallicRoughness/roughnessFactor",
    normalScale: "normalTexture/scale",
    occlusionStrength: "occlusionTexture/strength",
    emissiveIntensity: of("emissive_strength", "emissiveStrength"),
    specularIntensity: of("specular", "specularFactor"),
    clearcoat: of("clearcoat", "clearcoatFactor"),
    clearcoatRoughness: of("clearcoat", "clearcoatRoughnessFactor"),
    clearcoatNormalScale: of("clearcoat", "clearcoatNormalTexture/scale"),
    sheenRoughness: of("sheen", "sheenRoughnessFactor"),
    transmission: of("transmission", "transmissionFactor"),
    thickness: of("volume", "thicknessFactor"),
    attenuationDistance: of("volume", "attenuationDistance"),
    dispersion: of("dispersion", "dispersion"),
    anisotropy: of("anisotropy", "anisotropyStrength"),
    anisotropyRotation: of("anisotropy", "anisotropyRotation"),
    iridescence: of("iridescence", "iridescenceFactor"),
  };
  const colors = {
    emissive: "emissiveFactor",
    specularColor: of("specular", "specularColorFactor"),
    sheenColor: of("sheen", "sheenColorFactor"),
    attenuationColor: of("volume", "attenuationColor"),
  };
  const file = new GltfBuilder({
    materials: [{ alphaMode: "BLEND", extensions: { KHR_materials_volume: { attenuationDistance: 1 } } }],
  });
  file.meshNode({ material: 0 });
  const tracks = [
    ...Object.values(numbers).map((path, i) => [path, 0, i / 10]),
    ...Object.values(colors).map((path, i) => [path, [0, 0, 0], [i / 2, 1, 0.5]]),
    ["pbrMetallicRoughness/baseColorFactor", [0, 0, 0, 0], [1, 0.5, 0, 0.5]],
    [of("ior", "ior"), 1, 3],
    [of("iridescence", "iridescenceIor"), 1, 2],
    [of("iridescence", "iridescenceThicknessMaximum"), 0, 500],
  ];
  addPointers(file, "all", ...tracks.map(([path, ...ends]) => [`/materials/0/${path}`, ...ends]));
  const stage = await startRigStage();
  const model = stage.load(file);
  const still = model.clone();
  model.playAnimation("all").updateAnimation(0.5);
  const [material] = model.materials;
  expectNumbers(
    Object.keys(numbers).map((name) => material[name]),
    Object.keys(numbers).map((_, i) => i / 20),
  );
  Object.keys(colors).forEach((name, i) => expectNumbers(material[name], [i / 4, 0.5, 0.25]));
  expectNumbers(
    [...material.color, material.opacity, material.ior, material.iridescenceIOR],
    [0.5, 0.25, 0, 0.25, 2, 1.5],
  );
  expect([[...material.iridescenceThicknessRange], still.materials[0].opacity]).toEqual([[100, 250], 1]);
  model.getAction("all").stop();
  expectNumbers([...material.color, material.opacity, material.metalness], [1, 1, 1, 1, 1]);
  expect([model.nodes.length, stage.player.warnings]).toEqual([1, []]);
});

test("a texture scrolls, and a cutoff eats a mask away", async () => {
  const file = new GltfBuilder();
  const png = Object.assign(new PNG({ width: 2, height: 1 }), { data: Buffer.from([255, 0, 0, 255, 0, 255, 0, 128]) });
  const index = file.texture(PNG.sync.write(png), { sampler: file.add("samplers", { magFilter: 9728 }) });
  const baseColorTexture = { index, extensions: { KHR_texture_transform: { scale: [0.25, 1] } } };
  file.add("materials", {
    alphaMode: "MASK",
    alphaCutoff: 0.1,
    pbrMetallicRoughness: { baseColorTexture },
    extensions: { KHR_materials_unlit: {} },
  });
  file.meshNode(
    { material: 0, attributes: { TEXCOORD_0: file.accessor("VEC2", [0, 0, 1, 0, 0, 1]) } },
    { name: "Sign" },
  );
  const offset = "/materials/0/pbrMetallicRoughness/baseColorTexture/extensions/KHR_texture_transform/offset";
  addPointers(file, "go", [offset, [0, 0], [1, 0]], ["/materials/0/alphaCutoff", 0, 0.8]);
  const stage = await startRigStage();
  const model = stage.load(file).getNode("Sign").toModel().playAnimation("go");
  stage.scene.clear().add(model);
  for (const [seconds, color] of [
    [0.1, [1, 0, 0]],
    [0.4, [0, 1, 0]],
    [0.2, [0, 0, 0]],
  ]) {
    model.updateAnimation(seconds);
    await stage.draw();
    expectColor(stage.at(0.5, 0.2), color);
  }
});

test("pointers move nodes, lights and cameras, and overrule a script's visibility only while they play", async () => {
  const file = new GltfBuilder({
    cameras: [{ type: "perspective", perspective: { yfov: 1, znear: 0.1 } }],
    extensions: { KHR_lights_punctual: { lights: [{ type: "spot", spot: {} }] } },
  });
  const targets = [0, 1].map(() => ({ POSITION: file.accessor("VEC3", Array(9).fill(1)) }));
  file.meshNode({ targets }, { name: "Ghost", extensions: { KHR_node_visibility: {} } });
  for (const camera of [0, undefined]) file.add("nodes", { camera, extensions: { KHR_lights_punctual: { light: 0 } } });
  const light = "/extensions/KHR_lights_punctual/lights/0";
  addPointers(
    file,
    "haunt",
    ["/nodes/0/extensions/KHR_node_visibility/visible", true, false],
    ["/nodes/0/translation", [0, 0, 0], [2, 4, 6]],
    ["/nodes/0/weights/1", 0, 1],
    [`${light}/intensity`, 0, 8],
    [`${light}/color`, [0, 0, 0], [1, 0, 1]],
    [`${light}/spot/innerConeAngle`, 0, Math.PI / 4],
    ["/cameras/0/perspective/yfov", 0, Math.PI],
    ["/cameras/0/perspective/zfar", 1, 2],
    ["/meshes/0/name", 0, 1],
  );
  addPointers(file, "rest", ["/nodes/1/scale", [1, 1, 1], [1, 1, 1]]);
  const stage = await startRigStage();
  const model = stage.load(file);
  expect(stage.player.warnings).toEqual(
    [/zfar, which cannot be animated/, /meshes\/0\/name/].map(expect.stringMatching),
  );
  const ghost = Object.assign(model.getNode("Ghost"), { visible: false });
  model.playAnimation("rest").updateAnimation(0.1);
  expect([ghost.visible, ghost.children.length]).toEqual([false, 0]);
  model
    .addAnimation({ ...model.getAnimation("haunt"), name: "copy" })
    .playAnimation("copy", { loop: false })
    .updateAnimation(0.5);
  expect(ghost.visible).toBe(true);
  expectNumbers([...ghost.position, ...ghost.morphWeights, model.cameras[0].fov], [1, 2, 3, 0, 0.5, 90]);
  expect(model.lights).toHaveLength(2);
  for (const { intensity, color, penumbra } of model.lights)
    expectNumbers([intensity, ...color, penumbra], [4, 0.5, 0, 0.5, 0.5]);
  model.updateAnimation(0.5);
  expect(ghost.visible).toBe(false);
});
