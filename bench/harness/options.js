import fs from "node:fs";
import { parseArgs } from "node:util";
import { ROOT } from "./paths.js";

const DEFAULT_RUNS = 5;
const WORKLOADS = fs
  .readdirSync(`${ROOT}/bench/workloads`)
  .filter((file) => file.endsWith(".js"))
  .map((file) => file.slice(0, -".js".length))
  .sort();

export const USAGE = `usage: npm run bench -- [workload]... [--runs N] [--no-peer]

  workload    ${WORKLOADS.join(", ")} (default: all)
  --runs N    how often to measure each side (default ${DEFAULT_RUNS})
  --no-peer   measure GamePlayer alone`;

/**
 * Throws where the arguments are wrong.
 * @param {string[]} args
 */
export function parseOptions(args) {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { runs: { type: "string" }, "no-peer": { type: "boolean" }, help: { type: "boolean", short: "h" } },
  });
  const unknown = positionals.find((name) => !WORKLOADS.includes(name));
  if (unknown !== undefined) throw new Error(`there is no workload "${unknown}"`);
  const runs = Number(values.runs ?? DEFAULT_RUNS);
  if (!Number.isInteger(runs) || runs < 1)
    throw new Error(`--runs must be a whole number, 1 or more, not "${values.runs}"`);
  const names = positionals.length > 0 ? [...new Set(positionals)] : WORKLOADS;
  return { names, runs, withPeer: !values["no-peer"], help: Boolean(values.help) };
}
