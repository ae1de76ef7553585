import { ModelWriter, withMorphs } from "./model-writer.js";
import { ramp } from "./noise.js";
import { blend, deform, ellipsoid, limb, paint, TURN } from "./shapes.js";

const BLUE = 0x2f7df0;
const SHOULDER = 0.07;

function feathers() {
  const body = paint(ellipsoid([0, 0, 0], [0.12, 0.115, 0.2], 12), (p) =>
    blend(BLUE, 0xffe9c4, ramp(0.02, -0.04, p.y)),
  );
  const sides = [1, -1].flatMap((x) => {
    const wing = deform(ellipsoid([0.27 * x, 0.04, 0.02], [0.23, 0.016, 0.11], 12), (p) => (p.z -= 0.6 * p.x ** 2));
    return [
      paint(wing, (p) => blend(BLUE, 0x9fe3ff, ramp(0.25, 0.48, Math.abs(p.x)))),
      paint(ellipsoid([0, 0, -0.25], [0.04, 0.012, 0.13], 8).rotateY(0.14 * x), 0x2350b8),
      paint(ellipsoid([0.06 * x, 0.095, 0.235], 0.016, 6), 0x14101c),
    ];
  });
  const beak = limb(
    [
      [0, 0.06, 0.25, 0.032],
      [0, 0.05, 0.34, 0.003],
    ],
    1,
    6,
  );
  return [body, paint(ellipsoid([0, 0.07, 0.17], 0.095, 12), BLUE), paint(beak, 0xffb020), ...sides];
}

/** Bends what lies beyond the shoulders. @param {import("./shapes.js").Shape} shape @param {number} angle */
function flap(shape, angle) {
  return deform(shape.clone(), (p) => {
    const span = Math.max(Math.abs(p.x) - SHOULDER, 0);
    const bend = angle * ramp(0, 0.25, span);
    p.x -= Math.sign(p.x) * span * (1 - Math.cos(bend));
    p.y += span * Math.sin(bend);
  });
}

/** A bird that faces +Z, a unit from wing tip to wing tip, and flaps by morph targets in the clip "KeyAction". */
export function bird() {
  const writer = new ModelWriter();
  const shapes = feathers().map((shape) => withMorphs(shape, [flap(shape, 0.95), flap(shape, -0.75)]));
  const node = writer.addMesh("Bird", [[{ name: "Feathers", roughness: 0.7 }, shapes]], ["WingsUp", "WingsDown"]);
  const strokes = Array.from({ length: 17 }, (_, i) => Math.sin((i / 16) * TURN));
  const keys = strokes.map((up) => [Math.max(up, 0), Math.max(-up, 0)]);
  writer.addClip("KeyAction", 0.6, [{ node, path: "weights", keys }]);
  return writer.toBytes();
}
