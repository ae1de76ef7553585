import type { Vector3Like } from "../core/vectors.js";

// One question and its answer, which both sides see: RayQuery in native/bindings/ray_methods.cpp. A sphere's centre
// goes in ORIGIN and its radius in FAR, and the depth of its contact comes back in DISTANCE.

export const ORIGIN = 0;
export const DIRECTION = 3;
export const NEAR = 6;
export const FAR = 7;
export const MEMBER = 8;
export const DISTANCE = 9;
export const POSITION = 10;
export const NORMAL = 13;
export const PART = 16;
export const TRIANGLE = 17;
export const UV = 18;

export const query = new Float64Array(20);

export function writeVector(at: number, vector: Vector3Like): void {
  query[at] = vector.x;
  query[at + 1] = vector.y;
  query[at + 2] = vector.z;
}
