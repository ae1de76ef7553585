// `npm run conformance`: plays Khronos's WebGL pages here and in Chromium, and counts. See docs/webgl.md.
import path from "node:path";
import { parseArgs } from "node:util";
import { prepare } from "../../bin/setup/index.js";
import { say, SetupError } from "../../bin/setup/shell.js";
import { PLAY_STEPS, root } from "../../bin/setup/stamps.js";
import { openChromium } from "./chromium.js";
import { openOurs } from "./ours.js";
import { findSuite, listPages, needsVideo, sample } from "./pages.js";
import { report } from "./report.js";
import { Results } from "./results.js";

/** @import { Outcome } from "./harness.js" */
/** @import { Page } from "./pages.js" */
/** @typedef {{run(page: Page, seconds: number): Promise<Outcome>, close(): Promise<void>}} Runner */

const USAGE = `usage: npm run conformance -- FOLDER [part of a page's path]... [options]
FOLDER is a checkout of KhronosGroup/WebGL. Pages that have a result are not played again.
  --in ours|chromium|both|none  where to play them (both)
  --again failed|all            also play these again
  --our-failures                only the pages that have failed in ours
  --sample N                    only N pages of each folder
  --jobs N                      pages at once (1)
  --limit SECONDS               for each page (120)
  --results FOLDER              where results are kept (out/conformance)`;

function readOptions() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      in: { type: "string", default: "both" },
      again: { type: "string", default: "none" },
      "our-failures": { type: "boolean", default: false },
      sample: { type: "string", default: "Infinity" },
      jobs: { type: "string", default: "1" },
      limit: { type: "string", default: "120" },
      results: { type: "string", default: path.join(root, "out/conformance") },
    },
  });
  const numbers = { sample: Number(values.sample), jobs: Number(values.jobs), limit: Number(values.limit) };
  const [folder, ...filters] = positionals;
  const isValid =
    ["ours", "chromium", "both", "none"].includes(values.in) &&
    ["none", "failed", "all"].includes(values.again) &&
    Object.values(numbers).every((number) => number >= 1);
  if (folder === undefined || !isValid) throw new SetupError(USAGE);
  // npm runs its scripts in the project's root.
  const from = process.env.INIT_CWD ?? "";
  const paths = { suite: findSuite(path.resolve(from, folder)), results: path.resolve(from, values.results) };
  return { ...values, ...numbers, ...paths, filters };
}

/**
 * @param {(suite: string) => Promise<Runner>} open
 * @param {Page[]} pages
 * @param {Results} results
 * @param {ReturnType<typeof readOptions>} options
 */
async function play(open, pages, results, { suite, again, jobs, limit }) {
  const due = pages.filter(
    (page) => again === "all" || !(again === "failed" ? results.passed(page) : results.of(page)),
  );
  async function work() {
    const runner = await open(suite);
    try {
      for (let page; (page = due.shift());) {
        const start = performance.now();
        const outcome = await runner.run(page, limit);
        results.add({ page: page.name, ...outcome, seconds: Math.round(performance.now() - start) / 1000 });
        if (outcome.status === "pass") continue;
        say([`${outcome.status} ${page.name}, with ${due.length} to go`, ...outcome.messages].join("\n    "));
      }
    } finally {
      await runner.close();
    }
  }
  await Promise.all(Array.from({ length: Math.min(jobs, due.length) }, work));
}

async function main() {
  const options = readOptions();
  const { filters } = options;
  const [ours, chromium] = ["ours", "chromium"].map((side) => new Results(path.join(options.results, `${side}.jsonl`)));
  const named = listPages(options.suite).filter(
    ({ name }) => !filters.length || filters.some((part) => name.includes(part)),
  );
  if (named.length === 0) throw new SetupError(`no page has ${filters.join(" or ")} in its path`);
  const pages = named.filter((page) => !needsVideo(page));
  const chosen = () =>
    sample(pages, options.sample).filter((page) => !options["our-failures"] || (ours.of(page) && !ours.passed(page)));

  if (options.in === "ours" || options.in === "both") {
    await prepare(PLAY_STEPS);
    await play(openOurs, chosen(), ours, options);
  }
  if (options.in === "chromium" || options.in === "both") {
    await prepare(["system-bench"]);
    await play(openChromium, chosen(), chromium, options);
  }
  const holds = report(pages, ours, chromium);
  console.log(`${named.length - pages.length} pages with "video" in their path are set aside.`);
  return holds ? 0 : 1;
}

try {
  process.exitCode = await main();
} catch (error) {
  if (!(error instanceof SetupError)) throw error;
  say(error.message);
  process.exitCode = 2;
}
