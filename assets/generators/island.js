// Floating ground, whose lawn is flat at y = 0.
import { stillModel } from "./model-writer.js";
import { noise, ramp, seededRandom } from "./noise.js";
import { blend, cushion, deform, ellipsoid, faceted, lathe, limb, paint, TURN } from "./shapes.js";

/** @import { Vector3 } from "three" */

/** Pushes a point in or out, so that a circle becomes a coastline. @param {Vector3} point */
function bendCoast(point) {
  const angle = Math.atan2(point.x, point.z);
  const reach = 1 + 0.035 * Math.sin(3 * angle + 1) + 0.02 * Math.sin(5 * angle);
  point.set(point.x * reach, point.y, point.z * reach);
}

/** @param {number} radius @param {number} sides @param {number} rings */
function lawn(radius, sides, rings) {
  const top = Array.from({ length: rings + 1 }, (_, i) => [(radius - 0.25) * (1 - i / rings), 0]);
  const edge = [
    [-0.25, -0.3],
    [0.03, -0.32],
    [0.09, -0.22],
    [0.05, -0.09],
    [-0.07, -0.015],
  ];
  const turf = deform(lathe([...edge.map(([out, y]) => [radius + out, y]), ...top], sides), (p) => {
    const angle = Math.atan2(p.x, p.z);
    p.y -= ramp(-0.1, -0.3, p.y) * (0.07 * Math.sin((sides / 6) * angle) + 0.04 * Math.sin(7 * angle));
    bendCoast(p);
  });
  return paint(turf, (p) => {
    const patches = blend(0x62b53f, 0x9bd24f, ramp(0.2, 0.8, noise(p.x * 0.8, 3, p.z * 0.8)));
    return blend(patches, 0x459a3e, ramp(-0.02, -0.3, p.y));
  });
}

/** @param {number} radius @param {number} sides */
function cliff(radius, sides) {
  const outline = [
    [0, -0.88],
    [0.2, -0.72],
    [0.42, -0.58],
    [0.6, -0.42],
    [0.8, -0.3],
    [0.92, -0.17],
    [0.97, -0.04],
  ];
  const rock = deform(
    lathe(
      outline.map(([out, y]) => [out * radius, y * radius]),
      sides,
    ),
    (p) => {
      const roughness = ramp(-0.05, -0.2, p.y / radius);
      const bulge = 1 + 0.22 * roughness * (noise(p.x * 2, p.y * 2, p.z * 2) - 0.55);
      bendCoast(p.set(p.x * bulge, p.y + 0.12 * radius * roughness * (noise(p.z * 3, 5, p.x * 3) - 0.5), p.z * bulge));
    },
  );
  return paint(faceted(rock), (p, _, i) => {
    const soil = blend(0xa86c44, 0xd29a62, noise(Math.floor(i / 3), 0, 0));
    return blend(soil, 0x80739a, ramp(-0.2, -0.65, p.y / radius));
  });
}

function steppingStones() {
  const random = seededRandom(4);
  const places = [
    [1.12, -0.3],
    [0.8, 0.15],
    [0.62, 0.68],
    [0.35, 1.2],
    [0.55, 2.05],
    [0.9, 2.55],
    [1.05, 3.1],
  ];
  return places.map(([x, z]) => {
    const stone = cushion([0, 0, 0], [random(0.2, 0.27), 0.025, random(0.16, 0.2)], 10);
    return paint(stone.rotateY(random(-0.5, 0.5)).translate(x, -0.005, z), blend(0xd9c8a9, 0xefe2c8, random()));
  });
}

/** A pond at the front left, whose stream falls over the edge. */
function waterworks() {
  const random = seededRandom(9);
  const centre = 2.55;
  const pond = paint(
    lathe(
      [
        [0.85, 0],
        [0.8, 0.025],
        [0.55, 0.025],
        [0, 0.025],
      ],
      24,
    ),
    (p) => blend(0x1f9fdc, 0x7fe0f0, ramp(0.4, 0.85, Math.hypot(p.x, p.z))),
  ).translate(0, 0, centre);
  const course = [
    [0, 3.2],
    [0, 3.55],
    [-0.03, 3.85],
    [-0.3, 4.08],
    [-1.1, 4.2],
    [-2.4, 4.25],
    [-4, 4.27],
  ];
  const strands = [-2, -1, 0, 1, 2].map((i) => {
    const points = course.map(([y, z], at) => [i * 0.11, y - 0.025, z, at === course.length - 1 ? 0.01 : 0.075]);
    return paint(limb(points, 26, 6), (p) =>
      blend(0x55c8ee, 0xf2fdff, ramp(0.4, 0.9, noise(i * 3, p.y * 2.5, p.z * 2) - p.y * 0.08)),
    );
  });
  const pebbles = Array.from({ length: 15 }, (_, i) => {
    const angle = 0.52 + (i / 14) * (TURN - 1.04);
    const pebble = ellipsoid([0, 0.02, 0.86], [random(0.14, 0.19), random(0.07, 0.12), random(0.1, 0.14)], 8);
    return paint(pebble.rotateY(angle).translate(0, 0, centre), blend(0x9598ad, 0xd2cfd2, random()));
  });
  const pads = [
    [-0.3, -0.2, 0.17],
    [0.3, 0.1, 0.13],
  ].map(([x, z, size]) => paint(ellipsoid([x, 0.03, centre + z], [size, 0.012, size], 10), 0x4db257));
  const [water, banks] = [
    [pond, ...strands],
    [...pebbles, ...pads],
  ].map((parts) => parts.map((part) => part.rotateY(-0.7)));
  return { water, banks };
}

/** About 4 units in radius, with a path and a pond. */
export function island() {
  const { water, banks } = waterworks();
  return stillModel("Island", [
    [{ name: "Ground", roughness: 1 }, [lawn(4, 120, 8), cliff(4, 30), ...steppingStones(), ...banks]],
    [{ name: "Water", roughness: 0.25, emissive: 0x174a60 }, water],
  ]);
}

/** A bare platform, about 1.5 units in radius. */
export const islet = () =>
  stillModel("Islet", [[{ name: "Ground", roughness: 1 }, [lawn(1.5, 48, 3), cliff(1.5, 12)]]]);
