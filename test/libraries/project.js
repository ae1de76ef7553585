// A folder with the pages, the files that they load and the libraries, as a user's project has them.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import draco3d from "draco3d";
import { PNG } from "pngjs";
import { TorusKnotGeometry } from "three";
import { makeFolder } from "../support/cli.js";
import { GltfBuilder } from "../support/gltf-builder.js";

const HERE = fileURLToPath(new URL(".", import.meta.url));
const FONT = createRequire(import.meta.url).resolve("@fontsource/noto-sans/files/noto-sans-latin-400-normal.woff2");

/** No flip or turn leaves it the same. */
function tiles() {
  const png = new PNG({ width: 64, height: 64 });
  for (let i = 0; i < 64 * 64; i++) {
    const [x, y] = [i % 64, i >> 6];
    png.data.set((x ^ y) & 16 ? [4 * x, 4 * y, 60, 255] : [230, 230 - 2 * y, 220, 255], 4 * i);
  }
  return PNG.sync.write(png);
}

/** A model that has its vertices in Draco's form alone. */
async function knot() {
  const draco = await draco3d.createEncoderModule({});
  const { index, attributes } = new TorusKnotGeometry(0.7, 0.25, 64, 8);
  const [mesh, meshBuilder, output] = [new draco.Mesh(), new draco.MeshBuilder(), new draco.DracoInt8Array()];
  meshBuilder.AddFacesToMesh(mesh, index.count / 3, Uint32Array.from(index.array));
  const add = (kind, { count, array }) => meshBuilder.AddFloatAttribute(mesh, draco[kind], count, 3, array);
  const ids = { POSITION: add("POSITION", attributes.position), NORMAL: add("NORMAL", attributes.normal) };
  const length = new draco.Encoder().EncodeMeshToDracoBuffer(mesh, output);

  const extension = "KHR_draco_mesh_compression";
  const builder = new GltfBuilder({ extensionsUsed: [extension], extensionsRequired: [extension] });
  const vectors = { type: "VEC3", componentType: 5126, count: attributes.position.count };
  const bufferView = builder.view(Uint8Array.from({ length }, (_, i) => output.GetValue(i)));
  const node = builder.meshNode({
    attributes: {
      POSITION: builder.add("accessors", { ...vectors, min: [-2, -2, -2], max: [2, 2, 2] }),
      NORMAL: builder.add("accessors", vectors),
    },
    indices: builder.add("accessors", { type: "SCALAR", componentType: 5123, count: index.count }),
    material: builder.add("materials", {
      pbrMetallicRoughness: { baseColorFactor: [0.1, 0.6, 0.3, 1], metallicFactor: 0, roughnessFactor: 0.5 },
    }),
    extensions: { [extension]: { bufferView, attributes: ids } },
  });
  builder.json.scene = builder.add("scenes", { nodes: [node] });
  return builder.glb();
}

/** Makes the project, which is removed after the test. */
export async function makeProject() {
  const folder = makeFolder({ "tiles.png": tiles(), "knot.glb": await knot(), "sample.woff2": fs.readFileSync(FONT) });
  fs.cpSync(path.join(HERE, "pages"), folder, { recursive: true });
  fs.copyFileSync(path.join(HERE, "package.json"), path.join(folder, "package.json"));
  fs.symlinkSync(path.join(HERE, "node_modules"), path.join(folder, "node_modules"), "junction");
  return folder;
}
