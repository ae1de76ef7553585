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
const MOST_SLOWDOWN = 1.1;
const [DECIDING_LEAD, MOST_RUNS] = [9, 99];
const ADDONS = [prebuiltFolder(), path.join(root, "build/Release")].map((folder) => `${folder}/gameplayer.node`);

/**
 * The two take turns, so that a machine whose speed drifts affects both alike. One run may take twice as long as the
 * next, so they go on until the ratios on one side of the limit clearly outnumber those on the other.
 * @param {Workload} workload
 */
async function measure(workload) {
  const contender = await workload.ours();
  /** @type {Series[]} */
  const series = ADDONS.map((name) => ({ name, samples: [] }));
  for (let run = 0, lead = 0; run < MOST_RUNS && Math.abs(lead) < DECIDING_LEAD; run++) {
    for (const { name, samples } of run % 2 ? series.toReversed() : series) {
      process.env.GAMEPLAYER_ADDON = name;
      samples.push(await contender.run());
    }
    const [prebuilt, local] = series.map(({ samples }) => samples[run].value);
    lead += prebuilt / local <= MOST_SLOWDOWN ? 1 : -1;
  }
  return { ...summarise(series), runs: series[0].samples.length };
}

await prepare(PLAY_STEPS);
fs.mkdirSync(OUT, { recursive: true });
for (const name of process.argv.length > 2 ? process.argv.slice(2) : WORKLOADS) {
  /** @type {Workload} */
  const workload = (await import(`../../bench/workloads/${name}.js`)).default;
  const { ours, peer, runs } = await measure(workload);
  if (!peer) throw new Error("the local addon was not measured");
  const { median, least, most } = peer.growth;
  const times = `prebuilt ${ours.median.toPrecision(3)}, local ${peer.median.toPrecision(3)} ${workload.unit}`;
  const verdict = median <= MOST_SLOWDOWN ? "" : ", TOO SLOW";
  const spread = `${least.toFixed(2)} to ${most.toFixed(2)} in ${runs} runs`;
  console.log(`${name}: ${times}; ratio ${median.toFixed(2)} (${spread})${verdict}`);
  if (verdict) process.exitCode = 1;
}
