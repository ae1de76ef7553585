import { ramp } from "../noise.js";
import { TURN } from "../shapes.js";

/**
 * @import { Triple } from "../shapes.js"
 * @typedef {object} Pose
 * @property {Record<string, Triple>} turns Euler angles by joint. A positive X swings a hanging limb backwards.
 * @property {number} [lift] The height of the lower foot.
 * @property {number} [sway] How far the hips move to the left.
 * @property {number} [blink]
 * @property {number} [smile]
 */

/** @param {number} phase In cycles. */
const wave = (phase) => Math.sin(phase * TURN);

/** Rises from 0 to 1 and back within `width` of `centre`. @param {number} phase @param {number} centre @param {number} width */
const pulse = (phase, centre, width) => ramp(width, 0, Math.abs(phase - centre));

/** Turns for both sides, from angles given as for the left. @param {(offset: number) => Record<string, Triple>} turns The right's offset is half a cycle. */
function bothSides(turns) {
  /** @type {Record<string, Triple>} */
  const both = {};
  for (const [name, angles] of Object.entries(turns(0))) both[`${name}L`] = angles;
  for (const [name, [x, y, z]] of Object.entries(turns(0.5))) both[`${name}R`] = [x, -y, -z];
  return both;
}

/** @param {number} phase @param {number} amount @returns {Record<string, Triple>} */
const wag = (phase, amount, droop = 0) => ({
  Tail1: [-droop, amount * wave(phase), 0],
  Tail2: [-droop, amount * wave(phase - 0.12), 0],
  Tail3: [-droop, 0, -amount * wave(phase - 0.24)],
});

/** Bent knees over flat feet. @param {number} bend @returns {Record<string, Triple>} */
const crouch = (bend) => ({ Thigh: [-bend, 0, 0], Shin: [2 * bend, 0, 0], Foot: [-bend, 0, 0] });

/** @param {number} t @returns {Pose} */
function idle(t) {
  const breath = wave(2 * t);
  const sides = bothSides((offset) => ({
    ...crouch(0.12 + 0.07 * breath),
    Arm: [0, 0, -0.1 + 0.04 * breath],
    Forearm: [-0.3, 0, 0],
    Ear: [0, 0, -0.3 * pulse(t, 0.2 + offset, 0.05)],
  }));
  /** @type {Record<string, Triple>} */
  const trunk = { Chest: [0.02 * breath, 0, 0], Head: [-0.03 * breath, 0.2 * wave(t), 0.04 * wave(t)] };
  return { turns: { ...sides, ...trunk, ...wag(2 * t, 0.2) }, blink: pulse(t, 0.5, 0.045) };
}

/** @param {number} t @param {number} effort 0 walks and 1 runs. @returns {Pose} */
function stride(t, effort) {
  const reach = 0.55 + 0.35 * effort;
  const sides = bothSides((offset) => {
    const forward = wave(t + offset);
    const knee = 0.1 + (0.9 + 0.7 * effort) * Math.max(wave(t + offset + 0.3), 0) ** 2;
    return {
      Thigh: [-reach * forward - 0.35 * knee, 0, 0],
      Shin: [knee, 0, 0],
      Foot: [0.55 * reach * forward - 0.35 * knee, 0, 0],
      Arm: [reach * forward, 0, -0.1],
      Forearm: [-0.35 - 0.9 * effort, 0, 0],
      Ear: [-0.3 * effort + 0.1 * wave(2 * t), 0, 0],
    };
  });
  /** @type {Record<string, Triple>} */
  const trunk = {
    Hips: [0.1 * effort, -0.1 * wave(t), 0],
    Chest: [0.05 + 0.15 * effort, 0.22 * wave(t), 0],
    Head: [-0.04 - 0.16 * effort, -0.1 * wave(t), 0.03 * wave(t)],
    Scarf: [-0.15 - 0.3 * effort + 0.12 * wave(2 * t), 0, 0.2 * wave(t)],
  };
  const turns = { ...sides, ...trunk, ...wag(t, 0.2, 0.25 * effort) };
  return { turns, lift: 0.12 * effort * wave(t) ** 4, smile: 0.6 * effort };
}

/** @param {number} t @returns {Pose} */
function jump(t) {
  const flight = Math.max(1 - ((t - 0.5) / 0.25) ** 2, 0);
  const squat = pulse(t, 0.15, 0.15) + pulse(t, 0.83, 0.17);
  const stretch = pulse(t, 0.48, 0.32);
  const sides = bothSides((offset) => ({
    ...crouch(0.85 * squat + (0.2 + offset) * flight),
    Arm: [0.7 * squat, 0, 1.45 * stretch],
    Forearm: [-0.3, 0, 0.4 * stretch],
    Ear: [0, 0, -0.4 * squat],
  }));
  /** @type {Record<string, Triple>} */
  const trunk = { Chest: [0.35 * squat - 0.12 * stretch, 0, 0], Head: [-0.15 * stretch, 0, 0] };
  const turns = { ...sides, ...trunk, ...wag(0, 0, 0.3 * stretch) };
  return { turns, lift: 0.55 * flight, smile: stretch, blink: pulse(t, 0.83, 0.1) };
}

/** @param {number} t @returns {Pose} */
function greet(t) {
  const { turns } = idle(t);
  turns.ArmR = [-0.35, 0, -1.15 + 0.1 * wave(4 * t)];
  turns.ForearmR = [0, 0, -0.5 + 0.35 * wave(4 * t - 0.1)];
  turns.HandR = [0, 0, 0.3 * wave(4 * t - 0.2)];
  turns.Chest = [0, 0, -0.08];
  turns.Head = [-0.1, 0, -0.12 + 0.04 * wave(2 * t)];
  return { turns: { ...turns, ...wag(3 * t, 0.25) }, smile: 1, blink: pulse(t, 0.75, 0.06) };
}

/** @param {number} t @returns {Pose} */
function dance(t) {
  const beat = wave(2 * t);
  const sides = bothSides((offset) => ({
    ...crouch(0.3 + 0.2 * wave(4 * t + 0.25) + 0.5 * Math.max(wave(2 * t + offset), 0)),
    Arm: [-0.4, 0, 0.7 + 0.65 * wave(2 * t + offset)],
    Forearm: [-0.5, 0, 0.5 + 0.4 * wave(2 * t + offset - 0.1)],
    Ear: [0, 0, 0.2 * wave(4 * t)],
  }));
  /** @type {Record<string, Triple>} */
  const trunk = {
    Hips: [0, 0.45 * wave(t), 0],
    Chest: [0, 0, 0.15 * beat],
    Head: [0.08 * wave(4 * t), 0, 0.12 * beat],
  };
  const turns = { ...sides, ...trunk, ...wag(2 * t, 0.35) };
  return { turns, sway: -0.05 * beat, smile: 1, blink: ramp(0.3, 0.6, -wave(t)) };
}

/** Each loops on the spot; `pose` takes the share of the clip that has passed. @type {{name: string, seconds: number, pose(t: number): Pose}[]} */
export const CLIPS = [
  { name: "Idle", seconds: 4, pose: idle },
  { name: "Walk", seconds: 0.9, pose: (t) => stride(t, 0) },
  { name: "Run", seconds: 0.55, pose: (t) => stride(t, 1) },
  { name: "Jump", seconds: 1.1, pose: jump },
  { name: "Wave", seconds: 2.4, pose: greet },
  { name: "Dance", seconds: 2, pose: dance },
];
