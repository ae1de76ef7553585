import type { Guide } from "./guide.js";

/** For each vertex in use, the area of the triangles that it belongs to. */
function areasAround(positions: Float32Array, indices: Uint32Array): Map<number, number> {
  const areas = new Map<number, number>();
  for (let i = 0; i < indices.length; i += 3) {
    const edge = (corner: number, axis: number) =>
      positions[3 * indices[i + corner] + axis] - positions[3 * indices[i] + axis];
    const across = (a: number, b: number) => edge(1, a) * edge(2, b) - edge(1, b) * edge(2, a);
    const area = Math.hypot(across(0, 1), across(1, 2), across(2, 0)) / 2;
    for (let j = i; j < i + 3; j++) areas.set(indices[j], (areas.get(indices[j]) ?? 0) + area);
  }
  return areas;
}

/**
 * A flat-shaded mesh has several vertices at each place, and so do its levels. This has small faces take a larger
 * neighbour's, where the change times their width is within `error`, so that fewer vertices are shaded.
 */
export function shareVertices(indices: Uint32Array, positions: Float32Array, guide: Guide, error: number): Uint32Array {
  const { places, attributes, weights } = guide;
  const stride = weights.length;
  const keptAt = new Map<number, number[]>();
  const standIns = new Map<number, number>();
  for (const [vertex, area] of [...areasAround(positions, indices)].sort((a, b) => b[1] - a[1])) {
    const kept = keptAt.get(places[vertex]) ?? [];
    let least = error ** 2;
    for (const other of kept.slice(0, 8)) {
      let cost = 0;
      for (let i = 0; i < stride; i++)
        cost += area * (attributes[vertex * stride + i] - attributes[other * stride + i]) ** 2;
      if (cost > least) continue;
      least = cost;
      standIns.set(vertex, other);
    }
    if (standIns.has(vertex)) continue;
    kept.push(vertex);
    keptAt.set(places[vertex], kept);
  }
  return indices.map((vertex) => standIns.get(vertex) ?? vertex);
}
