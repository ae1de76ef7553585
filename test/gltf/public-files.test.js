import { Logger, NodeIO } from "@gltf-transform/core";
import { Matrix4, Quaternion, Vector3 } from "three";
import { publicCases, publicPath, requiredExtensions, testEachCase } from "./public-cases.js";
import { readGltfFile } from "./reader.js";

// The Node_Attribute files refer to a texture that is not there.
const io = new NodeIO().setStrictResources(false).setLogger(new Logger(Logger.Verbosity.SILENT));

// glTF-Transform's core reads only version 2.0 exactly, and no file that requires an extension.
const cases = publicCases.filter(
  (entry) => !/Compatibility_0[1-4]/.test(entry.file) && requiredExtensions(entry).length === 0,
);

const elementsOf = (accessor) => Array.from({ length: accessor.getCount() }, (_, i) => accessor.getElement(i, []));

/** One assertion for a whole array, since a matcher for each number is too slow for real models. */
function expectSame(actual, expected) {
  expect(actual?.length).toBe(expected?.length);
  expect(expected?.findIndex((value, i) => !(Math.abs(value - actual[i]) < 1e-4)) ?? -1).toBe(-1);
}

function expectAccessor(actual, accessor) {
  expectSame(actual, accessor ? elementsOf(accessor).flat() : undefined);
}

function expectInfluences({ joints, weights }, primitive) {
  const theirJoints = elementsOf(primitive.getAttribute("JOINTS_0")).flat();
  const theirWeights = elementsOf(primitive.getAttribute("WEIGHTS_0")).flat();
  // Whatever the order of a vertex's joints, it blends a function of the joint to the same value.
  const blend = (js, ws) =>
    Array.from({ length: js.length / 4 }, (_, vertex) => {
      const slots = [0, 1, 2, 3].map((k) => vertex * 4 + k);
      return slots.reduce((sum, i) => sum + Math.sin(js[i]) * ws[i], 0) / slots.reduce((sum, i) => sum + ws[i], 0);
    });
  expectSame(blend(joints, weights), blend(theirJoints, theirWeights));
}

function expectPrimitive({ geometry, material }, primitive, model) {
  const names = { positions: "POSITION", normals: "NORMAL", uv0: "TEXCOORD_0", uv1: "TEXCOORD_1" };
  for (const [key, name] of Object.entries(names)) expectAccessor(geometry[key], primitive.getAttribute(name));
  if (geometry.normals) expectAccessor(geometry.tangents, primitive.getAttribute("TANGENT"));
  if ([0, 1, 4].includes(primitive.getMode())) expectAccessor(geometry.indices, primitive.getIndices());
  const colors = primitive.getAttribute("COLOR_0");
  expectSame(geometry.colors, colors ? elementsOf(colors).flatMap(([r, g, b, a = 1]) => [r, g, b, a]) : undefined);
  if (primitive.getAttribute("JOINTS_0")) expectInfluences(geometry, primitive);
  primitive.listTargets().forEach((target, i) => {
    expectAccessor(geometry.morphTargets[i].positions, target.getAttribute("POSITION"));
  });

  const [ours, theirs] = [model.materials[material], primitive.getMaterial()];
  if (!theirs) return;
  expect(ours).toMatchObject({
    color: theirs.getBaseColorFactor().slice(0, 3),
    opacity: theirs.getAlphaMode() === "BLEND" ? theirs.getBaseColorFactor()[3] : 1,
    emissive: theirs.getEmissiveFactor(),
    metalness: theirs.getMetallicFactor(),
    roughness: theirs.getRoughnessFactor(),
    transparent: theirs.getAlphaMode() === "BLEND",
    alphaTest: theirs.getAlphaMode() === "MASK" ? theirs.getAlphaCutoff() / theirs.getBaseColorFactor()[3] : 0,
    doubleSided: theirs.getDoubleSided(),
  });
  for (const slot of ["baseColor", "metallicRoughness", "normal", "occlusion", "emissive"]) {
    const image = theirs[`get${slot[0].toUpperCase()}${slot.slice(1)}Texture`]()?.getImage() ?? [];
    expect(Buffer.from(model.images[ours.textures[slot]?.image]?.bytes ?? []).equals(Buffer.from(image))).toBe(true);
  }
}

function depthFirst(root) {
  const order = new Set();
  for (const node of [...root.listScenes()[0].listChildren(), ...root.listNodes().filter((n) => !n.getParentNode())]) {
    node.traverse((descendant) => order.add(descendant));
  }
  return [...order];
}

testEachCase("reads as glTF-Transform reads it", cases, async ({ file }) => {
  const { model } = readGltfFile(publicPath(file));
  const root = (await io.read(publicPath(file))).getRoot();

  root.listMeshes().forEach((mesh, m) => {
    mesh.listPrimitives().forEach((primitive, p) => expectPrimitive(model.meshes[m].primitives[p], primitive, model));
  });

  const nodes = depthFirst(root);
  expect(model.nodes.map(({ name, parent }) => [name, parent])).toEqual(
    nodes.map((node) => [node.getName(), nodes.indexOf(node.getParentNode())]),
  );
  model.nodes.forEach(({ translation, rotation, scale }, i) => {
    const matrix = new Matrix4().compose(
      new Vector3(...translation),
      new Quaternion(...rotation),
      new Vector3(...scale),
    );
    const size = Math.max(1, ...scale);
    const relative = (elements) => elements.map((value) => value / size);
    expectSame(relative(matrix.elements), relative(nodes[i].getMatrix()));
  });

  root.listSkins().forEach((skin, s) => {
    expect(model.skins[s].joints).toEqual(skin.listJoints().map((joint) => nodes.indexOf(joint)));
    if (skin.getInverseBindMatrices())
      expectAccessor(model.skins[s].inverseBindMatrices, skin.getInverseBindMatrices());
  });

  root.listAnimations().forEach((animation, a) => {
    const channels = animation.listChannels().filter((channel) => channel.getTargetNode());
    expect(model.clips[a].tracks.map(({ node, path }) => [node, path])).toEqual(
      channels.map((channel) => [nodes.indexOf(channel.getTargetNode()), channel.getTargetPath()]),
    );
    model.clips[a].tracks.forEach((track, t) => {
      expectAccessor(track.times, channels[t].getSampler().getInput());
      expectAccessor(track.values, channels[t].getSampler().getOutput());
    });
  });
});
