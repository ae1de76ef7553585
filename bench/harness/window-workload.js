import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { createInterface } from "node:readline";
import { promisify } from "node:util";
import { HEIGHT, WIDTH } from "../layout.js";
import { OUT, ROOT } from "./paths.js";

/** 25 frames a second. */
const PLAYABLE_MS = 40;

/**
 * @template T
 * @param {(display: string) => Promise<T>} task
 */
async function onVirtualScreen(task) {
  const args = ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", `${WIDTH}x${HEIGHT}x24`];
  const server = spawn("Xvfb", args, { stdio: ["ignore", "pipe", "ignore"] });
  const ended = once(server, "exit");
  try {
    // It prints the number that it chose once it is ready.
    const failed = ended.then(() => Promise.reject(new Error("Xvfb did not start")));
    const [number] = await Promise.race([once(createInterface(server.stdout), "line"), failed]);
    return await task(`:${number}`);
  } finally {
    server.kill();
    await ended;
  }
}

/**
 * A frame of scripts/`name`.ts in a window, with every option at its default. There is no peer.
 * @param {string} name
 * @returns {import("./types.js").Workload}
 */
export function windowWorkload(name) {
  const args = [
    path.join(import.meta.dirname, "window-process.js"),
    path.join(ROOT, "scripts", `${name}.ts`),
    path.join(OUT, `window-${name}.png`),
  ];
  const run = () =>
    onVirtualScreen(async (display) => {
      const env = { ...process.env, DISPLAY: display, WAYLAND_DISPLAY: undefined };
      return JSON.parse((await promisify(execFile)(process.execPath, args, { env })).stdout);
    });
  return { unit: "ms", under: PLAYABLE_MS, ours: async () => ({ name: "GamePlayer", run }) };
}
