import { host, warnOnce } from "../core/engine.js";

/** The texts that make one shader. */
type Sources = readonly string[];

/** A game that makes up shaders without end must not fill the memory. */
const MOST_REMEMBERED = 256;
/** From this share of common words on, two texts are versions of one shader. */
const LEAST_LIKENESS = 0.5;

/** For each kind, those of the game's last run and those of this one, in the order of their making. */
const runs = new Map<string, { last: Sources[]; now: Sources[] }>();

const isSame = (a: Sources, b: Sources) => a.every((text, i) => text === b[i]);
const wordsOf = (sources: Sources) => new Set(sources.join("\n").match(/[\w.]+/g));

function likeness(a: Set<string>, b: Set<string>): number {
  const common = [...a].filter((word) => b.has(word)).length;
  return common / Math.max(a.size + b.size - common, 1);
}

/** Of the last run's shaders that this run has not made, the most like it, or else the next in order. */
function earlierVersion(sources: Sources, last: Sources[], now: Sources[]): Sources | undefined {
  const words = wordsOf(sources);
  const unclaimed = last.filter((old) => !now.some((made) => isSame(made, old)));
  const likenesses = unclaimed.map((old) => likeness(words, wordsOf(old)));
  const best = Math.max(...likenesses);
  return best >= LEAST_LIKENESS ? unclaimed[likenesses.indexOf(best)] : last[now.length];
}

const standIns = new Map<string, Sources>();

/**
 * Compiles a script's shader. Under `--watch`, one that fails is reported, and its version from the game's last run is
 * compiled in its place. That is `isStale`, and so may lack uniforms that the script sets.
 */
export function compileOrKeepLast<S extends Sources, T>(
  kind: string,
  sources: S,
  compile: (sources: S) => T,
): { compiled: T; sources: S; isStale: boolean } {
  const memory = host.goodShaders;
  if (!memory) return { compiled: compile(sources), sources, isStale: false };
  const run = runs.get(kind) ?? { last: [...(memory.get(kind) ?? [])], now: [] };
  runs.set(kind, run);
  const use = (good: S) => {
    const compiled = compile(good);
    if (run.now.length < MOST_REMEMBERED && !run.now.some((made) => isSame(made, good))) run.now.push(good);
    // A run that ends early has not come to the rest.
    memory.set(kind, [...run.now, ...run.last.slice(run.now.length)]);
    return { compiled, sources: good, isStale: good !== sources };
  };
  try {
    return use(sources);
  } catch (error) {
    const key = JSON.stringify(sources);
    const earlier = standIns.get(key) ?? earlierVersion(sources, run.last, run.now);
    if (!earlier) throw error;
    standIns.set(key, earlier);
    warnOnce(`${(error as Error).message}\nThe game goes on with the last version of this shader that compiled.`);
    return use(earlier as S);
  }
}
