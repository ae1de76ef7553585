import { IcosahedronGeometry } from "three";
import { stillModel } from "./model-writer.js";
import { noise, ramp } from "./noise.js";
import { spottedCap } from "./plants.js";
import { blend, box, cushion, deform, ellipsoid, faceted, lathe, limb, paint, ring, smooth, TURN } from "./shapes.js";

const WOOD = 0xa96c3e;

export function rock() {
  const stone = deform(smooth(new IcosahedronGeometry(0.4, 1)), (p) => {
    p.multiplyScalar(0.7 + 0.6 * noise(p.x * 4 + 9, p.y * 4, p.z * 4)).y *= 0.75;
  });
  const shape = paint(faceted(stone), (_, normal) => blend(0x7d819c, 0xbdbcc4, ramp(-0.3, 1, normal.y)));
  return stillModel("Rock", [[{ name: "Stone", roughness: 0.9 }, [shape.translate(0, 0.1, 0)]]]);
}

/** One unit long, along X; lengths set end to end join up. */
export function fence() {
  const pickets = [-0.375, -0.125, 0.125, 0.375].map((x, i) => {
    const top = 0.52 + 0.04 * (i % 2);
    const picket = lathe(
      [
        [0.085, 0],
        [0.085, top],
        [0, top + 0.08],
      ],
      4,
    ).rotateY(TURN / 8);
    return paint(faceted(picket.scale(1, 1, 0.35)), 0xfff4e0).translate(x, 0, 0);
  });
  const rails = [0.17, 0.4].map((y) => paint(box([0, y, -0.035], [1, 0.06, 0.03]), 0xe8d5b8));
  return stillModel("Fence", [[{ name: "Paint", roughness: 0.7 }, [...pickets, ...rails]]]);
}

/** Centred on the origin. */
export function gem() {
  const cut = faceted(
    lathe(
      [
        [0, -0.22],
        [0.19, 0.04],
        [0.19, 0.07],
        [0.11, 0.16],
        [0, 0.16],
      ],
      7,
    ),
  );
  paint(cut, (p, normal) => blend(0xff9500, 0xffe566, ramp(-0.8, 0.9, normal.y * 0.4 + normal.x + p.y)));
  return stillModel("Gem", [[{ name: "Gem", roughness: 0.2, metalness: 0.2, emissive: 0x8a5400 }, [cut]]]);
}

export function cloud() {
  const puffs = [
    [0, 0.2, 0, 0.85],
    [0.95, 0, 0.1, 0.62],
    [-0.9, 0, 0, 0.58],
    [1.6, -0.12, 0, 0.36],
    [-1.5, -0.12, 0.1, 0.34],
    [0.2, -0.05, 0.6, 0.5],
  ];
  const shapes = puffs.map(([x, y, z, radius]) => {
    const puff = deform(
      ellipsoid([x, y, z], radius, 14),
      (p) => (p.y = p.y < -0.15 ? -0.15 + 0.4 * (p.y + 0.15) : p.y),
    );
    return paint(puff, 0xa5a09a);
  });
  return stillModel("Cloud", [[{ name: "Cloud", roughness: 1, emissive: 0xc2c4d8 }, shapes]]);
}

/** A toadstool to live in, with its door towards +Z. */
export function cottage() {
  const wall = lathe(
    [
      [0.8, -0.02],
      [0.88, 0.2],
      [0.9, 0.55],
      [0.84, 1],
      [0.72, 1.45],
      [0.66, 1.7],
    ],
    28,
  );
  const roof = spottedCap(32).map((part) => part.scale(1.35, 1.45, 1.35).rotateZ(0.06).translate(0, 1.62, 0));
  const arch = limb(
    [
      [-0.33, 0, 0.8],
      [-0.34, 0.6, 0.85],
      [-0.22, 0.93, 0.85],
      [0, 1.03, 0.85],
      [0.22, 0.93, 0.85],
      [0.34, 0.6, 0.85],
      [0.33, 0, 0.8],
    ].map((point) => [...point, 0.06]),
    20,
    8,
  );
  const planks = [-0.22, -0.075, 0.075, 0.22].map((x) =>
    paint(cushion([x, 0.46, 0.85], [0.078, 0.57 - Math.abs(x) * 0.45, 0.07], 10), 0x2f9fa8),
  );
  const windows = [-0.95, 0.95, Math.PI];
  /** @param {import("./shapes.js").Shape} shape @param {number} angle */
  const onWall = (shape, angle) => shape.rotateX(-0.15).translate(0, 0.9, 0.86).rotateY(angle);
  const frames = windows.flatMap((angle) =>
    [
      ring(0.19, 0.04, 16).rotateX(TURN / 4),
      box([0, 0, 0.025], [0.38, 0.03, 0.03]),
      box([0, 0, 0.025], [0.03, 0.38, 0.03]),
    ].map((part) => paint(onWall(part, angle), WOOD)),
  );
  const panes = windows.map((angle) => paint(onWall(ellipsoid([0, 0, 0], [0.19, 0.19, 0.025], 10), angle), 0x8a6a20));
  const chimney = lathe(
    [
      [0.13, 0],
      [0.12, 0.45],
      [0.17, 0.46],
      [0.17, 0.57],
      [0.09, 0.57],
      [0.09, 0.4],
    ],
    8,
  );
  const parts = [
    paint(wall, (p) => blend(0xe6c797, 0xfff3dc, ramp(0, 0.6, p.y))),
    paint(arch, WOOD),
    paint(cushion([0, 0.46, 0.85], [0.31, 0.53, 0.052], 12), 0x1b6870),
    paint(ellipsoid([0.19, 0.48, 0.94], 0.04, 8), 0xffcb45),
    paint(cushion([0, 0.02, 1], [0.42, 0.06, 0.22], 12), 0xb5b2bd),
    paint(faceted(chimney).rotateZ(-0.15).translate(0.65, 2.3, -0.2), 0xa7a0ae),
  ];
  return stillModel("Cottage", [
    [{ name: "Walls", roughness: 0.85 }, [...parts, ...planks, ...frames]],
    [{ name: "Roof", roughness: 0.5 }, roof],
    [{ name: "Windows", roughness: 0.3, emissive: 0xffc65c }, panes],
  ]);
}
