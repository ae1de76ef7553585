import { fork } from "node:child_process";
import { once } from "node:events";
import { bundleGame } from "./player.js";

/** @typedef {{buildMs: number, rayMicroseconds: number, distances: Float32Array}} Result */

const TOLERANCE = 1e-3;
/** Rounding decides a ray that grazes the outline. */
const MOST_DISAGREEMENTS = 4;

/**
 * @param {string} side
 * @returns {Promise<Result>}
 */
async function runSide(side) {
  const child = fork(`${import.meta.dirname}/ray-process.js`, [side], { serialization: "advanced" });
  /** @type {Result | undefined} */
  let result;
  child.on("message", (/** @type {Result} */ message) => (result = message));
  const [status, signal] = await once(child, "close");
  if (status !== 0 || !result) throw new Error(`its process ended with ${signal ?? `status ${status}`}`);
  return result;
}

/**
 * @param {Float32Array} ours
 * @param {Float32Array} theirs
 */
function checkHits(ours, theirs) {
  const differing = theirs.filter((distance, i) => distance !== ours[i] && !(Math.abs(distance - ours[i]) < TOLERANCE));
  if (differing.length > MOST_DISAGREEMENTS) throw new Error(`${differing.length} of its hits are not GamePlayer's`);
}

/**
 * Rays at a sphere of a million triangles, beside three-mesh-bvh.
 * @param {{method: "intersect" | "intersectMany", figure: "buildMs" | "rayMicroseconds", target: number}} options
 * @returns {import("./types.js").Workload}
 */
export function rayWorkload({ method, figure, target }) {
  /** @type {Result} */
  let ours;
  async function runPeer() {
    const theirs = await runSide("peer");
    checkHits(ours.distances, theirs.distances);
    return { value: theirs[figure] };
  }
  return {
    unit: figure === "buildMs" ? "ms" : "µs",
    target,
    async ours() {
      await bundleGame("rays");
      return { name: "GamePlayer", run: async () => ({ value: (ours = await runSide(method))[figure] }) };
    },
    peers: async () => [{ name: "three-mesh-bvh", run: runPeer }],
  };
}
