import { Float32BufferAttribute, Vector3 } from "three";
import { ramp } from "../noise.js";
import { pointsOf } from "../shapes.js";

/**
 * @import { Shape, Triple } from "../shapes.js"
 * @typedef {{name: string, parent?: string, at: Triple}} Joint `at` is in model space; at rest no joint is turned.
 */

/** The fox faces +Z, so its left is +X. */
export const SIDES = /** @type {const} */ ([
  ["L", 1],
  ["R", -1],
]);

/** Parents come first. @type {Joint[]} */
export const JOINTS = [
  { name: "Hips", at: [0, 0.5, 0] },
  { name: "Chest", parent: "Hips", at: [0, 0.68, 0] },
  { name: "Head", parent: "Chest", at: [0, 0.95, 0] },
  { name: "Scarf", parent: "Chest", at: [0.11, 0.9, 0.15] },
  { name: "Tail1", parent: "Hips", at: [0, 0.5, -0.15] },
  { name: "Tail2", parent: "Tail1", at: [0, 0.5, -0.42] },
  { name: "Tail3", parent: "Tail2", at: [0, 0.72, -0.62] },
  ...SIDES.flatMap(
    /** @returns {Joint[]} */ ([side, x]) => [
      { name: `Ear${side}`, parent: "Head", at: [0.18 * x, 1.36, 0] },
      { name: `Arm${side}`, parent: "Chest", at: [0.17 * x, 0.84, 0] },
      { name: `Forearm${side}`, parent: `Arm${side}`, at: [0.28 * x, 0.69, 0] },
      { name: `Hand${side}`, parent: `Forearm${side}`, at: [0.35 * x, 0.55, 0.01] },
      { name: `Thigh${side}`, parent: "Hips", at: [0.105 * x, 0.47, 0] },
      { name: `Shin${side}`, parent: `Thigh${side}`, at: [0.11 * x, 0.28, 0.01] },
      { name: `Foot${side}`, parent: `Shin${side}`, at: [0.115 * x, 0.1, 0] },
    ],
  ),
];

/** @param {string} name */
export const jointIndex = (name) => JOINTS.findIndex((joint) => joint.name === name);

/** Where a joint rests, in model space. @param {string} name */
export const restOf = (name) => new Vector3(...JOINTS[jointIndex(name)].at);

/** Half the length over which one joint hands over to the next. */
const BLEND = 0.075;

/** Skins a shape to a chain of up to four joints. @param {Shape} shape @param {string[]} chain */
export function bind(shape, ...chain) {
  const places = chain.map(restOf);
  const joints = [];
  const weights = [];
  for (const point of pointsOf(shape)) {
    // How much of the vertex, out of 255, belongs to each joint or to those after it.
    const beyond = [255];
    for (let i = 1; i < chain.length; i++) {
      const direction = places[i].clone().sub(places[i - 1]);
      const past = point.clone().sub(places[i]).dot(direction.normalize());
      beyond.push(Math.round(beyond[i - 1] * ramp(-BLEND, BLEND, past)));
    }
    for (let i = 0; i < 4; i++) {
      const weight = (beyond[i] ?? 0) - (beyond[i + 1] ?? 0);
      weights.push(weight);
      joints.push(weight > 0 ? jointIndex(chain[i]) : 0);
    }
  }
  shape.setAttribute("skinIndex", new Float32BufferAttribute(joints, 4));
  return shape.setAttribute("skinWeight", new Float32BufferAttribute(weights, 4));
}
