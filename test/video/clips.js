import { fileURLToPath } from "node:url";

export const FPS = 10;
export const COUNT = 20;

export const fixture = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));

/** At `x` and `y` from 0 to 1. The left half's grey counts the frames; the right is orange over half-clear blue. */
export function pixelOf(frame, x, y) {
  const grey = 20 + 11 * frame;
  return x < 0.5 ? [grey, grey, grey, 255] : y < 0.5 ? [230, 120, 20, 255] : [30, 60, 200, 128];
}

export const frameOf = ([, green]) => Math.round((green - 20) / 11) + 0;
