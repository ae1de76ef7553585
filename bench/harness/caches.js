// What GamePlayer and the GL driver keep on disk: all of it at hand, or none.
import fs from "node:fs";
import path from "node:path";
import { OUT } from "./paths.js";

/** @import { Contender, Workload } from "./types.js" */

/** Ours, Mesa's and NVIDIA's. */
const CACHE_VARIABLES = ["GAMEPLAYER_CACHE_DIR", "MESA_SHADER_CACHE_DIR", "__GL_SHADER_DISK_CACHE_PATH"];

/**
 * @param {Workload} workload
 * @param {(contender: Contender) => Contender | Promise<Contender>} change
 * @returns {Workload}
 */
function withEachSide({ ours, peers, ...rest }, change) {
  async function changedPeers() {
    const changed = [];
    for (const peer of (await peers?.()) ?? []) changed.push(await change(peer));
    return changed;
  }
  return { ...rest, ours: async () => change(await ours()), peers: peers && changedPeers };
}

/**
 * Each side first runs once, untimed.
 * @param {Workload} workload
 */
export const warm = (workload) => withEachSide(workload, (contender) => contender.run().then(() => contender));

/** @param {Contender} contender */
async function runWithEmptyCaches(contender) {
  const usual = process.env;
  const folder = fs.mkdtempSync(path.join(OUT, "cache-"));
  process.env = { ...usual, ...Object.fromEntries(CACHE_VARIABLES.map((name) => [name, folder])) };
  try {
    return await contender.run();
  } finally {
    process.env = usual;
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

/**
 * Each run of each side finds the caches empty.
 * @param {Workload} workload
 */
export const cold = (workload) =>
  withEachSide(workload, (contender) => ({ name: contender.name, run: () => runWithEmptyCaches(contender) }));
