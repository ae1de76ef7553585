import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { ROOT } from "./paths.js";

const DEFAULT_RUNS = 5;
/** These head the table. The others follow by name. */
const FIRST = [
  "basic",
  "swarm",
  "city",
  "crowd",
  "helmet",
  "start",
  "start-cold",
  "load",
  "load-cold",
  "memory",
  "rays",
  "rays-many",
  "rays-build",
];
const FOUND = fs
  .readdirSync(`${ROOT}/bench/workloads`)
  .filter((file) => file.endsWith(".js"))
  .map((file) => file.slice(0, -".js".length))
  .sort();
const WORKLOADS = [...new Set([...FIRST, ...FOUND])];

export const USAGE = `usage: npm run bench -- [workload]... [--runs N] [--no-peer] [--no-targets] [--out FILE]

  workload      ${WORKLOADS.join(", ")} (default: all)
  --runs N      how often to measure each side (default ${DEFAULT_RUNS})
  --no-peer     measure GamePlayer alone
  --no-targets  print the figures alone, as the manual gives them
  --out FILE    save the table too`;

/**
 * Checked first, so that no long run is made in vain.
 * @param {string} name
 */
function checkOutFile(name) {
  // npm runs its scripts in the project's root, and tells where it was called from.
  const file = path.resolve(process.env.INIT_CWD ?? ".", name);
  /** @param {string} entry */
  const isFolder = (entry) => fs.statSync(entry, { throwIfNoEntry: false })?.isDirectory();
  if (isFolder(file) || !isFolder(path.dirname(file))) {
    throw new Error(`--out must name a file in a folder that exists, not "${name}"`);
  }
  return file;
}

/**
 * Throws where the arguments are wrong.
 * @param {string[]} args
 */
export function parseOptions(args) {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      runs: { type: "string" },
      out: { type: "string" },
      "no-peer": { type: "boolean" },
      "no-targets": { type: "boolean" },
      help: { type: "boolean", short: "h" },
    },
  });
  const unknown = positionals.find((name) => !WORKLOADS.includes(name));
  if (unknown !== undefined) throw new Error(`there is no workload "${unknown}"`);
  const runs = Number(values.runs ?? DEFAULT_RUNS);
  if (!Number.isInteger(runs) || runs < 1)
    throw new Error(`--runs must be a whole number, 1 or more, not "${values.runs}"`);
  const out = values.out === undefined ? undefined : checkOutFile(values.out);
  const names = positionals.length > 0 ? [...new Set(positionals)] : WORKLOADS;
  return {
    names,
    runs,
    out,
    withPeer: !values["no-peer"],
    withTargets: !values["no-targets"],
    help: Boolean(values.help),
  };
}
