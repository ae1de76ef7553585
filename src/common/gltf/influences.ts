import type { JsonObject } from "./json.js";

const MAX_JOINT = 0xffff;

/** JOINTS_n and WEIGHTS_n: four numbers a vertex in each. */
export interface InfluenceSet {
  joints: Float32Array;
  weights: Float32Array;
}

export interface Influences {
  joints: Uint16Array;
  weights: Float32Array;
  largestJoint: number;
}

/** The fewest slots, in fours, that hold every vertex's weighted joints. */
function slotsNeeded(sets: InfluenceSet[], vertexCount: number): number {
  let most = 4;
  for (let vertex = 0; vertex < vertexCount && most < sets.length * 4; vertex++) {
    let used = 0;
    for (const { weights } of sets) for (let i = vertex * 4; i < vertex * 4 + 4; i++) if (weights[i] > 0) used++;
    most = Math.max(most, used);
  }
  return Math.ceil(most / 4) * 4;
}

/** Merges the sets into one list a vertex, heaviest first and summing to 1. `attributes` is blamed for faults. */
export function mergeInfluences(sets: InfluenceSet[], vertexCount: number, attributes: JsonObject): Influences {
  const slots = slotsNeeded(sets, vertexCount);
  const joints = new Uint16Array(vertexCount * slots);
  const weights = new Float32Array(vertexCount * slots);
  let largestJoint = 0;

  const insert = (first: number, end: number, joint: number, weight: number) => {
    if (!Number.isInteger(joint) || joint < 0 || joint > MAX_JOINT) {
      attributes.fail(`has the joint ${joint}; a joint is a whole number from 0 to ${MAX_JOINT}`);
    }
    if (joint > largestJoint) largestJoint = joint;
    let slot = end;
    for (; slot > first && weights[slot - 1] < weight; slot--) {
      joints[slot] = joints[slot - 1];
      weights[slot] = weights[slot - 1];
    }
    joints[slot] = joint;
    weights[slot] = weight;
  };

  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const first = vertex * slots;
    let end = first;
    let sum = 0;
    for (const set of sets) {
      for (let i = vertex * 4; i < vertex * 4 + 4; i++) {
        if (set.weights[i] <= 0) continue;
        insert(first, end++, set.joints[i], set.weights[i]);
        sum += set.weights[i];
      }
    }
    // A vertex with no weight follows its first joint instead of collapsing to the origin.
    if (end === first) insert(first, end, sets[0].joints[vertex * 4], 1);
    for (let slot = first; slot < end; slot++) weights[slot] /= sum;
  }
  return { joints, weights, largestJoint };
}
