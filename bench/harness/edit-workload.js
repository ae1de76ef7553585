// The time from saving a file to seeing it, in a copy of bench/games/edited.ts with a cache of its own.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { NodeIO } from "@gltf-transform/core";
import { PNG } from "pngjs";
import { HEIGHT, WIDTH } from "../layout.js";
import { OUT, ROOT } from "./paths.js";

/** @import { Contender, Workload } from "./types.js" */
/** @typedef {"script" | "texture" | "model"} Part */

const FOLDER = path.join(OUT, "edited");
const TEXTURE_SIZE = 512;
const SAVES_A_RUN = 5;
/** A person does not save again at once, and the player collects the last game's garbage meanwhile. */
const PAUSE_MS = 500;
const PATIENCE_MS = 120_000;

/** The version of each file, in the order in which the game prints them. */
const versions = { script: 0, texture: 0, model: 0 };

/** @type {Record<Part, {file: string, make(version: number): string | Uint8Array | Promise<Uint8Array>}>} */
const PARTS = {
  script: {
    file: "main.ts",
    make: (version) =>
      fs.readFileSync(`${ROOT}/bench/games/edited.ts`, "utf8").replace("EDIT = 0", `EDIT = ${version}`),
  },
  texture: {
    file: "texture.png",
    make(version) {
      const picture = new PNG({ width: TEXTURE_SIZE, height: TEXTURE_SIZE });
      return PNG.sync.write(Object.assign(picture, { data: picture.data.fill(Buffer.of(version, 128, 64, 255)) }));
    },
  },
  model: {
    file: "fox.glb",
    async make(version) {
      const document = await new NodeIO().read(`${ROOT}/assets/models/fox.glb`);
      for (const part of document.getRoot().listMeshes()) part.setName(String(version));
      for (const node of document.getRoot().listNodes()) if (node.getMesh()) node.setName(String(version));
      return new NodeIO().writeBinary(document);
    },
  },
};

/**
 * Saves the next version of a file, and returns the time at which it did.
 * @param {Part} part
 */
async function edit(part) {
  versions[part] = (versions[part] + 1) % 256;
  const content = await PARTS[part].make(versions[part]);
  const savedAt = performance.now();
  fs.writeFileSync(path.join(FOLDER, PARTS[part].file), content);
  return savedAt;
}

/** @param {string[]} flags */
function play(flags) {
  const command = [path.join(ROOT, "bin/gameplayer.js"), "run", "main.ts", "--headless", "--msaa=0"];
  const child = spawn(process.execPath, [...command, `--size=${WIDTH}x${HEIGHT}`, ...flags], {
    cwd: FOLDER,
    env: { ...process.env, GAMEPLAYER_CACHE_DIR: path.join(FOLDER, "cache") },
    stdio: ["ignore", "pipe", "inherit"],
    timeout: PATIENCE_MS,
  });
  const ended = once(child, "close");
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  return {
    /** Resolves to the time of the next game's first frame, which must show the files as they are now. */
    async drawn() {
      const { value } = await lines.next();
      const wanted = `drawn ${Object.values(versions).join(" ")}`;
      if (value !== wanted) throw new Error(`the game printed "${value}", and not "${wanted}"`);
      return performance.now();
    },
    stop: () => (child.kill(), ended),
  };
}

/** From the start of `gameplayer run` to its first frame. */
async function timeRun() {
  const startedAt = performance.now();
  const game = play(["--frames=2"]);
  return (await game.drawn().finally(game.stop)) - startedAt;
}

/** Writes the game and plays it once, which prepares its libraries. */
async function setUp() {
  fs.mkdirSync(FOLDER, { recursive: true });
  fs.writeFileSync(path.join(FOLDER, "tsconfig.json"), '{ "compilerOptions": { "strict": true } }');
  for (const part of /** @type {Part[]} */ (Object.keys(PARTS))) await edit(part);
  await timeRun();
}

/**
 * A run after an edit of one line, beside a run with none.
 * @type {Workload}
 */
export const runAfterEdit = {
  unit: "ms",
  mostGrowth: 2,
  async ours() {
    await setUp();
    return { name: "GamePlayer", run: async () => ({ value: await edit("script").then(timeRun) }) };
  },
  baseline: async () => ({ name: "no edit", run: async () => ({ value: await timeRun() }) }),
};

/**
 * From a save to the first frame that shows it, under --watch. A run is the mean of a process's first few saves.
 * @param {Part} part
 * @returns {Workload}
 */
export function saveWorkload(part) {
  /** @type {Contender["run"]} */
  async function run() {
    const game = play(["--watch"]);
    try {
      await game.drawn();
      let total = 0;
      for (let save = 0; save < SAVES_A_RUN; save++) {
        await sleep(PAUSE_MS);
        const savedAt = await edit(part);
        total += (await game.drawn()) - savedAt;
      }
      return { value: total / SAVES_A_RUN };
    } finally {
      await game.stop();
    }
  }
  return { unit: "ms", under: 500, ours: () => setUp().then(() => ({ name: "GamePlayer", run })) };
}
