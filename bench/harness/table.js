/** @import { summarise } from "./summary.js" */
/** @import { checkPictures } from "./pictures.js" */
/** @import { Workload } from "./types.js" */
/** @typedef {Record<string, string | undefined>} Row */

const COLUMNS = [
  "workload",
  "GamePlayer",
  "peer",
  "peer on",
  "ratio",
  "spread",
  "target",
  "draw calls",
  "uploaded",
  "engine CPU",
  "picture",
];

/** @param {number} value */
export const figure = (value) => (value >= 100 ? value.toFixed(0) : value.toPrecision(3));

/** @param {number} count */
function bytes(count) {
  if (count < 1e3) return `${count} B`;
  return count < 1e6 ? `${figure(count / 1e3)} kB` : `${figure(count / 1e6)} MB`;
}

/**
 * @param {Workload} workload
 * @param {ReturnType<typeof summarise>} summary
 * @param {ReturnType<typeof checkPictures>} [pictures]
 * @param {boolean} [withTargets]
 * @returns {Row}
 */
export function resultCells(
  { unit, target, mostGrowth, under, engineUnder },
  { ours, heap, remark, stats, peer },
  pictures,
  withTargets = true,
) {
  const isWrong = Boolean(pictures?.complaints.length);
  const verdict = pictures?.distance === undefined ? "unchecked" : `ok (${pictures.distance.toFixed(1)})`;
  /** @param {string} aim @param {boolean} isReached */
  const judged = (aim, isReached) => (withTargets ? `${aim} ${isReached && !isWrong ? "met" : "missed"}` : undefined);
  const aside = heap === undefined ? remark : `JS heap ${figure(heap)} ${unit}`;
  const engineAim =
    withTargets && stats && engineUnder ? `, ${judged(`< ${engineUnder}`, stats.engineMs < engineUnder)}` : "";
  const cells = {
    GamePlayer: `${figure(ours.median)} ${unit}${aside ? ` (${aside})` : ""}`,
    spread: `${figure(ours.least)}–${figure(ours.most)} ${unit}`,
    target: under === undefined ? undefined : judged(`< ${under} ${unit}`, ours.median < under),
    "draw calls": stats?.drawCalls.toString(),
    uploaded: stats && bytes(stats.uploadedBytes),
    "engine CPU": stats && `${figure(stats.engineMs)} ms${engineAim}`,
    picture: pictures && (isWrong ? "WRONG" : verdict),
  };
  if (!peer) return cells;
  const ratio = mostGrowth ? peer.growth : peer.ratio;
  if (mostGrowth) cells.target = judged(`≤ ${mostGrowth}×`, ratio.median <= mostGrowth);
  if (target) cells.target = judged(`${target}×`, ratio.median >= target);
  return {
    ...cells,
    peer: `${figure(peer.median)} ${unit}`,
    "peer on": peer.name,
    ratio: `${figure(ratio.median)}×${mostGrowth ? " the cost" : ""}`,
    spread: `${figure(ratio.least)}–${figure(ratio.most)}×`,
  };
}

/**
 * A Markdown table, without the columns that no row fills.
 * @param {Row[]} rows
 */
export function formatTable(rows) {
  const columns = COLUMNS.filter((title) => rows.some((row) => row[title] !== undefined)).map((title) => {
    const cells = rows.map((row) => row[title] ?? "");
    const width = Math.max(title.length, ...cells.map((cell) => cell.length));
    return [title, "-".repeat(width), ...cells].map((cell) => cell.padEnd(width));
  });
  return columns[0].map((_, line) => `| ${columns.map((cells) => cells[line]).join(" | ")} |`).join("\n");
}
