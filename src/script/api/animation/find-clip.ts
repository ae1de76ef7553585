import * as check from "../core/checks.js";

/**
 * A clip by index or by name. Of the clips that share a name, the one that a script added last counts, or else the
 * file's first.
 */
export function findClip<T extends { data: { name: string }; source?: object }>(
  where: string,
  clips: readonly T[],
  key: string | number,
): T {
  if (typeof key !== "number") check.string(where, "name", key);
  const named = clips.filter(({ data }) => data.name === key);
  const clip = typeof key === "number" ? clips[key] : (named.filter(({ source }) => source).at(-1) ?? named[0]);
  if (clip) return clip;
  throw check.unknownName(
    where,
    "name",
    "clips",
    clips.map(({ data }) => data.name),
    key,
  );
}
