import { readFileSync } from "node:fs";
import draco3d from "draco3d";
import { MeshoptEncoder } from "meshoptimizer/encoder";
import { noiseBlocks, writeDds } from "../../images/dds-writer.js";
import { GltfBuilder, TRIANGLE } from "../../support/gltf-builder.js";

const draco = await draco3d.createEncoderModule({});
await MeshoptEncoder.ready;

const fixture = (path) => readFileSync(new URL(`../../${path}`, import.meta.url));
const requiring = (name) => new GltfBuilder({ extensionsUsed: [name], extensionsRequired: [name] });

const CORNERS = Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1);
const FACES = Uint32Array.of(0, 2, 1, 0, 1, 3, 1, 2, 3, 2, 0, 3);
const POSITIONS = { type: "VEC3", componentType: 5126, count: 4 };
const INDICES = { type: "SCALAR", componentType: 5125, count: 12 };

function encodeDraco(method) {
  const [mesh, builder, encoder] = [new draco.Mesh(), new draco.MeshBuilder(), new draco.Encoder()];
  builder.AddFacesToMesh(mesh, 4, FACES);
  builder.AddFloatAttribute(mesh, draco.POSITION, 4, 3, CORNERS);
  encoder.SetEncodingMethod(draco[method]);
  encoder.SetAttributeQuantization(draco.POSITION, 14);
  const output = new draco.DracoInt8Array();
  return Uint8Array.from({ length: encoder.EncodeMeshToDracoBuffer(mesh, output) }, (_, i) => output.GetValue(i));
}

function withDraco(bytes) {
  const file = requiring("KHR_draco_mesh_compression");
  file.meshNode({
    attributes: { POSITION: file.add("accessors", { ...POSITIONS }) },
    indices: file.add("accessors", { ...INDICES }),
    extensions: { KHR_draco_mesh_compression: { bufferView: file.view(bytes), attributes: { POSITION: 0 } } },
  });
  return file;
}

function withMeshopt(damage = (bytes) => bytes) {
  const name = "EXT_meshopt_compression";
  const file = requiring(name);
  function accessorOf(array, accessor, mode) {
    const [{ count }, { byteLength }] = [accessor, array];
    const byteStride = byteLength / count;
    const bytes = damage(MeshoptEncoder.encodeGltfBuffer(new Uint8Array(array.buffer), count, byteStride, mode));
    const view = file.view(bytes);
    const extensions = { [name]: { ...file.json.bufferViews[view], byteStride, count, mode } };
    return file.add("accessors", {
      ...accessor,
      bufferView: file.add("bufferViews", { buffer: 1, byteLength, extensions }),
    });
  }
  file.meshNode({
    attributes: { POSITION: accessorOf(CORNERS, POSITIONS, "ATTRIBUTES") },
    indices: accessorOf(FACES, INDICES, "TRIANGLES"),
  });
  file.json.buffers = [
    { byteLength: file.binary().length },
    { byteLength: 48, extensions: { [name]: { fallback: true } } },
  ];
  return file;
}

function withKtx2(bytes) {
  const file = requiring("KHR_texture_basisu");
  const extensions = { KHR_texture_basisu: { source: file.add("images", { bufferView: file.view(bytes) }) } };
  const material = file.add("materials", { emissiveTexture: { index: file.add("textures", { extensions }) } });
  const attributes = {
    POSITION: file.accessor("VEC3", TRIANGLE),
    TEXCOORD_0: file.accessor("VEC2", [0, 0, 1, 0, 0, 1]),
  };
  file.meshNode({ attributes, material });
  return file;
}

/** As `makeSeeds`, for the compressed formats. */
export function makePackedSeeds() {
  const anyOf = (...files) => ({ sound: files[0], faulty: (m) => m.bytes(m.pick(files)) });
  const inModel = (wrap, ...streams) => ({
    sound: wrap(streams[0]).glb(),
    faulty(m) {
      if (m.below(4) > 0) return wrap(m.bytes(m.pick(streams))).glb();
      const file = wrap(m.pick(streams));
      m.json(file.json);
      return file.glb();
    },
  });
  const textures = ["etc1s", "uastc", "uastc-zstd"].map((name) => fixture(`gltf/extensions/fixtures/${name}.ktx2`));
  const blocks = ["DXT1", "BC2", "BC3", "BC4S", "BC5", "BC6H", "BC6HS", "BC7"].map((format) =>
    writeDds(format, 7, 6, noiseBlocks(format, 8, 12), 3),
  );
  const clips = ["vp9-opus", "vp8-vorbis", "alpha", "rgb"].map((name) => fixture(`video/fixtures/${name}.webm`));
  return {
    "draco.glb": inModel(withDraco, ...["MESH_EDGEBREAKER_ENCODING", "MESH_SEQUENTIAL_ENCODING"].map(encodeDraco)),
    "meshopt.glb": {
      sound: withMeshopt().glb(),
      faulty: (m) => withMeshopt((bytes) => (m.below(2) ? m.bytes(bytes) : bytes)).glb(),
    },
    "ktx2.glb": inModel(withKtx2, ...textures),
    dds: anyOf(...blocks, writeDds({ flags: 0x41, bits: 16, masks: [0xf00, 0xf0, 0xf, 0xf000] }, 2, 2, "12345678")),
    webm: anyOf(...clips),
    bvh: anyOf(Buffer.concat([Int32Array.of(1, 1), CORNERS].map(({ buffer }) => Buffer.from(buffer)))),
  };
}
