// Loads and uses mutated files: `npm run fuzz -- files --inputs N --seed S`. Each must work, or throw an Error that
// names it. An input that fails, crashes or hangs stays in the folder that is printed first.
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs, types } from "node:util";
import { Worker } from "node:worker_threads";
import { floorFile } from "../probes/floor.js";
import { Mutator } from "./files/mutate.js";
import { makePackedSeeds } from "./files/packed-seeds.js";
import { makeSeeds } from "./files/seeds.js";
import { GamePlayer, openStage } from "./files/stage.js";

const INTERNAL =
  /Cannot (read|set|convert|destructure)|is not (a function|iterable|defined)|Invalid (typed )?array|outside the bounds|offset is out of|call stack|allocation failed|bad_alloc|std::|vector::/;
const WATCHDOG = `const { workerData: progress } = require("node:worker_threads");
  while (Atomics.wait(progress, 0, Atomics.load(progress, 0), 60000) !== "timed-out");
  require("node:fs").writeSync(2, "an input hangs\\n");
  process.kill(process.pid, "SIGKILL");`;

const { values } = parseArgs({
  options: { inputs: { type: "string", default: "2000" }, seed: { type: "string", default: "1" } },
});
const folder = mkdtempSync(join(tmpdir(), "files-fuzz-"));
console.log(`inputs are in ${folder}`);
const progress = new Int32Array(new SharedArrayBuffer(4));
new Worker(WATCHDOG, { eval: true, workerData: progress }).unref();

function noteProgress() {
  Atomics.add(progress, 0, 1);
  Atomics.notify(progress, 0);
}

const { player, engine, scene, renderer } = await openStage();
const ambient = scene.indirectLight;
const box = new engine.SimpleModel().createBox(1, 1, 1);
scene.add(box);

async function draw(loaded, show) {
  try {
    show(loaded);
    await player.step();
  } finally {
    Object.assign(scene, { indirectLight: ambient, background: null });
    renderer.effects = [];
    loaded.dispose();
  }
}

const useModel = (path) =>
  draw(engine.loadModel(path), (model) => {
    scene.add(model);
    if (model.animations.length > 0) model.playAnimation(0, { time: 0.5 }).updateAnimation();
  });
const useImage = (path) => draw(engine.imageLoader.loadFile(path), (image) => box.setColorTexture(image));
const panorama = new engine.PanoramaBackground();
const USES = {
  gltf: useModel,
  glb: useModel,
  "draco.glb": useModel,
  "meshopt.glb": useModel,
  "ktx2.glb": useModel,
  obj: useModel,
  mtl: () => useModel(join(folder, "square.obj")),
  fbx: useModel,
  stl: useModel,
  ply: useModel,
  png: useImage,
  jpg: useImage,
  webp: useImage,
  bmp: useImage,
  gif: useImage,
  tga: useImage,
  hdr: (path) => draw(engine.HDRImageLoader.loadFile(path), (image) => (scene.background = panorama).setTexture(image)),
  probes: (path) => draw(engine.LODProbeGridLoader.loadFile(path), (grid) => (scene.indirectLight = grid)),
  raw: (path) =>
    draw(engine.volumeDataLoader.loadRawVolumeFile(path, 8, 4, 4, { x: 0.2, y: 0.3, z: 0.4 }, 2), (data) =>
      scene.add(new engine.VolumeIsosurfaceModel(data)),
    ).finally(() => scene.children.find((child) => "isovalue" in child)?.dispose()),
  dat: (path) => USES.probes(path),
  "plain.dat": (path) => draw(engine.probeGridLoader.loadFile(path), (grid) => (scene.indirectLight = grid)),
  lightmap: (path) =>
    draw(engine.gltfLoader.loadModelFromMemory(floorFile({ across: 2 })), (floor) =>
      scene.add(floor.loadLightmap(path)),
    ),
  cube: (lut) => draw(new engine.ColorGrade({ lut }), (grade) => renderer.effects.push(grade)),
  dds: (path) => draw(engine.DDSImageLoader.loadFile(path), (image) => box.setColorTexture(image)),
  webm: (path) =>
    draw(new engine.MMVideo(path), (video) => {
      box.setColorTexture(video);
      video.play();
      for (const share of [0.35, 0.75, 0.99])
        Object.assign(video, { position: share * video.duration }).updateTexture();
    }),
  bvh: (path) =>
    draw(new engine.BoundingVolumeHierarchy(path), (set) => set.intersectMany(Float32Array.of(0, 0, 9, 0, 0, -1))),
  async jsonl(replay) {
    const second = new GamePlayer({ headless: true, msaa: 0, replay, onWarn() {} });
    try {
      await second.loadSource("");
      await second.step(6);
    } finally {
      second.close();
    }
  },
};

const seeds = { ...makeSeeds(engine, folder), ...makePackedSeeds() };
writeFileSync(join(folder, "square.obj"), seeds.obj.sound);
const tally = {};
for (const [kind, { sound }] of Object.entries(seeds)) {
  writeFileSync(join(folder, `input.${kind}`), sound);
  await USES[kind](join(folder, `input.${kind}`));
  tally[kind] = { loaded: 0, refused: 0 };
  noteProgress();
}

const mutator = new Mutator(Number(values.seed));
const turns = [...Object.keys(seeds), "gltf", "gltf", "glb", "glb", "fbx"];
let faults = 0;
for (let i = 0; i < Number(values.inputs); i++) {
  const kind = turns[i % turns.length];
  const path = join(folder, `input.${kind}`);
  // Overwriting would wait for the disk on some file systems.
  rmSync(path);
  writeFileSync(path, seeds[kind].faulty(mutator));
  let fault;
  try {
    await USES[kind](path);
    tally[kind].loaded++;
  } catch (error) {
    tally[kind].refused++;
    const isClear = types.isNativeError(error) && error.message.includes(path) && !INTERNAL.test(error.message);
    if (!isClear || error.cause?.name === "ReferenceError") fault = error?.stack ?? String(error);
  }
  const glError = engine.getGLError();
  if (glError !== 0) fault = `GL error ${glError}`;
  if (fault) {
    faults++;
    copyFileSync(path, join(folder, `fault-${i}.${kind}`));
    console.error(`fault-${i}.${kind}: ${fault}`);
  }
  noteProgress();
}
player.close();
console.log(JSON.stringify({ inputs: Number(values.inputs), faults, tally }));
if (faults === 0) rmSync(folder, { recursive: true });
process.exitCode = faults === 0 ? 0 : 1;
