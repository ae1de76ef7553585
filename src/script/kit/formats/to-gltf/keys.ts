import type { Interpolant, KeyframeTrack, Mesh, Object3D } from "three";
import { InterpolateDiscrete, InterpolateLinear, InterpolateSmooth, ZeroSlopeEnding } from "three/src/constants.js";
import { Euler } from "three/src/math/Euler.js";
import { Quaternion } from "three/src/math/Quaternion.js";
import { morphCountOf } from "./meshes.js";

export type Property = "position" | "quaternion" | "rotation" | "scale" | "morphTargetInfluences" | "visible";

/** A track, which moves a whole property or one component of it. */
export interface Driver {
  track: KeyframeTrack;
  component?: number;
}

export interface Keys {
  times: Float32Array;
  values: Float32Array;
  interpolation: "STEP" | "LINEAR" | "CUBICSPLINE";
}

type Interpolating = KeyframeTrack & {
  createInterpolant: (() => Interpolant) & { isInterpolantFactoryMethodGLTFCubicSpline?: boolean };
};

/** For curves that glTF has no words for. */
const SAMPLES_PER_SECOND = 60;
const MOST_SAMPLES = 100_000;

function restValueOf(object: Object3D, property: Property): number[] {
  if (property === "visible") return [Number(object.visible)];
  if (property !== "morphTargetInfluences") {
    return (object[property].toArray() as number[]).slice(0, property === "quaternion" ? 4 : 3);
  }
  return Array.from(
    { length: morphCountOf(object as Mesh) },
    (_, i) => (object as Mesh).morphTargetInfluences?.[i] ?? 0,
  );
}

function interpolationOf(track: KeyframeTrack): Keys["interpolation"] | undefined {
  if ((track as Interpolating).createInterpolant.isInterpolantFactoryMethodGLTFCubicSpline) return "CUBICSPLINE";
  const interpolation = track.getInterpolation();
  return interpolation === InterpolateDiscrete ? "STEP" : interpolation === InterpolateLinear ? "LINEAR" : undefined;
}

function interpolantOf(track: KeyframeTrack): Interpolant {
  const interpolant = (track as Interpolating).createInterpolant();
  // As three's actions play it once.
  const settings = { endingStart: ZeroSlopeEnding, endingEnd: ZeroSlopeEnding };
  return track.getInterpolation() === InterpolateSmooth ? Object.assign(interpolant, { settings }) : interpolant;
}

/** The times at which straight lines between samples follow the tracks. */
function sampleTimes(tracks: KeyframeTrack[], isCurved: boolean, isStepped: boolean, duration: number): Float32Array {
  const times = [0, duration];
  for (const track of tracks) {
    const jumps = !isStepped && interpolationOf(track) === "STEP";
    for (const time of track.times) times.push(time, jumps ? time * (1 - 1e-6) : time);
  }
  const count = isCurved ? Math.min(Math.ceil(duration * SAMPLES_PER_SECOND), MOST_SAMPLES) : 0;
  for (let i = 1; i < count; i++) times.push((duration * i) / count);
  return Float32Array.from(new Set(times.filter((time) => time >= 0 && time <= duration).map(Math.fround))).sort();
}

/** What the drivers of one property do from 0 to `duration`: a track as it is where glTF has its like, or samples. */
export function keysOf(object: Object3D, property: Property, drivers: Driver[], duration: number): Keys {
  const tracks = drivers.map(({ track }) => track);
  const interpolations = tracks.map(interpolationOf);
  const [{ track, component }] = drivers;
  const isWhole = drivers.length === 1 && component === undefined && property !== "rotation";
  if (isWhole && interpolations[0] && track.times.every((time) => time >= 0 && time <= Math.fround(duration))) {
    const [times, values] = [Float32Array.from(track.times), Float32Array.from(track.values)];
    return { times, values, interpolation: interpolations[0] };
  }

  const isStepped = interpolations.every((one) => one === "STEP");
  const isCurved = property === "rotation" || interpolations.some((one) => one !== "STEP" && one !== "LINEAR");
  const times = sampleTimes(tracks, isCurved && !isStepped, isStepped, duration);
  const interpolants = tracks.map(interpolantOf);
  const value = restValueOf(object, property);
  const width = property === "rotation" ? 4 : value.length;
  const values = new Float32Array(times.length * width);
  times.forEach((time, key) => {
    drivers.forEach(({ component: first = 0 }, i) => {
      const sample = interpolants[i].evaluate(time);
      for (let k = 0; k < sample.length && first + k < value.length; k++) value[first + k] = Number(sample[k]);
    });
    const angles = property === "rotation" && new Euler(value[0], value[1], value[2], object.rotation.order);
    values.set(angles ? new Quaternion().setFromEuler(angles).toArray() : value, key * width);
  });
  return { times, values, interpolation: isStepped ? "STEP" : "LINEAR" };
}
