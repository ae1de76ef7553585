import { withMorphs } from "../model-writer.js";
import { deform, ellipsoid, paint } from "../shapes.js";
import { CREAM } from "./palette.js";
import { bind, SIDES } from "./skeleton.js";

/**
 * @import { Layer } from "../model-writer.js"
 * @import { Shape } from "../shapes.js"
 */

export const FACE_MORPHS = ["Blink", "Smile"];

/** @param {number} colour @param {(blink: number, smile: number) => Shape} form */
const feature = (colour, form) => bind(paint(withMorphs(form(0, 0), [form(1, 0), form(0, 1)]), colour), "Head");

/** @returns {Layer[]} */
export function faceLayers() {
  /** @param {Shape} shape @param {number} x */
  const atEye = (shape, x) =>
    shape
      .rotateX(-0.12)
      .rotateY(0.42 * x)
      .translate(0.128 * x, 1.222, 0.247);
  const eyes = SIDES.map(([, x]) =>
    feature(0x1d1418, (blink) => {
      const eye = ellipsoid([0, 0, 0], [0.043, 0.06 - 0.049 * blink, 0.024]);
      return atEye(
        deform(eye, (p) => (p.y -= blink * 11 * p.x ** 2)),
        x,
      );
    }),
  );
  const glints = SIDES.map(([, x]) =>
    feature(0xffffff, (blink) => atEye(ellipsoid([-0.012, 0.024, 0.019 - 0.05 * blink], [0.014, 0.016, 0.007], 8), x)),
  );
  const brows = SIDES.map(([, x]) =>
    feature(CREAM, (_, smile) =>
      ellipsoid([0.125 * x, 1.318 + 0.012 * smile, 0.213 - 0.007 * smile], [0.034, 0.018, 0.016], 8),
    ),
  );
  const nose = feature(0x1d1418, () => ellipsoid([0, 1.14, 0.372], [0.038, 0.027, 0.027], 12));
  const mouth = feature(0x9c2433, (_, smile) =>
    deform(
      ellipsoid([0, 1.05 - 0.012 * smile, 0.265], [0.066, 0.018 + 0.03 * smile, 0.06], 12),
      (p) => (p.y += 4 * p.x ** 2),
    ),
  );
  return [
    [{ name: "Eyes", roughness: 0.25 }, [...eyes, nose]],
    [{ name: "Glints", roughness: 1, emissive: 0xcccccc }, glints],
    [{ name: "Features", roughness: 0.9 }, [...brows, mouth]],
  ];
}
