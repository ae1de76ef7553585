// Measures the workloads beside their peers. Progress goes to standard error, and the table to standard output.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseOptions, USAGE } from "./harness/options.js";
import { OUT, PUBLIC_FILES } from "./harness/paths.js";
import { checkPictures } from "./harness/pictures.js";
import { hasLost, summarise } from "./harness/summary.js";
import { figure, formatTable, resultCells } from "./harness/table.js";

/** @import { Series, Workload } from "./harness/types.js" */
/** @typedef {ReturnType<typeof parseOptions>} Options */

/** @type {Set<string>} */
const drivers = new Set();

/** @param {unknown} error */
const messageOf = (error) => (error instanceof Error ? error.message : String(error));

/** @param {string} message */
function fail(message) {
  console.error(message);
  process.exitCode = 1;
}

/**
 * A run measures every contender once, one at a time.
 * @param {string} name
 * @param {Workload} workload
 * @param {Options} options
 */
async function collect(name, workload, { runs, withPeer }) {
  const contenders = [await workload.ours()];
  if (workload.baseline) contenders.push(await workload.baseline());
  if (workload.peers && withPeer) contenders.push(...(await workload.peers()));
  /** @type {Series[]} */
  const series = contenders.map((contender) => ({ name: contender.name, samples: [] }));
  let racing = series.slice(1);
  for (let run = 1; run <= runs; run++) {
    for (const [index, contender] of contenders.entries()) {
      if (index > 0 && !racing.includes(series[index])) continue;
      const sample = await contender.run().catch((cause) => {
        throw new Error(`${contender.name} failed: ${messageOf(cause)}`, { cause });
      });
      series[index].samples.push(sample);
      if (sample.driver) drivers.add(`${contender.name}: ${sample.driver}`);
      console.error(`${name} ${run}/${runs}: ${contender.name} ${figure(sample.value)} ${workload.unit}`);
    }
    if (workload.dropsSlowPeers) racing = racing.filter((peer, _, peers) => !hasLost(peer, peers));
  }
  return series;
}

/**
 * Returns the cells of the workload's row.
 * @param {string} name
 * @param {Options} options
 */
async function measure(name, options) {
  /** @type {Workload} */
  const workload = (await import(`./workloads/${name}.js`)).default;
  const missing = workload.assets?.map((asset) => path.join(PUBLIC_FILES, asset)).find((file) => !fs.existsSync(file));
  if (missing) {
    console.error(`${name}: skipped, since there is no ${missing}`);
    return { GamePlayer: "skipped" };
  }
  const series = await collect(name, workload, options);
  const pictures = workload.picture ? checkPictures(name, workload.picture, series) : undefined;
  for (const complaint of pictures?.complaints ?? []) fail(`${name}: ${complaint}`);
  return resultCells(workload, summarise(series), pictures, options.withTargets);
}

/** @param {Options} options */
async function benchmark(options) {
  fs.mkdirSync(OUT, { recursive: true });
  const rows = [];
  for (const name of options.names) {
    const cells = await measure(name, options).catch((error) => {
      fail(`${name}: ${messageOf(error)}`);
      return { GamePlayer: "FAILED" };
    });
    rows.push({ workload: name, ...cells });
  }
  const machine = `${os.availableParallelism()} × ${os.cpus()[0]?.model ?? os.arch()}, Node ${process.versions.node}`;
  const report = [formatTable(rows), "", `Runs: ${options.runs}. Machine: ${machine}`, ...drivers].join("\n");
  console.log(report);
  if (options.out) fs.writeFileSync(options.out, `${report}\n`);
}

function readOptions() {
  try {
    return parseOptions(process.argv.slice(2));
  } catch (error) {
    console.error(`${messageOf(error)}\n\n${USAGE}`);
    process.exit(2);
  }
}

const options = readOptions();
if (options.help) console.log(USAGE);
else await benchmark(options);
