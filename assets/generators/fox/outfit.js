import { cushion, deform, ellipsoid, lathe, limb, paint, ring } from "../shapes.js";
import { CREAM, DARK, GOLD, LEATHER, SCARF, TUNIC } from "./palette.js";
import { bind, SIDES } from "./skeleton.js";

function clothes() {
  const tunic = lathe(
    [
      [0, 0.41],
      [0.2, 0.39],
      [0.235, 0.395],
      [0.238, 0.425],
      [0.233, 0.435],
      [0.218, 0.5],
      [0.208, 0.58],
      [0.205, 0.66],
      [0.195, 0.74],
      [0.175, 0.83],
      [0.13, 0.91],
      [0, 0.96],
    ],
    24,
  );
  paint(tunic.scale(1, 1, 0.88), (p) => (p.y < 0.43 ? CREAM : TUNIC));
  const loose = limb(
    [
      [0, 0.91, 0, 0.035],
      [0.015, 0.8, 0.08, 0.052],
      [0.04, 0.68, 0.11, 0.055],
    ],
    8,
  );
  paint(loose.scale(1, 1, 0.4).translate(0.1, 0, 0.16), (p) => (Math.abs(p.y - 0.71) < 0.02 ? CREAM : SCARF));
  const sleeves = SIDES.map(([side, x]) => {
    const sleeve = limb(
      [
        [0.14 * x, 0.86, 0, 0.07],
        [0.24 * x, 0.745, 0, 0.074],
      ],
      3,
      12,
    );
    return bind(paint(sleeve, TUNIC), `Arm${side}`);
  });
  return [
    bind(tunic, "Hips", "Chest"),
    bind(paint(ring(0.145, 0.06).translate(0, 0.92, 0.01), SCARF), "Chest"),
    bind(paint(ellipsoid([0.1, 0.895, 0.165], 0.052, 10), SCARF), "Scarf"),
    bind(loose, "Scarf"),
    bind(paint(cushion([0, 0.75, -0.22], [0.14, 0.13, 0.08]), 0xe8b04e), "Chest"),
    ...sleeves,
  ];
}

function leather() {
  const boots = SIDES.flatMap(([side, x]) => {
    const boot = deform(
      ellipsoid([0.118 * x, 0.055, 0.045], [0.088, 0.085, 0.135], 16),
      (p) => (p.y = Math.max(p.y, 0)),
    );
    const shaft = lathe(
      [
        [0.072, 0.06],
        [0.07, 0.16],
        [0.086, 0.17],
        [0.088, 0.21],
        [0.05, 0.215],
      ],
      14,
    );
    return [
      bind(
        paint(boot, (p) => (p.y < 0.02 ? DARK : LEATHER)),
        `Foot${side}`,
      ),
      bind(
        paint(shaft.translate(0.114 * x, 0, 0), (p) => (p.y > 0.165 ? 0xc98a52 : LEATHER)),
        `Shin${side}`,
        `Foot${side}`,
      ),
    ];
  });
  const belt = ring(0.205, 0.018).scale(1, 1.7, 0.89).translate(0, 0.56, 0);
  const flap = cushion([0, 0.83, -0.228], [0.147, 0.06, 0.086], 12);
  return [...boots, bind(paint(belt, LEATHER), "Hips"), bind(paint(flap, LEATHER), "Chest")];
}

/** @returns {import("../model-writer.js").Layer[]} */
export function outfitLayers() {
  const buckle = bind(paint(cushion([0, 0.56, 0.198], [0.042, 0.036, 0.012], 12), GOLD), "Hips");
  return [
    [{ name: "Cloth", roughness: 0.8 }, clothes()],
    [{ name: "Leather", roughness: 0.5 }, leather()],
    [{ name: "Brass", roughness: 0.35, metalness: 0.6 }, [buckle]],
  ];
}
