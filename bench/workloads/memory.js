import fs from "node:fs";
import path from "node:path";
import { inChromium } from "../harness/chromium.js";
import { peakMemory } from "../harness/meters.js";
import { OUT } from "../harness/paths.js";
import { inPlayer } from "../harness/player.js";

/** PSS would charge part of a shared executable to the benchmark's own process, and so flatter us. */
function privateNode() {
  const copy = path.join(OUT, `node-${process.pid}`);
  fs.copyFileSync(process.execPath, copy);
  process.on("exit", () => fs.rmSync(copy, { force: true }));
  return copy;
}

/** @type {import("../harness/types.js").Workload} */
export default {
  unit: "MB",
  target: 2.5,
  picture: "basic",
  ours: () => inPlayer("basic", peakMemory, { node: privateNode() }),
  peers: () => inChromium("basic", peakMemory),
};
