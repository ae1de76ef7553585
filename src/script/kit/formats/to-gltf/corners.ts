import type { BufferGeometry } from "three";
import { BackSide } from "three/src/constants.js";
import { cached } from "./document.js";
import type { AnyMaterial } from "./materials.js";

/** A mesh, a line or points. */
export interface Drawable {
  name: string;
  geometry: BufferGeometry;
  material: AnyMaterial | AnyMaterial[];
}

/** What one material draws of a geometry. */
export interface Part {
  material: AnyMaterial;
  /** A primitive's mode in glTF. */
  mode: number;
  /** The geometry's vertices that it uses, in their order. */
  vertices: Uint32Array;
  /** Into `vertices`. */
  indices: Uint32Array;
}

const [POINTS, LINES] = [0, 1];
export const TRIANGLES = 4;

/** How a run of vertices is drawn: for every `step` of them, those at these offsets. */
interface Pattern {
  mode: number;
  step: number;
  offsets: number[];
  wraps?: boolean;
}

function patternOf(object: Drawable, material: AnyMaterial): Pattern {
  if ("isPoints" in object) return { mode: POINTS, step: 1, offsets: [0] };
  if ("isLine" in object) {
    return { mode: LINES, step: "isLineSegments" in object ? 2 : 1, offsets: [0, 1], wraps: "isLineLoop" in object };
  }
  if (material.wireframe) return { mode: LINES, step: 3, offsets: [0, 1, 1, 2, 2, 0] };
  return { mode: TRIANGLES, step: 3, offsets: material.side === BackSide ? [0, 2, 1] : [0, 1, 2] };
}

/** The runs of each visible material, within the draw range. */
function runsOf({ geometry, material }: Drawable): Map<AnyMaterial, [start: number, end: number][]> {
  const { drawRange, index, attributes } = geometry;
  const total = Math.min((index ?? attributes.position).count, drawRange.start + drawRange.count);
  const groups = Array.isArray(material) ? geometry.groups : [{ start: 0, count: Infinity, materialIndex: 0 }];
  const runs = new Map<AnyMaterial, [number, number][]>();
  for (const { start, count, materialIndex = 0 } of groups) {
    const own = Array.isArray(material) ? material[materialIndex] : material;
    if (own?.visible)
      cached(runs, own, () => []).push([Math.max(start, drawRange.start, 0), Math.min(start + count, total)]);
  }
  return runs;
}

/** Renumbers `indices` in place, so that they count only the vertices in use, and returns those. */
function compact(indices: Uint32Array, vertexCount: number): Uint32Array {
  const places = new Uint32Array(vertexCount);
  for (const index of indices) places[index] = 1;
  const vertices: number[] = [];
  for (let vertex = 0; vertex < vertexCount; vertex++) if (places[vertex]) places[vertex] = vertices.push(vertex) - 1;
  for (let i = 0; i < indices.length; i++) indices[i] = places[indices[i]];
  return Uint32Array.from(vertices);
}

export function partsOf(object: Drawable): Part[] {
  const { index, attributes } = object.geometry;
  if (!attributes.position) return [];
  const vertexCount = Math.floor(attributes.position.count);
  return [...runsOf(object)].flatMap(([material, runs]) => {
    const { mode, step, offsets, wraps } = patternOf(object, material);
    const reach = wraps ? 0 : Math.max(...offsets);
    const corners: number[] = [];
    for (const [start, end] of runs) {
      for (let first = start; first + reach < Math.floor(end); first += step) {
        for (const offset of offsets) {
          const at = first + offset < end ? first + offset : start;
          const vertex = index ? index.getX(at) : at;
          if (!(vertex >= 0 && vertex < vertexCount)) {
            throw new Error(`"${object.name}" uses vertex ${vertex}, but has only ${vertexCount}`);
          }
          corners.push(vertex);
        }
      }
    }
    const indices = Uint32Array.from(corners);
    return indices.length > 0 ? [{ material, mode, vertices: compact(indices, vertexCount), indices }] : [];
  });
}
