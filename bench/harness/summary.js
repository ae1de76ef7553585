/** @import { Series, Stats } from "./types.js" */
/** @typedef {{median: number, least: number, most: number}} Range */

/**
 * @param {number[]} values
 * @returns {Range}
 */
function rangeOf(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  const median = (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
  return { median, least: sorted[0], most: sorted[sorted.length - 1] };
}

/** @param {Series} series */
const valuesOf = ({ samples }) => rangeOf(samples.map(({ value }) => value));

/** @param {Series} series */
function statsOf({ samples }) {
  const all = samples.flatMap(({ stats }) => stats ?? []);
  /** @param {keyof Stats} key */
  const medianOf = (key) => rangeOf(all.map((stats) => stats[key])).median;
  if (all.length === 0) return undefined;
  return { drawCalls: medianOf("drawCalls"), uploadedBytes: medianOf("uploadedBytes"), engineMs: medianOf("engineMs") };
}

const CLEAR_LOSS = 1.5;

/**
 * Whether a peer's runs so far have lost clearly to another's.
 * @param {Series} peer
 * @param {Series[]} peers
 */
export function hasLost(peer, peers) {
  return peers.some((other) => valuesOf(peer).median > CLEAR_LOSS * valuesOf(other).median);
}

/**
 * Each ratio is of two values from the same run, so that a machine whose speed drifts affects both alike.
 * @param {Series[]} series Ours first.
 */
export function summarise([ours, ...peers]) {
  const finishers = peers.filter(({ samples }) => samples.length === ours.samples.length);
  const best = finishers.toSorted((a, b) => valuesOf(a).median - valuesOf(b).median).at(0);
  const peer = best && {
    name: best.name,
    median: valuesOf(best).median,
    ratio: rangeOf(best.samples.map(({ value }, run) => value / ours.samples[run].value)),
    growth: rangeOf(best.samples.map(({ value }, run) => ours.samples[run].value / value)),
  };
  const heaps = ours.samples.flatMap(({ heap }) => heap ?? []);
  return {
    ours: valuesOf(ours),
    heap: heaps.length > 0 ? rangeOf(heaps).median : undefined,
    remark: ours.samples.at(-1)?.remark,
    stats: statsOf(ours),
    peer,
  };
}
