import { isTypedArray } from "node:util/types";
import type { TrackData } from "../../../common/addon/descriptors.js";
import * as check from "../core/checks.js";

/** How one node moves. */
export interface AnimationTrack {
  /** The node's name. */
  name: string;
  /** Default "LINEAR". */
  interpolation: "STEP" | "LINEAR" | "CUBICSPLINE";
  /** In seconds, never falling. */
  times: Float32Array;
  /** A value for each time; for "CUBICSPLINE" an in-tangent, a value and an out-tangent. */
  values: Float32Array;
}

/** How the morph weights of one mesh change. Its name is the mesh's. */
export interface MorphTrack extends AnimationTrack {
  /** How many weights one value has. */
  targets: number;
}

/** A clip as plain data, which belongs to no model. */
export interface AnimationClip {
  name: string;
  /** In seconds. */
  duration: number;
  translations?: AnimationTrack[];
  rotations?: AnimationTrack[];
  scales?: AnimationTrack[];
  morphs?: MorphTrack[];
}

export interface ClipSummary {
  name: string;
  /** In seconds. */
  duration: number;
}

/** What a track or a part of a frame acts on. */
export interface Target {
  name: string;
  path: TrackData["path"];
}

export type NamedTrack = Target & Omit<TrackData, "node">;

/** A clip that has been checked, and that no script can reach. */
export interface NamedClip extends ClipSummary {
  tracks: NamedTrack[];
}

/** @internal In the order of Channel in native/animation/pose.h. */
export const CHANNELS = [
  { list: "translations", path: "translation" },
  { list: "rotations", path: "rotation" },
  { list: "scales", path: "scale" },
  { list: "morphs", path: "weights" },
] as const;

const INTERPOLATIONS = ["STEP", "LINEAR", "CUBICSPLINE"] as const;

/** @internal How many numbers one value has. */
export function widthOf({ times, values, interpolation }: Omit<TrackData, "node">): number {
  return values.length / (times.length * (interpolation === "CUBICSPLINE" ? 3 : 1));
}

/** @internal A copy of an array or a typed array of finite numbers. */
export function readFloats(where: string, name: string, value: unknown): Float32Array {
  if (!Array.isArray(value) && !isTypedArray(value)) throw check.wrongType(where, name, "an array of numbers", value);
  if (isTypedArray(value)) check.bytes(where, name, value);
  const floats = new Float32Array(value.length);
  for (let i = 0; i < floats.length; i++) {
    floats[i] = typeof value[i] === "number" ? value[i] : NaN;
    if (Number.isFinite(floats[i])) continue;
    check.finite(where, `${name}[${i}]`, value[i]);
    throw check.outOfRange(where, `${name}[${i}]`, "within the range of a 32-bit float", value[i]);
  }
  return floats;
}

function readTrack(where: string, label: string, path: Target["path"], track: AnimationTrack): NamedTrack {
  const name = check.string(where, `${label}.name`, check.record(where, label, track).name);
  const interpolation = check.oneOf(where, `${label}.interpolation`, track.interpolation ?? "LINEAR", INTERPOLATIONS);
  const times = readFloats(where, `${label}.times`, track.times);
  const values = readFloats(where, `${label}.values`, track.values);
  check.positive(where, `${label}.times.length`, times.length);
  const fall = times.findIndex((time, i) => time < times[i - 1]);
  if (fall > 0) throw check.outOfRange(where, `${label}.times[${fall}]`, "no less than the time before", times[fall]);

  let width = path === "rotation" ? 4 : 3;
  if (path === "weights") width = check.integer(where, `${label}.targets`, (track as MorphTrack).targets, 1, 2 ** 31);
  const length = times.length * width * (interpolation === "CUBICSPLINE" ? 3 : 1);
  if (values.length !== length) {
    const rule = `${length} for ${times.length} ${interpolation} keys`;
    throw check.outOfRange(where, `${label}.values.length`, rule, values.length);
  }
  return { name, path, interpolation, times, values };
}

/** @internal Checks and copies a script's clip. Without a duration it lasts until its last key. */
export function readClip(where: string, label: string, clip: AnimationClip): NamedClip {
  const name = check.string(where, `${label}.name`, check.record(where, label, clip).name);
  const tracks = CHANNELS.flatMap(({ list, path }) =>
    Array.from(check.list<AnimationTrack>(where, `${label}.${list}`, clip[list] ?? []), (track, i) =>
      readTrack(where, `${label}.${list}[${i}]`, path, track),
    ),
  );
  const lastKey = tracks.reduce((last, { times }) => Math.max(last, times[times.length - 1]), 0);
  return { name, duration: check.between(where, `${label}.duration`, clip.duration ?? lastKey, 0), tracks };
}

/** @internal */
export function readClips(where: string, clips: readonly AnimationClip[]): NamedClip[] {
  return Array.from(check.list(where, "clips", clips), (clip, i) => readClip(where, `clips[${i}]`, clip));
}

/** @internal A copy for a script to keep. */
export function writeClip({ name, duration, tracks }: NamedClip): AnimationClip {
  const clip: AnimationClip = { name, duration };
  for (const { list, path } of CHANNELS) {
    for (const track of tracks.filter((candidate) => candidate.path === path)) {
      const { name, interpolation, times, values } = track;
      const copy = { name, interpolation, times: new Float32Array(times), values: new Float32Array(values) };
      if (list === "morphs") (clip.morphs ??= []).push({ ...copy, targets: widthOf(track) });
      else (clip[list] ??= []).push(copy);
    }
  }
  return clip;
}
