// api-report.json holds all that scripts have been promised. It only ever grows.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { format, resolveConfig } from "prettier";
import { say } from "../../bin/setup/shell.js";
import { root } from "../../bin/setup/stamps.js";
import { stillHolds } from "./signatures.js";

/** @import { Entry } from "./declarations.js" */
/** @typedef {Record<string, string[]>} Report The signatures of each name. */

const FILE = path.join(root, "api-report.json");

/** @param {Entry[]} entries @returns {Report} */
function reportOf(entries) {
  /** @type {Report} */
  const report = {};
  for (const { scope, name, signatures, base, members } of entries) {
    report[`${scope} ${name}`] = signatures;
    if (base) report[`${scope} ${name} extends ${base}`] = [];
    for (const member of members) {
      if (!member.inherited) report[`${scope} ${name}.${member.name}`] = [...member.signatures, ...member.setters];
    }
  }
  /** @type {{COMMANDS: {name: string, flags: Record<string, {value?: string, short?: string}>}[]}} */
  const { COMMANDS } = createRequire(import.meta.url)(path.join(root, "dist/cli.cjs"));
  for (const { name, flags } of COMMANDS) {
    report[`cli ${name}`] = [];
    for (const [flag, { value, short }] of Object.entries(flags)) {
      for (const spelling of short ? [`--${flag}`, `-${short}`] : [`--${flag}`])
        report[`cli ${name} ${spelling}${value ? " VALUE" : ""}`] = [];
    }
  }
  return Object.fromEntries(Object.entries(report).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/**
 * What `current` no longer offers, a line each.
 * @param {Report} promised
 * @param {Report} current
 */
export function brokenPromises(promised, current) {
  return Object.entries(promised).flatMap(([name, signatures]) => {
    if (!Object.hasOwn(current, name)) return [`${name} is gone`];
    return signatures
      .filter((old) => !current[name].some((now) => stillHolds(old, now)))
      .map((old) => `${name} has narrowed from "${old}" to "${current[name].join('", "')}"`);
  });
}

/**
 * Whether every promise holds, and the report is current. With `update`, it is made current if they all hold.
 * @param {Entry[]} entries
 * @param {boolean} update
 */
export async function checkReport(entries, update) {
  const written = fs.readFileSync(FILE, "utf8");
  const current = reportOf(entries);
  const broken = brokenPromises(JSON.parse(written), current);
  for (const line of broken) say(`${line}; scripts rely on it (api-report.json)`);
  if (broken.length > 0) return false;
  const text = await format(JSON.stringify(current), { ...(await resolveConfig(FILE)), parser: "json" });
  if (update) fs.writeFileSync(FILE, text);
  else if (text !== written) say("api-report.json lacks what is new; run npm run docs");
  return update || text === written;
}
