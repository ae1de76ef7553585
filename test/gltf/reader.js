import { createRequire } from "node:module";
import { GltfBuilder } from "../support/gltf-builder.js";

export const { readGltf, readGltfFile, readGltfMemory } = createRequire(import.meta.url)("../../dist/gltf.cjs");

/** Reads the .glb that `build` describes to a fresh builder. */
export function read(build, options = {}) {
  const builder = new GltfBuilder();
  build(builder);
  const readUri = () => {
    throw new Error("there is no such file");
  };
  return readGltf(builder.glb(), { name: "test.glb", readUri, ...options });
}

export function readGeometry(build) {
  return read(build).model.meshes[0].primitives[0].geometry;
}

export function expectNumbers(actual, expected) {
  expect(Array.from(actual)).toEqual(Array.from(expected, (value) => expect.closeTo(value, 5)));
}
