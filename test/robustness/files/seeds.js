import { readFileSync } from "node:fs";
import { join } from "node:path";
import { crc32, deflateSync, inflateSync } from "node:zlib";
import { binaryFbx, binaryStl, fbxRecords, OBJ, ply, textFbx, textStl } from "../../formats/samples.js";
import { writeJpeg } from "../../images/jpeg-writer.js";
import { writeBmp, writeGif, writeTga } from "../../images/plain-writers.js";
import { FOREIGN_LOD, writeForeignProbes } from "../../probes/foreign-writer.js";
import { GltfBuilder, TRIANGLE } from "../../support/gltf-builder.js";
import { writeHdr } from "../../support/hdr.js";

const fixture = (path) => readFileSync(new URL(`../../${path}`, import.meta.url));

/** A skinned, morphed, textured, instanced, lit and animated model. */
function model(png) {
  const file = new GltfBuilder({
    scenes: [{ nodes: [0, 1, 3] }],
    samplers: [{ magFilter: 9728, wrapS: 33071 }],
    extensions: { KHR_lights_punctual: { lights: [{ type: "spot", range: 5, spot: { outerConeAngle: 0.5 } }] } },
  });
  const thrice = (...values) => [...values, ...values, ...values];
  const extensions = { KHR_texture_transform: { scale: [2, 2], rotation: 1 } };
  const baseColorTexture = { index: file.texture(png, { sampler: 0 }), texCoord: 0, extensions };
  const material = file.add("materials", { pbrMetallicRoughness: { baseColorTexture, roughnessFactor: 0.5 } });
  const attributes = {
    NORMAL: file.accessor("VEC3", thrice(0, 0, 1)),
    TEXCOORD_0: file.accessor("VEC2", [0, 0, 1, 0, 0, 1]),
    JOINTS_0: file.accessor("VEC4", Uint8Array.from(thrice(0, 1, 0, 0))),
    WEIGHTS_0: file.accessor("VEC4", thrice(0.5, 0.5, 0, 0)),
  };
  const sparse = {
    count: 1,
    indices: { bufferView: file.view(Uint8Array.of(1)), componentType: 5121 },
    values: { bufferView: file.view(Float32Array.of(1, 1, 1)) },
  };
  const targets = [{ POSITION: file.accessor("VEC3", TRIANGLE, { sparse }) }];
  const indices = file.accessor("SCALAR", Uint16Array.of(0, 1, 2));
  file.meshNode({ attributes, material, targets, indices, mode: 4 }, { skin: 0 }, { weights: [0.5] });
  file.add("nodes", { name: "hip", children: [2], rotation: [0, 0, 0, 1], scale: [1, 1, 1] });
  file.add("nodes", { translation: [0, 0, 1], extensions: { KHR_lights_punctual: { light: 0 } } });
  const instancing = { attributes: { TRANSLATION: file.accessor("VEC3", TRIANGLE) } };
  file.meshNode({ mode: 5 }, { extensions: { EXT_mesh_gpu_instancing: instancing } });
  const identities = Array.from({ length: 32 }, (_, i) => Number((i % 16) % 5 === 0));
  file.add("skins", { joints: [1, 2], inverseBindMatrices: file.accessor("MAT4", identities) });
  const input = file.accessor("SCALAR", [0, 1]);
  const spline = file.accessor("VEC3", [...TRIANGLE, ...TRIANGLE]);
  file.animation("move", [
    { node: 1, path: "rotation", input, output: file.accessor("VEC4", [0, 0, 0, 1, 0, 0, 1, 0]) },
    { node: 2, path: "translation", input, output: spline, interpolation: "CUBICSPLINE" },
    { node: 0, path: "weights", input, output: input, interpolation: "STEP" },
  ]);
  return file;
}

function resealPng(bytes) {
  for (let at = 8; at + 12 <= bytes.length;) {
    const end = at + 8 + bytes.readUInt32BE(at);
    if (end + 4 > bytes.length) break;
    bytes.writeUInt32BE(crc32(bytes.subarray(at + 4, end)), end);
    at = end + 4;
  }
  return bytes;
}

