import { MeshoptSimplifier } from "meshoptimizer/simplifier";
import type { LevelSource } from "../../common/addon/levels.js";

/** meshoptimizer's marks for a vertex that stays where it is, and for one on a seam that must not be crossed. */
const LOCKED = 1;
const ON_SEAM = 2;
/** How many vertices at one place are compared with each other. */
const MOST_TWINS = 32;

const NORMAL_WEIGHT = 1;
const COLOR_WEIGHT = 1;
/** For attributes that are lengths, as shares of the mesh's size. */
const LENGTH_WEIGHT = 4;

/** What tells the simplifier which changes would show. */
export interface Guide {
  /** The triangles, with one vertex standing for all that equal it. */
  indices: Uint32Array;
  /** For each vertex, the first at its position. */
  places: Uint32Array;
  attributes: Float32Array;
  weights: number[];
  marks: Uint8Array;
}

type Values = Float32Array | Uint16Array;

function areEqual(values: Values, count: number, a: number, b: number, within = 0): boolean {
  const width = values.length / count;
  for (let i = 0; i < width; i++) if (Math.abs(values[a * width + i] - values[b * width + i]) > within) return false;
  return true;
}

function weld(source: LevelSource, places: Uint32Array): Uint32Array {
  const { normals, tangents, uv0, uv1, colors, joints, weights, morphs } = source;
  const all = [normals, tangents, uv0, uv1, colors, joints, weights, ...morphs].filter((values) => values.length > 0);
  const nextTwin = new Int32Array(places.length).fill(-1);
  const standIns = places.map((twin, vertex) => {
    for (let tries = 0; twin !== vertex && tries < MOST_TWINS; tries++) {
      if (all.every((values) => areEqual(values, places.length, twin, vertex))) return twin;
      if (nextTwin[twin] < 0) nextTwin[twin] = vertex;
      twin = nextTwin[twin];
    }
    return vertex;
  });
  return source.indices.length > 0
    ? source.indices.subarray(0, source.indices.length - (source.indices.length % 3)).map((vertex) => standIns[vertex])
    : standIns.subarray(0, places.length - (places.length % 3));
}

/** Creases and the seams of a texture may be crossed at a price, but not a join of parts that move apart. */
function markJoins(marks: Uint8Array, places: Uint32Array, poses: Float32Array[], size: number): void {
  places.forEach((first, vertex) => {
    if (poses.some((pose) => !areEqual(pose, places.length, first, vertex, 1e-3 * size))) marks[first] |= ON_SEAM;
  });
}

/** Solid tiles meet along the edges of their bounds. */
function lockBoxEdges(marks: Uint8Array, positions: Float32Array, bounds: number[], size: number): void {
  for (let vertex = 0; vertex < marks.length; vertex++) {
    let sides = 0;
    for (let i = 0; i < 6; i++)
      if (Math.abs(positions[3 * vertex + (i % 3)] - bounds[i]) < 1e-5 * size) sides |= 1 << (i % 3);
    if ((sides & (sides - 1)) !== 0) marks[vertex] |= LOCKED;
  }
}

/** How long a unit of the texture's coordinates is on the surface, on average. */
function lengthOfUv(uv: Float32Array, positions: Float32Array, indices: Uint32Array): number {
  let [onSurface, inTexture] = [0, 0];
  for (let i = 0; i < indices.length && uv.length > 0; i += 3) {
    const [a, b] = [indices[i], indices[i + 1]];
    for (let axis = 0; axis < 3; axis++) onSurface += (positions[3 * a + axis] - positions[3 * b + axis]) ** 2;
    for (let axis = 0; axis < 2; axis++) inTexture += (uv[2 * a + axis] - uv[2 * b + axis]) ** 2;
  }
  return inTexture > 0 ? Math.sqrt(onSurface / inTexture) : 0;
}

/** `size` is the longest side of `bounds`, and `poses` are displacements. */
export function guideFor(source: LevelSource, poses: Float32Array[], bounds: number[], size: number): Guide {
  const { positions, normals, uv0, uv1, colors } = source;
  const places = MeshoptSimplifier.generatePositionRemap(positions, 3);
  const count = places.length;
  const indices = weld(source, places);

  const marks = new Uint8Array(count);
  markJoins(marks, places, poses, size);
  lockBoxEdges(marks, positions, bounds, size);
  places.forEach((first, vertex) => (marks[vertex] = marks[first]));

  const uvWeight = (uv: Float32Array) => LENGTH_WEIGHT * Math.min(lengthOfUv(uv, positions, indices) / size, 1);
  const scaled: [values: Float32Array, scale: number][] = [
    [normals, NORMAL_WEIGHT],
    [colors, COLOR_WEIGHT],
    [uv0, uvWeight(uv0)],
    [uv1, uvWeight(uv1)],
    ...poses.map((pose): [Float32Array, number] => [pose, LENGTH_WEIGHT / size]),
  ];
  const stride = scaled.reduce((sum, [values]) => sum + values.length / count, 0) || 1;
  const attributes = new Float32Array(stride * count);
  let column = 0;
  for (const [values, scale] of scaled) {
    const width = values.length / count;
    for (let i = 0; i < values.length; i++) {
      const value = values[i] * scale;
      attributes[Math.floor(i / width) * stride + column + (i % width)] = Math.abs(value) < 1e9 ? value : 0;
    }
    column += width;
  }
  return { indices, places, attributes, weights: Array<number>(stride).fill(1), marks };
}
