// Our side: a game of bench/games, in a fresh process for each run.
import { fork, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { createInterface } from "node:readline";
import { PNG } from "pngjs";
import { prepare } from "../../bin/setup/index.js";
import { PLAY_STEPS } from "../../bin/setup/stamps.js";
import { HEIGHT, STEP_MS, WIDTH } from "../layout.js";
import { TOTAL_FRAMES } from "./meters.js";
import { OUT, PUBLIC_FILES, ROOT } from "./paths.js";

/** @import { ChildProcess } from "node:child_process" */
/** @import { Contender, Meter } from "./types.js" */

const NAME = "GamePlayer";

/**
 * Makes a ready bundle, so that no measured process loads rollup or TypeScript.
 * @param {string} game
 */
export async function bundleGame(game) {
  const { prepareScript } = createRequire(import.meta.url)(`${ROOT}/dist/bundler.cjs`);
  const { code } = await prepareScript(path.join(ROOT, "bench/games", `${game}.ts`));
  const bundle = path.join(OUT, `${game}.bundle.js`);
  fs.writeFileSync(bundle, code);
  return bundle;
}

/**
 * Resolves once the process has ended: with nothing if it ended well, and otherwise with the reason.
 * @param {ChildProcess} child
 * @param {"exit" | "close"} event
 */
async function failureOf(child, event) {
  const [status, signal] = await once(child, event);
  return status === 0 ? undefined : new Error(`the player ended with ${signal ?? `status ${status}`}`);
}

/**
 * Plays a game through the host library.
 * @param {string} game
 * @param {Meter} meter
 * @param {{node?: string, args?: string[]}} [options] The executable to run, and the game's arguments.
 * @returns {Promise<Contender>}
 */
export async function inPlayer(game, meter, { node = process.execPath, args = [] } = {}) {
  const bundle = await bundleGame(game);
  const root = fs.existsSync(PUBLIC_FILES) ? PUBLIC_FILES : undefined;
  return inProcess("player-process.js", { bundle, root, args }, meter, node);
}

/**
 * @param {string} module The child, which answers requests.
 * @param {unknown} scene What it is asked to load.
 * @param {Meter} meter
 * @param {string} node
 * @returns {Contender}
 */
export function inProcess(module, scene, meter, node) {
  return {
    name: NAME,
    async run() {
      const startedAt = performance.now();
      const child = fork(`${import.meta.dirname}/${module}`, { execPath: node, serialization: "advanced" });
      const ended = failureOf(child, "exit");
      /** @param {string} name @param {unknown} [argument] */
      const request = async (name, argument) => {
        child.send({ name, argument });
        const reply = await Promise.race([once(child, "message"), ended]);
        if (!Array.isArray(reply)) throw reply ?? new Error("the player ended early");
        if (reply[0].error) throw new Error(reply[0].error);
        return reply[0].result;
      };
      try {
        await request("load", scene);
        const value = await meter({
          startedAt,
          pid: async () => Number(child.pid),
          draw: (frames) => request("draw", frames),
          timeLoad: () => request("timeLoad"),
          reported: () => request("reported"),
          stats: () => request("stats"),
          memoryGained: () => request("memoryGained"),
        });
        const evidence = await request("evidence");
        child.disconnect();
        const failure = await ended;
        if (failure) throw failure;
        return { value, ...evidence };
      } finally {
        if (child.connected) child.disconnect();
        await ended;
      }
    },
  };
}

/**
 * Times `gameplayer run`, launcher included, from the start of its process until it prints "drawn".
 * @param {string} file
 * @param {string[]} flags
 * @returns {Contender}
 */
export function untilDrawn(file, flags) {
  const screenshot = path.join(OUT, "screenshot.png");
  const command = [path.join(ROOT, "bin/gameplayer.js"), "run", file, "--headless", "--msaa=0"];
  command.push(`--size=${WIDTH}x${HEIGHT}`, `--fixed-step=${STEP_MS}`, `--screenshot=${screenshot}`, ...flags);
  return {
    name: NAME,
    async run() {
      // Otherwise the launcher would rebuild whatever has been edited, on the clock.
      await prepare(PLAY_STEPS);
      const startedAt = performance.now();
      const child = spawn(process.execPath, command, { stdio: ["ignore", "pipe", "inherit"] });
      /** @type {number | undefined} */
      let value;
      createInterface(child.stdout).on("line", (line) => {
        if (line === "drawn") value ??= performance.now() - startedAt;
      });
      const failure = await failureOf(child, "close");
      if (failure) throw failure;
      if (value === undefined) throw new Error("the game never announced its first frame");
      const picture = PNG.sync.read(fs.readFileSync(screenshot));
      fs.rmSync(screenshot);
      return { value, picture };
    },
  };
}

/** @param {string} game */
export async function fromCommandLine(game) {
  return untilDrawn(await bundleGame(game), [`--frames=${TOTAL_FRAMES}`, "--", "announce"]);
}
