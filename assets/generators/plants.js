// Each stands on the origin.
import { stillModel } from "./model-writer.js";
import { ramp, seededRandom } from "./noise.js";
import { blend, deform, ellipsoid, lathe, limb, paint, TURN } from "./shapes.js";

/** @import { Shape } from "./shapes.js" */

const BARK = 0x86573a;

/** @param {string} name @param {Shape[]} shapes */
const plant = (name, shapes) => stillModel(name, [[{ name, roughness: 0.85 }, shapes]]);

/** Balls of x, y, z and radius, darker below. @param {number[][]} balls @param {number} shade @param {number} light */
function foliage(balls, shade, light) {
  return balls.map(([x, y, z, radius]) =>
    paint(ellipsoid([x, y, z], [radius, radius * 0.86, radius], radius > 0.45 ? 18 : 14), (_, normal) =>
      blend(shade, light, ramp(-0.7, 0.9, normal.y)),
    ),
  );
}

/** @param {string} name @param {number} shade @param {number} light */
export function roundTree(name, shade, light) {
  const trunk = limb([
    [0, -0.05, 0, 0.24],
    [0.02, 0.3, 0, 0.14],
    [0.1, 0.9, 0, 0.115],
    [0, 1.7, 0, 0.09],
  ]);
  const branch = limb(
    [
      [0.08, 0.85, 0, 0.07],
      [-0.3, 1.2, 0.1, 0.06],
      [-0.5, 1.6, 0.1, 0.045],
    ],
    5,
    7,
  );
  const crown = [
    [0, 2.15, 0, 0.76],
    [-0.66, 1.8, 0.15, 0.5],
    [0.64, 1.85, 0.1, 0.54],
    [0.08, 1.8, 0.56, 0.44],
    [0, 1.8, -0.55, 0.52],
    [-0.4, 2.3, 0.42, 0.36],
    [0.35, 2.55, 0.12, 0.42],
  ];
  return plant(name, [paint(trunk, BARK), paint(branch, BARK), ...foliage(crown, shade, light)]);
}

export function pine() {
  const tiers = [0, 1, 2, 3].map((tier) => {
    const radius = 0.74 - 0.145 * tier;
    const skirt = lathe(
      [
        [0, 0.1],
        [radius * 0.9, 0],
        [radius, 0.05],
        [radius * 0.88, 0.16],
        [radius * 0.45, 0.48],
        [0, 0.85],
      ],
      24,
    );
    deform(skirt, (p) => (p.y += 0.055 * Math.hypot(p.x, p.z) * Math.cos(8 * Math.atan2(p.x, p.z))));
    return paint(skirt, (p) => blend(0x45ad6c, 0x17664f, ramp(0, 0.55, p.y))).translate(0, 0.45 + 0.43 * tier, 0);
  });
  return plant("Pine", [
    paint(
      lathe(
        [
          [0.16, -0.05],
          [0.11, 0.2],
          [0.1, 0.6],
        ],
        10,
      ),
      BARK,
    ),
    ...tiers,
  ]);
}

export function bush() {
  const leaves = foliage(
    [
      [0, 0.2, 0, 0.36],
      [0.33, 0.12, 0.08, 0.25],
      [-0.3, 0.1, 0.1, 0.23],
    ],
    0x247a45,
    0x6cc24e,
  );
  const berries = [
    [0.1, 0.36, 0.29],
    [-0.17, 0.41, 0.2],
    [0.4, 0.24, 0.26],
    [-0.33, 0.2, 0.29],
    [0.1, 0.42, -0.24],
  ];
  return plant("Bush", [...leaves, ...berries.map(([x, y, z]) => paint(ellipsoid([x, y, z], 0.04, 6), 0xf0434f))]);
}

/** @param {number} count @param {number} seed */
function blades(count, seed) {
  const random = seededRandom(seed);
  return Array.from({ length: count }, (_, i) => {
    const height = random(0.13, 0.24);
    const blade = limb(
      [
        [0.02, 0, 0, 0.022],
        [0.04, height * 0.6, 0, 0.017],
        [0.1, height, 0, 0.003],
      ],
      2,
      3,
    );
    return paint(blade, (p) => blend(0x4fa83c, 0xb4e25c, p.y / 0.25)).rotateY((i / count) * TURN + random());
  });
}

export const grass = () => plant("Grass", blades(5, 1));

/** @param {string} name @param {number} colour */
export function flower(name, colour) {
  const petals = [0, 1, 2, 3, 4].map((i) =>
    paint(ellipsoid([0.055, 0, 0], [0.045, 0.014, 0.033], 6), colour).rotateY((i / 5) * TURN),
  );
  const bloom = [...petals, paint(ellipsoid([0, 0.01, 0], [0.03, 0.02, 0.03], 6), 0xffb21e)];
  const stem = paint(
    limb(
      [
        [0, 0, 0, 0.011],
        [0, 0.27, 0.03, 0.009],
      ],
      1,
      4,
    ),
    0x4fa83c,
  );
  return plant(name, [stem, ...blades(2, 2), ...bloom.map((part) => part.rotateX(0.55).translate(0, 0.28, 0.03))]);
}

/** A red cap of radius 1 with white spots, whose rim is at y = 0. @param {number} sides */
export function spottedCap(sides) {
  const dome = Array.from({ length: 9 }, (_, i) => [Math.cos((i / 32) * TURN), 0.72 * Math.sin((i / 32) * TURN)]);
  const cap = paint(lathe([[0, 0], [0.85, -0.08], [0.97, -0.07], ...dome], sides), (p) =>
    Math.hypot(p.x, p.z) < 0.9 && p.y < 0.01 ? 0xf3d9b1 : blend(0xdc2f38, 0xff5a40, ramp(0, 0.7, p.y)),
  );
  const spots = Array.from({ length: 11 }, (_, i) => {
    const size = 0.12 + 0.03 * (i % 3);
    const spot = ellipsoid([0, 0.982, 0], [size, 0.035, size], Math.ceil(sides * 0.4));
    return paint(
      spot
        .rotateX(0.3 + 0.32 * Math.sqrt(i))
        .rotateY(i * 2.4)
        .scale(1, 0.72, 1),
      0xfff6e6,
    );
  });
  return [cap, ...spots];
}

export function mushroom() {
  const stalk = paint(
    lathe(
      [
        [0.06, 0],
        [0.07, 0.06],
        [0.045, 0.2],
      ],
      10,
    ),
    0xfff0d6,
  );
  return plant("Mushroom", [
    stalk,
    ...spottedCap(12).map((part) => part.scale(0.16, 0.17, 0.16).translate(0, 0.19, 0)),
  ]);
}
