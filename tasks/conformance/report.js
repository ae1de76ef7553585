import { groupOf } from "./pages.js";

/** @import { Page } from "./pages.js" */
/** @import { Results } from "./results.js" */

/** The least share of the pages that Chromium passes which must pass here. */
const BAR = 0.97;

/**
 * @param {Page[]} pages
 * @param {Results} results
 */
function tally(pages, results) {
  const statuses = pages.map((page) => results.of(page)?.status ?? "not run");
  const counts = ["pass", "fail", "timeout", "crash", "not run"].map((status) => ({
    status,
    count: statuses.filter((other) => other === status).length,
  }));
  return counts.flatMap(({ status, count }) => (count > 0 ? `${count} ${status}` : [])).join(", ");
}

/**
 * Prints the counts, and returns whether nothing crashed and the bar is not known to be missed.
 * @param {Page[]} pages
 * @param {Results} ours
 * @param {Results} chromium
 */
export function report(pages, ours, chromium) {
  /** @type {(name: string, some: Page[]) => void} */
  const row = (name, some) => console.log(`${name.padEnd(54)}${tally(some, ours).padEnd(44)}${tally(some, chromium)}`);
  const failed = pages.filter((page) => ours.of(page) && !ours.passed(page));
  for (const page of failed) {
    console.log(`${ours.of(page)?.status} ${page.name} (Chromium: ${chromium.of(page)?.status ?? "not run"})`);
  }
  console.log(`\n${"".padEnd(54)}${"GamePlayer".padEnd(44)}Chromium`);
  for (const group of new Set(pages.map(groupOf))) {
    const members = pages.filter((page) => groupOf(page) === group);
    row(group, members);
  }
  row(`all ${pages.length}`, pages);

  // A pass counts once Chromium has passed too. All else counts against us, unless Chromium has failed a check there.
  const both = pages.filter((page) => ours.passed(page) && chromium.passed(page)).length;
  const against = pages.filter((page) => !ours.passed(page) && chromium.of(page)?.status !== "fail").length;
  const isExact = pages.every((page) => ours.of(page) && chromium.of(page));
  const share = both / (both + against);
  if (both > 0) {
    const percent = (Math.floor(share * 1000) / 10).toFixed(1);
    console.log(
      `\nOf what Chromium passes, ${isExact ? "" : "at least "}${percent}% passes: ${both} of ${both + against}.`,
    );
  }
  return !failed.some((page) => ours.of(page)?.status === "crash") && !(isExact && share < BAR);
}
