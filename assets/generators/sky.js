import jpeg from "jpeg-js";
import { mix, noise, ramp } from "./noise.js";

const SIZE = 384;

/** The direction of a point on each face, +X, −X, +Y, −Y, +Z, −Z, by OpenGL's rule. @type {((s: number, t: number) => number[])[]} */
const FACES = [
  (s, t) => [1, -t, -s],
  (s, t) => [-1, -t, s],
  (s, t) => [s, 1, t],
  (s, t) => [s, -1, -t],
  (s, t) => [s, -t, 1],
  (s, t) => [-s, -t, -1],
];

/** sRGB by the height of the direction. The glow lies low, where a camera that looks down on an island sees it. */
const BANDS = [
  { height: -1, colour: [128, 150, 222] },
  { height: -0.62, colour: [226, 196, 226] },
  { height: -0.38, colour: [255, 226, 210] },
  { height: -0.18, colour: [178, 222, 246] },
  { height: 0.1, colour: [92, 172, 240] },
  { height: 1.001, colour: [44, 108, 212] },
];
const CLOUD = [255, 250, 246];

/** @param {number} x @param {number} y @param {number} z */
function cloudCover(x, y, z) {
  let density = 0;
  for (let scale = 1; scale <= 8; scale *= 2)
    density += noise(4 * scale * x + 20, 13 * scale * y, 4 * scale * z) / scale;
  return 0.7 * ramp(1, 1.4, density) * ramp(0.9, 0.5, Math.abs(y));
}

/** One face of a fair-weather sky, as a JPEG. @param {number} face */
export function skyFace(face) {
  const data = new Uint8Array(SIZE * SIZE * 4);
  for (let i = 0; i < SIZE * SIZE; i++) {
    const [x, y, z] = FACES[face]((((i % SIZE) + 0.5) / SIZE) * 2 - 1, ((Math.floor(i / SIZE) + 0.5) / SIZE) * 2 - 1);
    const length = Math.sqrt(x * x + y * y + z * z);
    const band = BANDS.findIndex(({ height }) => height > y / length);
    const [below, above] = [BANDS[band - 1], BANDS[band]];
    const share = (y / length - below.height) / (above.height - below.height);
    const cover = cloudCover(x / length, y / length, z / length);
    for (let channel = 0; channel < 3; channel++) {
      const clear = mix(below.colour[channel], above.colour[channel], mix(share, ramp(0, 1, share), 0.5));
      data[i * 4 + channel] = Math.round(mix(clear, CLOUD[channel], cover));
    }
  }
  return jpeg.encode({ width: SIZE, height: SIZE, data }, 95).data;
}
