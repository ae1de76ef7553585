// Goes past each limit, and prints the errors and the peak of memory as JSON.
import { truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { writeJpeg } from "../../images/jpeg-writer.js";
import { GltfBuilder } from "../../support/gltf-builder.js";
import { writeHdr } from "../../support/hdr.js";
import { makeSeeds } from "./seeds.js";
import { GamePlayer, openStage } from "./stage.js";

const folder = process.argv[2];
const { player, engine } = await openStage();
const seeds = makeSeeds(engine, folder);

function sparseFile(size) {
  const path = join(folder, "large");
  writeFileSync(path, "");
  truncateSync(path, size);
  return path;
}

function png(side) {
  const bytes = Buffer.from(seeds.png.sound);
  for (const at of [16, 20]) bytes.writeUInt32BE(side, at);
  bytes.writeUInt32BE(crc32(bytes.subarray(12, 29)), 29);
  return engine.imageLoader.loadMemory(bytes);
}

/** A file whose header claims a square of `side` pixels, at each offset given. */
function claiming(kind, side, ...offsets) {
  const bytes = Buffer.from(seeds[kind].sound);
  for (const at of offsets) bytes.writeUInt16LE(side, at);
  return engine.imageLoader.loadMemory(bytes);
}

const hdr = (size) => engine.HDRImageLoader.loadMemory(writeHdr(8, 1, () => [1, 1, 1], { size }));
const gltf = (json) => engine.gltfLoader.loadModelFromMemory(new GltfBuilder(json).glb());
// A larger file may expand further.
const vertices = (count, padding = 0) =>
  gltf({
    extras: " ".repeat(padding),
    accessors: [{ componentType: 5126, type: "VEC3", count }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 } }] }],
    nodes: [{ mesh: 0 }],
  });

const cases = {
  image: () => new engine.Image(16385, 1),
  png: () => png(16385),
  hollowPng: () => png(16384),
  jpeg: () => engine.imageLoader.loadMemory(writeJpeg({ width: 60000, height: 60000, blocks: [[1]] })),
  bmp: () => claiming("bmp", 16385, 18, 22),
  hollowBmp: () => claiming("bmp", 16384, 18, 22),
  gif: () => claiming("gif", 16385, 6, 8),
  hollowGif: () => claiming("gif", 16384, 6, 8),
  tga: () => claiming("tga", 16385, 12, 14),
  hollowTga: () => claiming("tga", 16384, 12, 14),
  hdr: () => hdr("-Y 16384 +X 16384"),
  hollowHdr: () => hdr("-Y 8192 +X 16384"),
  file: () => engine.fileLoader.loadBinaryFile(sparseFile(2 ** 31)),
  replay: () => new GamePlayer({ headless: true, replay: sparseFile(2 ** 28 + 1) }),
  vertices: () => vertices(2 ** 25 + 1, 2 ** 21),
  hollowVertices: () => vertices(2 ** 25),
  geometry: () => new engine.SimpleModel().setGeometry({ positions: new Uint8Array(3 * (2 ** 25 + 1)) }),
  nodes: () => gltf({ nodes: Array(2 ** 20 + 1).fill({}) }),
  joints: () => gltf({ nodes: [{}], skins: [{ joints: Array(2 ** 16 + 1).fill(0) }] }),
  target: () => new engine.GLRenderTarget(16385, 16385),
  cubeTarget: () => new engine.CubeRenderTarget(2049, 2049),
  sunShadow: () => new engine.DirectionalLight().setShadow(true, 16385),
  lampShadow: () => new engine.PointLight().setShadow(true, 4097),
  divisions: () => new engine.ProbeGrid().setDivisions(1025, 2, 2),
  probes: () => engine.LODProbeGridLoader.loadMemory(Buffer.from(seeds.probes.sound).fill(0xff, 20, 24)),
  text: () => (new engine.UIText().text = "a".repeat(2 ** 18 + 1)),
};

const errors = {};
for (const [name, attempt] of Object.entries(cases)) {
  try {
    attempt();
  } catch (error) {
    errors[name] = error.message;
  }
}
player.close();
console.log(JSON.stringify({ errors, peakMebibytes: process.resourceUsage().maxRSS / 1024 }));
