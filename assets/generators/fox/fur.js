import { ramp } from "../noise.js";
import { blend, deform, ellipsoid, lathe, limb, paint } from "../shapes.js";
import { CREAM, DARK, ORANGE } from "./palette.js";
import { bind, SIDES } from "./skeleton.js";

function head() {
  const skull = deform(ellipsoid([0, 0, 0], [0.31, 0.275, 0.28], 40), (p) => {
    p.x *= 1 + 0.17 * Math.exp(-(((p.y + 0.08) / 0.11) ** 2));
  });
  paint(skull, (p) => {
    const cheekLine = -0.06 + 0.05 * Math.exp(-(((Math.abs(p.x) - 0.19) / 0.11) ** 2));
    const fur = blend(ORANGE, CREAM, ramp(0.018, -0.018, p.y - cheekLine) * ramp(-0.12, -0.02, p.z));
    return blend(fur, 0xff9d94, ramp(0.075, 0.02, Math.hypot(Math.abs(p.x) - 0.22, p.y + 0.065, p.z - 0.21)));
  });
  const muzzle = deform(ellipsoid([0, 0, 0], [0.125, 0.075, 0.15], 20), (p) => (p.x *= 1 - 2 * p.z));
  paint(muzzle, (p) => blend(CREAM, ORANGE, ramp(0.04, 0.065, p.y)));
  const tufts = SIDES.flatMap(([, x]) =>
    [0, 1].map((i) => {
      const tuft = limb(
        [
          [0.26 * x, 1.09 - 0.04 * i, 0.04, 0.075],
          [(0.43 - 0.05 * i) * x, 1.08 - 0.09 * i, 0.02, 0.008],
        ],
        3,
        8,
      );
      return paint(tuft, CREAM);
    }),
  );
  return [skull.translate(0, 1.18, 0), muzzle.translate(0, 1.115, 0.23), ...tufts].map((part) => bind(part, "Head"));
}

/** @param {string} side @param {number} x */
function ear(side, x) {
  const leaf = () =>
    lathe(
      [
        [0, -0.06],
        [0.1, -0.03],
        [0.125, 0.06],
        [0.118, 0.13],
        [0.095, 0.2],
        [0.075, 0.245],
        [0.05, 0.29],
        [0.022, 0.33],
        [0, 0.345],
      ],
      14,
    );
  const outer = paint(leaf().scale(1, 1, 0.5), (p) => blend(ORANGE, DARK, ramp(0.19, 0.25, p.y)));
  const inner = paint(leaf().scale(0.62, 0.66, 0.3).translate(0, 0.03, 0.04), (p) =>
    blend(CREAM, 0xffb3a3, ramp(0, 0.15, p.y)),
  );
  return [outer, inner].map((part) => bind(part.rotateZ(-0.33 * x).translate(0.17 * x, 1.37, 0), `Ear${side}`));
}

function tail() {
  const brush = limb(
    [
      [0, 0.5, -0.12, 0.05],
      [0, 0.48, -0.36, 0.12],
      [0, 0.62, -0.58, 0.19],
      [0, 0.87, -0.68, 0.145],
      [0, 1.1, -0.76, 0.01],
    ],
    26,
    16,
  );
  paint(brush, (p) => blend(ORANGE, CREAM, ramp(0.8, 0.86, p.y + 0.025 * Math.sin(p.x * 45))));
  return bind(brush, "Tail1", "Tail2", "Tail3");
}

/** @param {string} side @param {number} x */
function limbs(side, x) {
  const arm = limb([
    [0.16 * x, 0.85, 0, 0.058],
    [0.28 * x, 0.69, 0, 0.052],
    [0.35 * x, 0.55, 0.01, 0.048],
  ]);
  const leg = limb([
    [0.1 * x, 0.5, 0, 0.088],
    [0.11 * x, 0.28, 0.01, 0.066],
    [0.115 * x, 0.1, 0, 0.056],
  ]);
  return [
    bind(
      paint(arm, (p) => blend(ORANGE, DARK, ramp(0.64, 0.58, p.y))),
      `Arm${side}`,
      `Forearm${side}`,
    ),
    bind(paint(ellipsoid([0.365 * x, 0.515, 0.012], [0.066, 0.074, 0.06], 12), DARK), `Hand${side}`),
    bind(paint(ellipsoid([0.315 * x, 0.52, 0.045], 0.028, 8), DARK), `Hand${side}`),
    bind(paint(leg, ORANGE), `Thigh${side}`, `Shin${side}`),
  ];
}

/** @returns {import("../model-writer.js").Layer} */
export function furLayer() {
  const fur = [...head(), tail(), ...SIDES.flatMap(([side, x]) => [...ear(side, x), ...limbs(side, x)])];
  return [{ name: "Fur", roughness: 0.9 }, fur];
}
