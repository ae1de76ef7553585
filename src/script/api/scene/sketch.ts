export const SKETCH = Symbol("sketch");

/** The lines that stand for an object which is one of a scene's widgets. */
export interface Sketch {
  /** Changes whenever `lines` would. */
  key: unknown;
  /** Its first three numbers are the place in the world that the lines count from. */
  origin: ArrayLike<number>;
  /** Six numbers for each. */
  lines(): number[];
}

export interface Sketchable {
  [SKETCH]?(): Sketch;
}

/** For a few lines, which are given by pairs of places in the world. */
export function sketchOf(ends: { x: number; y: number; z: number }[]): Sketch {
  const [{ x, y, z }] = ends;
  const lines = ends.flatMap((end) => [end.x - x, end.y - y, end.z - z]);
  return { key: String(lines), origin: [x, y, z], lines: () => lines };
}
