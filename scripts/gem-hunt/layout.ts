// Where everything is. North, away from the camera, is -Z.
import type { Placement } from "../showcase/props.js";

export type Point = [x: number, y: number, z: number];

export const START: Point = [0, 0, 1.2];

/** An islet's radius is 1.5 times its size. After a fall, the fox returns to the `haven` of the last one that it trod. */
export const ISLETS: (Placement & { haven: Point })[] = [
  { x: 0, y: 0, z: 0, size: 3, haven: START },
  { x: 5, y: 0.4, z: -5.4, size: 1.1, turn: 1, haven: [5, 0.4, -5.4] },
  { x: 3, y: 0.8, z: -12.4, size: 2.7, turn: 2, haven: [3.8, 0.8, -9.3] },
  { x: -12.5, y: 0.8, z: -12.6, size: 2.5, turn: 3, haven: [-10, 0.8, -12.4] },
  { x: -12.5, y: 3.4, z: -19.8, size: 1.5, turn: 4, haven: [-12.5, 3.4, -19.4] },
];

/** An islet that sails `reach` either way along X, and back in `period` seconds. */
export const FERRY = { x: -4.9, y: 0.8, z: -12.4, reach: 1.7, period: 6 };
export const SPRING: Placement = { x: -12.5, y: 0.8, z: -15, size: 3.2 };

const fenceAt = (turn: number): [string, Placement] => [
  "fence",
  { x: 3.7 * Math.sin(turn), z: 3.7 * Math.cos(turn), size: 1.2, turn },
];

/** Props that the fox cannot pass. */
export const WALLS: [string, Placement][] = [
  ["cherry", { x: -1.9, z: -2.2, size: 1.15 }],
  ["pine", { x: 0.6, z: -3.1, size: 0.9 }],
  ["rock", { x: 2.8, z: 1.7, size: 1.5 }],
  ["rock", { x: -2.9, z: -1, size: 1, turn: 2 }],
  ...[0, 1, 2, 3, 4, 5, 6].map((i) => fenceAt(-1.6 + 0.32 * i)),
  ["pine", { x: 3, y: 0.8, z: -12.4, size: 0.85 }],
  ["rock", { x: 5.2, y: 0.8, z: -14.9, size: 1.2, turn: 1 }],
  ["rock", { x: -14.6, y: 0.8, z: -14.2, size: 1.6, turn: 4 }],
  ...[-13.2, -12, -10.8].map((z): [string, Placement] => ["fence", { x: -11, y: 0.8, z, size: 1.2, turn: 1.57 }]),
  ["pine", { x: -13.3, y: 3.4, z: -21, size: 0.8 }],
];

export const GEMS: Point[] = [
  [-2.2, 0.6, 0.6],
  [0, 0.6, -1.2],
  [2.4, 0.6, -1.6],
  [5, 1, -5.4],
  [5.9, 1.4, -12],
  [3, 1.4, -15.3],
  [0.1, 1.4, -12.4],
  [-4.9, 1.5, -12.4],
  [-14.6, 1.4, -12],
  [-12.5, 1.4, -10.2],
  [-12.5, 5.2, -15],
  [-12.5, 4, -19.8],
];

/** Each burr goes round an ellipse with these radii along X and Z, at `pace` radians a second. */
export const BURRS: { centre: Point; radii: [number, number]; pace: number; start: number }[] = [
  { centre: [3, 0.8, -12.4], radii: [2.1, 2.1], pace: 1.1, start: 0 },
  { centre: [3, 0.8, -12.4], radii: [2.1, 2.1], pace: 1.1, start: Math.PI },
  { centre: [-13.3, 0.8, -11.9], radii: [0.5, 1.6], pace: 1.5, start: 0 },
];
