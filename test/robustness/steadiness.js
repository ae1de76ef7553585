const MIB = 2 ** 20;

const lowest = (values) => values.reduce((a, b) => Math.min(a, b));
const highest = (values) => values.reduce((a, b) => Math.max(a, b));
const mean = (values) => values.reduce((a, b) => a + b) / values.length;

/**
 * Garbage piles up between collections, so what counts is the level that it falls back to. The process seldom hands
 * memory back, so that goes by its mean. `slack` is how far a level may rise, however long the run.
 */
const MEASURES = [
  { key: "glObjects", name: "GL objects", unit: 1, level: lowest, slack: 1000 },
  { key: "heapUsed", name: "JavaScript heap, MiB", unit: MIB, level: lowest, slack: 4 },
  // V8 lets about this much native garbage pile up before it collects.
  { key: "rss", name: "resident memory, MiB", unit: MIB, level: mean, slack: 64 },
];

/** Compares the last third of a run's samples with the middle third. The first third is for warming up. */
export function judge(samples) {
  const third = Math.floor(samples.length / 3);
  return MEASURES.map(({ key, name, unit, level, slack }) => {
    const values = samples.map((sample) => sample[key] / unit);
    const middle = level(values.slice(third, -third));
    const last = level(values.slice(-third));
    return { name, middle, last, peak: highest(values), isSteady: last - middle <= slack };
  });
}
