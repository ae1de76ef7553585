import type { LevelSource } from "../../common/addon/levels.js";

const MORPH_POSES = 4;

/** A direction that differs as much as may be from those of the joints near it in order. */
function directionOf(joint: number): number[] {
  const y = 2 * ((joint * 0.618034) % 1) - 1;
  const ring = Math.sqrt(1 - y * y);
  return [ring * Math.cos(joint * 2.1), y, ring * Math.sin(joint * 2.1)];
}

/** Each joint shifts by half the radius of what it carries, which is about as far as a bend takes its neighbours. */
function skinPose({ positions, joints, weights }: LevelSource): Float32Array {
  const influences = (3 * joints.length) / positions.length;
  const moments = new Map<number, { weight: number; sum: number[]; squares: number }>();
  const eachInfluence = (visit: (joint: number, weight: number, at: number, axis: number) => void) =>
    weights.forEach((weight, i) => {
      for (let axis = 0; axis < 3 && weight > 0; axis++)
        visit(joints[i], weight, 3 * Math.floor(i / influences) + axis, axis);
    });
  eachInfluence((joint, weight, at, axis) => {
    let moment = moments.get(joint);
    if (!moment) moments.set(joint, (moment = { weight: 0, sum: [0, 0, 0], squares: 0 }));
    moment.weight += weight / 3;
    moment.sum[axis] += weight * positions[at];
    moment.squares += weight * positions[at] ** 2;
  });
  const shifts: number[][] = [];
  for (const [joint, { weight, sum, squares }] of moments) {
    const radius = Math.sqrt(Math.max(squares / weight - (Math.hypot(...sum) / weight) ** 2, 0));
    shifts[joint] = directionOf(joint).map((value) => (value * radius) / 2);
  }
  const pose = new Float32Array(positions.length);
  eachInfluence((joint, weight, at, axis) => (pose[at] += weight * shifts[joint][axis]));
  return pose;
}

/** Displacements of the vertices that stand for all that a mesh may do. A level must hold in each. */
export function trialPoses(source: LevelSource): Float32Array[] {
  const poses: Float32Array[] = [];
  // Neighbouring targets are often opposites, so they go to different poses.
  source.morphs.forEach((morph, target) => {
    const pose = (poses[target % MORPH_POSES] ??= new Float32Array(morph.length));
    morph.forEach((value, at) => (pose[at] += value));
  });
  return source.joints.length > 0 ? [...poses, skinPose(source)] : poses;
}
