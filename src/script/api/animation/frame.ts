import * as check from "../core/checks.js";
import { type QuaternionLike, readQuaternion, readVector, type Vector3Like } from "../core/vectors.js";
import { CHANNELS, readFloats, type Target } from "./clip.js";

/** A pose, or a part of one, as plain data. Nodes go by their names, and morphs by their meshes'. */
export interface AnimationFrame {
  translations?: { name: string; translation: Vector3Like }[];
  rotations?: { name: string; rotation: QuaternionLike }[];
  scales?: { name: string; scale: Vector3Like }[];
  morphs?: { name: string; weights: ArrayLike<number> }[];
}

export interface FrameEntry extends Target {
  value: number[];
}

function readValue(where: string, label: string, path: Target["path"], value: unknown): number[] {
  if (path === "weights") return [...readFloats(where, label, value)];
  return (path === "rotation" ? readQuaternion : readVector)(where, label, value).toArray();
}

/** @internal Checks a script's frame. */
export function readFrame(where: string, frame: AnimationFrame): FrameEntry[] {
  check.record(where, "frame", frame);
  return CHANNELS.flatMap(({ list, path }) =>
    Array.from(check.list<Record<string, unknown>>(where, `frame.${list}`, frame[list] ?? []), (entry, i) => {
      const label = `frame.${list}[${i}]`;
      const name = check.string(where, `${label}.name`, check.record(where, label, entry).name);
      return { name, path, value: readValue(where, `${label}.${path}`, path, entry[path]) };
    }),
  );
}

/** @internal */
export function writeFrame(entries: Iterable<FrameEntry>): Required<AnimationFrame> {
  const frame: Required<AnimationFrame> = { translations: [], rotations: [], scales: [], morphs: [] };
  for (const { name, path, value } of entries) {
    const [x, y, z, w] = value;
    if (path === "translation") frame.translations.push({ name, translation: { x, y, z } });
    else if (path === "rotation") frame.rotations.push({ name, rotation: { x, y, z, w } });
    else if (path === "scale") frame.scales.push({ name, scale: { x, y, z } });
    else frame.morphs.push({ name, weights: value });
  }
  return frame;
}
