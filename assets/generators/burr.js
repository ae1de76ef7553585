import { IcosahedronGeometry, Quaternion, Vector3 } from "three";
import { stillModel } from "./model-writer.js";
import { ramp } from "./noise.js";
import { blend, box, ellipsoid, lathe, paint, pointsOf, smooth } from "./shapes.js";

const UP = new Vector3(0, 1, 0);

/** A cross, prickly ball, centred on the origin. */
export function burr() {
  const spikes = pointsOf(smooth(new IcosahedronGeometry(1, 1)))
    .filter(({ y, z }) => z < 0.7 && y > -0.7)
    .map((direction) => {
      const spike = lathe(
        [
          [0.08, 0.26],
          [0, 0.5],
        ],
        4,
      );
      paint(spike, (p) => blend(0x4a2378, 0xff4f9a, ramp(0.26, 0.5, p.y)));
      return spike.applyQuaternion(new Quaternion().setFromUnitVectors(UP, direction.normalize()));
    });
  const eyes = [-1, 1].flatMap((side) => [
    paint(ellipsoid([0.11 * side, 0.06, 0.26], 0.08, 6), 0xffffff),
    paint(ellipsoid([0.1 * side, 0.06, 0.33], 0.035, 4), 0x140a20),
    paint(box([0, 0, 0], [0.18, 0.045, 0.06]).rotateZ(0.45 * side), 0x140a20).translate(0.11 * side, 0.14, 0.29),
  ]);
  const body = paint(ellipsoid([0, 0, 0], 0.31, 10), 0x4a2378);
  return stillModel("Burr", [[{ name: "Burr", roughness: 0.5 }, [body, ...spikes, ...eyes]]]);
}
