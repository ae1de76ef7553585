import type { GeometryData } from "../addon/descriptors.js";

export interface Topology {
  mode: GeometryData["mode"];
  /** The vertices of one point, line or triangle. */
  corners: number;
  /** How many points, lines or triangles `n` vertices make. */
  shapes(n: number): number;
  /** Which of the `n` vertices is a shape's corner. Absent for plain lists. */
  vertexAt?(shape: number, corner: number, n: number): number;
}

/** By a primitive's `mode`; see "Meshes" in the glTF 2.0 specification. */
export const TOPOLOGIES: Topology[] = [
  { mode: "points", corners: 1, shapes: (n) => n },
  { mode: "lines", corners: 2, shapes: (n) => Math.floor(n / 2) },
  { mode: "lines", corners: 2, shapes: (n) => (n < 2 ? 0 : n), vertexAt: (line, end, n) => (line + end) % n },
  { mode: "lines", corners: 2, shapes: (n) => Math.max(n - 1, 0), vertexAt: (line, end) => line + end },
  { mode: "triangles", corners: 3, shapes: (n) => Math.floor(n / 3) },
  {
    mode: "triangles",
    corners: 3,
    shapes: (n) => Math.max(n - 2, 0),
    // Every other triangle of a strip swaps two corners, to keep the winding.
    vertexAt: (triangle, corner) => triangle + (triangle % 2 === 1 && corner > 0 ? 3 - corner : corner),
  },
  {
    mode: "triangles",
    corners: 3,
    shapes: (n) => Math.max(n - 2, 0),
    vertexAt: (triangle, corner) => (corner === 2 ? 0 : triangle + 1 + corner),
  },
];

export const TRIANGLES = 4;

/** Whether `n` vertices can be drawn in the order given, with none left over. */
export function isWholeList(topology: Topology, n: number): boolean {
  return !topology.vertexAt && n % topology.corners === 0;
}

/** The indices of a plain list that draws the same as `n` vertices, which `indices` picks if given. */
export function unroll(topology: Topology, n: number, indices?: Uint32Array): Uint32Array {
  const { corners, vertexAt } = topology;
  const list = new Uint32Array(topology.shapes(n) * corners);
  for (let i = 0; i < list.length; i++) {
    const vertex = vertexAt ? vertexAt(Math.floor(i / corners), i % corners, n) : i;
    list[i] = indices ? indices[vertex] : vertex;
  }
  return list;
}
