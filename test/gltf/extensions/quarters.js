export const [RED, GREEN, BLUE, WHITE, BLACK] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
  [1, 1, 1],
  [0, 0, 0],
];

/** The colours of `quarters`, in reading order. */
export const QUARTERS = [RED, GREEN, BLUE, WHITE];

/** A 16×16 picture. */
export function quarters() {
  const colorAt = (i) => QUARTERS[((i % 16) >> 3) + 2 * (i >> 7)].map((value) => value * 255);
  const data = Uint8Array.from(Array.from({ length: 256 }, (_, i) => [...colorAt(i), 255]).flat());
  return { width: 16, height: 16, data };
}