/** By file extension: the `sound` file, and `faulty(mutator)`, which makes a mutant of it. */
export function makeSeeds({ Image, imageSaver }, folder) {
  const image = new Image(8, 8);
  image.data.set(Array.from(image.data, (_, i) => i * 37));
  const [png, jpg, webp] = ["png", "jpg", "webp"].map((kind) => {
    imageSaver.saveFile(image, join(folder, `seed.${kind}`));
    return readFileSync(join(folder, `seed.${kind}`));
  });
  const progressive = writeJpeg({ width: 16, height: 8, blocks: [[10], [200]], progressive: true });
  const hdrs = [false, true].map((packed) => writeHdr(8, 4, (x, y) => [x >> 2, y, 1], { packed }));
  const probes = fixture("probes/version-1.probes");
  const foreign = writeForeignProbes(FOREIGN_LOD);
  const foreignPlain = writeForeignProbes({ divisions: [3, 3, 1], probes: FOREIGN_LOD.probes });
  const lightmap = fixture("probes/version-1.lightmap");
  const replay = fixture("host/fixtures/recording-v1.jsonl");
  const [gltf, glb] = [model(png).gltf(), model(png).glb()];
  const binaryStart = glb.length - model(png).binary().length;
  const obj = `${OBJ.replace("square.mtl", "input.mtl")}l 1 3\np 2\n`;
  const mtl =
    "newmtl paint\nKd 1 1 1\nKe 0 0 1\nNs 9\nd 0.5\nmap_Kd -s 2 2 seed.png\nmap_d seed.jpg\nbump -bm 2 seed.png\n";
  const records = fbxRecords({ image: png });
  const either = (sound, ...ways) => ({ sound, faulty: (m) => m.pick([() => m.bytes(sound), ...ways])(m) });
  const anyOf = (sound, ...others) => either(sound, ...others.map((other) => (m) => m.bytes(other)));
  const indexed = {
    width: 8,
    height: 8,
    palette: [
      [1, 2, 3],
      [250, 9, 9],
      [0, 99, 0],
      [7, 7, 200],
    ],
    valueAt: (x, y) => ((x >> 2) + y) % 4,
  };
  const direct = { width: 8, height: 8, valueAt: (x, y) => (x >> 1) * 4099 + y };
  const editGltf = (m) => JSON.stringify(m.json(JSON.parse(gltf)));

  const corners = Array.from({ length: 8 }, (_, i) => `${i & 1} ${(i >> 1) & 1} ${i >> 2}`).join("\n");
  const cube = `TITLE "a"\nLUT_1D_SIZE 2\nLUT_3D_SIZE 2\nDOMAIN_MIN 0 0 0\nLUT_3D_INPUT_RANGE 0 1\n0 0 0\n1 1 1\n${corners}\n`;

  return {
    cube: either(cube, (m) => m.words(cube)),
    gltf: either(gltf, editGltf, editGltf, editGltf),
    glb: either(
      glb,
      (m) => Buffer.concat([glb.subarray(0, binaryStart), m.bytes(glb.subarray(binaryStart), true)]),
      (m) => {
        const file = model(png);
        m.json(file.json);
        return file.glb();
      },
    ),
    obj: either(obj, (m) => m.words(obj)),
    mtl: either(mtl, (m) => m.words(mtl)),
    fbx: either(
      binaryFbx(records),
      (m) => m.words(textFbx(records)),
      (m) => m.words(m.words(textFbx(records))),
    ),
    stl: either(binaryStl("COLOR=abcd"), (m) => m.words(textStl())),
    ply: either(ply("binary_little_endian"), (m) => m.words(ply())),
    png: either(png, (m) => resealPng(m.bytes(png, true))),
    jpg: either(jpg, (m) => m.bytes(progressive)),
    webp: either(webp),
    raw: either(Buffer.from(image.data), (m) => image.data.subarray(m.below(300))),
    bmp: anyOf(
      writeBmp({ ...direct, depth: 24 }),
      writeBmp({ ...direct, depth: 16, masks: [0xf00, 0xf0, 0xf, 0xf000], headerSize: 108 }),
      writeBmp({ ...indexed, depth: 2, headerSize: 12 }),
      ...[4, 8].map((depth) =>
        writeBmp({ ...indexed, depth, runs: [4, 0x11, 0, 4, 1, 2, 3, 0, 0, 0, 0, 2, 1, 1, 3, 2, 0, 1] }),
      ),
    ),
    gif: anyOf(writeGif(indexed), writeGif({ ...indexed, interlaced: true, transparent: 1, isLocal: true, left: 2 })),
    tga: anyOf(
      writeTga({ ...direct, depth: 32, packed: true }),
      writeTga({ ...direct, depth: 16, alphaType: 4 }),
      writeTga({ ...indexed, depth: 8, packed: true }),
    ),
    hdr: either(
      hdrs[0],
      (m) => m.bytes(hdrs[1]),
      (m) => writeHdr(8, 4, () => [1, 1, 1], { size: `-Y ${m.number()} +X ${m.number()}` }),
    ),
    probes: either(probes, (m) => {
      const bytes = m.below(2) ? m.bytes(probes, true) : Buffer.from(probes);
      if (m.below(2)) bytes.writeDoubleLE(m.number(), 32 + 8 * m.below(12));
      else bytes[bytes.length - 1 - m.below(4)] = m.below(256);
      bytes.writeUInt32LE(crc32(bytes.subarray(16)), 12);
      return bytes;
    }),
    dat: either(foreign, (m) => m.bytes(foreign, true)),
    "plain.dat": either(foreignPlain, (m) => m.bytes(foreignPlain, true)),
    lightmap: either(lightmap, (m) => {
      const content = inflateSync(lightmap.subarray(32));
      content.writeFloatLE(m.number(), content.length - 4 - 4 * m.below(48));
      const bytes = Buffer.concat([
        lightmap.subarray(0, 32),
        deflateSync(m.below(2) ? m.bytes(content, true) : content),
      ]);
      if (m.below(2)) bytes[16 + m.below(16)] = m.below(256);
      bytes.writeUInt32LE(crc32(bytes.subarray(16)), 12);
      return bytes;
    }),
    jsonl: either(replay, (m) => {
      const lines = String(replay).trim().split("\n");
      return m
        .json(lines.map((line) => JSON.parse(line)))
        .map((line) => JSON.stringify(line))
        .join("\n");
    }),
  };
}
