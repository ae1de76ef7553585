// `node tasks/release/compare.js [workload]…`: fails if the prebuilt addon is over 10% slower than the checkout's own.
import fs from "node:fs";
import path from "node:path";
import { OUT } from "../../bench/harness/paths.js";
import { summarise } from "../../bench/harness/summary.js";
import { prebuiltFolder } from "../../bin/install/locate.cjs";
import { prepare } from "../../bin/setup/index.js";
import { PLAY_STEPS, root } from "../../bin/setup/stamps.js";

/** @import { Series, Workload } from "../../bench/harness/types.js" */

const WORKLOADS = ["rays", "rays-many", "rays-build", "basic", "swarm"];
const RUNS = 7;
const MOST_SLOWDOWN = 1.1;
const ADDONS = [prebuiltFolder(), path.join(root, "build/Release")].map((folder) => `${folder}/gameplayer.node`);

/**
 * The two take turns, so that a machine whose speed drifts affects both alike.
 * @param {Workload} workload
 */
async function measure(workload) {
  const contender = await workload.ours();
  /** @type {Series[]} */
  const series = ADDONS.map((name) => ({ name, samples: [] }));
  for (let run = 0; run < RUNS; run++) {
    for (const { name, samples } of run % 2 ? series.toReversed() : series) {
      process.env.GAMEPLAYER_ADDON = name;
      samples.push(await contender.run());
    }
  }
  return summarise(series);
}

await prepare(PLAY_STEPS);
fs.mkdirSync(OUT, { recursive: true });
for (const name of process.argv.length > 2 ? process.argv.slice(2) : WORKLOADS) {
  /** @type {Workload} */
  const workload = (await import(`../../bench/workloads/${name}.js`)).default;
  const { ours, peer } = await measure(workload);
  if (!peer) throw new Error("the local addon was not measured");
  const { median, least, most } = peer.growth;
  const times = `prebuilt ${ours.median.toPrecision(3)}, local ${peer.median.toPrecision(3)} ${workload.unit}`;
  const verdict = median <= MOST_SLOWDOWN ? "" : ", TOO SLOW";
  console.log(`${name}: ${times}; ratio ${median.toFixed(2)} (${least.toFixed(2)} to ${most.toFixed(2)})${verdict}`);
  if (verdict) process.exitCode = 1;
}
