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
  "engine CPU",
  "picture",
];

/** @param {number} value */
export const figure = (value) => (value >= 100 ? value.toFixed(0) : value.toPrecision(3));

/**
 * @param {Workload} workload
 * @param {ReturnType<typeof summarise>} summary
 * @param {ReturnType<typeof checkPictures>} [pictures]
 * @returns {Row}
 */
export function resultCells({ unit, target }, { ours, stats, peer }, pictures) {
  const isWrong = Boolean(pictures?.complaints.length);
  const verdict = pictures?.distance === undefined ? "unchecked" : `ok (${pictures.distance.toFixed(1)})`;
  const cells = {
    GamePlayer: `${figure(ours.median)} ${unit}`,
    "draw calls": stats?.drawCalls.toString(),
    "engine CPU": stats && `${figure(stats.engineMs)} ms`,
    picture: pictures && (isWrong ? "WRONG" : verdict),
  };
  if (!peer) return { ...cells, spread: `${figure(ours.least)}–${figure(ours.most)} ${unit}` };
  const { ratio } = peer;
  return {
    ...cells,
    peer: `${figure(peer.median)} ${unit}`,
    "peer on": peer.name,
    ratio: `${figure(ratio.median)}×`,
    spread: `${figure(ratio.least)}–${figure(ratio.most)}×`,
    target: target === undefined ? undefined : `${target}× ${ratio.median >= target && !isWrong ? "met" : "missed"}`,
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
