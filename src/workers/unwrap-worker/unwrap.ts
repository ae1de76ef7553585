import type { Atlas } from "watlas";
import {
  MAX_LIGHTMAP_SIDE,
  type SurfaceData,
  type UnwrapOrder,
  type Unwrapping,
} from "../../common/addon/lightmaps.js";

/** xatlas drops triangles below a fixed area, so each model is scaled to this one. */
const WORKING_AREA = 1e6;
/** With no size given, a square unit gets this many texels, but the whole surface no fewer and no more than these. */
const TEXELS = { aSquareUnit: 100, fewest: 96 ** 2, most: 768 ** 2 };
const MOST_PACKINGS = 12;

function areaOf(p: Float32Array): number {
  let sum = 0;
  for (let i = 0; i < p.length; i += 9) {
    const [ax, ay, az, bx, by, bz] = [3, 4, 5, 6, 7, 8].map((k) => p[i + k] - p[i + (k % 3)]);
    const area = Math.hypot(ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx) / 2;
    if (Number.isFinite(area)) sum += area;
  }
  return sum;
}

/** Adds the corners from `first` to `end`, with those that are alike as one vertex. */
function addPart(atlas: Atlas, { positions, normals }: SurfaceData, first: number, end: number, scale: number): void {
  const known = new Map<string, number>();
  const places: number[] = [];
  const directions: number[] = [];
  const indexData = new Uint32Array(end - first).map((_, i) => {
    const at = 3 * (first + i);
    const place = [0, 1, 2].map((k) => (positions[at + k] - positions[3 * first + k]) * scale);
    const direction = [0, 1, 2].map((k) => Math.round(normals[at + k] * 256) / 256);
    const key = `${place} ${direction}`;
    const index = known.get(key) ?? known.size;
    if (index < known.size) return index;
    known.set(key, index);
    places.push(...(place.every(Number.isFinite) ? place : [0, 0, 0]));
    directions.push(...direction);
    return index;
  });
  atlas.addMesh({
    vertexCount: known.size,
    vertexPositionData: new Float32Array(places),
    vertexPositionStride: 12,
    vertexNormalData: new Float32Array(directions),
    vertexNormalStride: 12,
    indexData,
    indexCount: indexData.length,
  });
}

/** Packs the charts as finely as `texels` asks, or else as fits into `side` texels each way. */
function pack(atlas: Atlas, texels: number, side: number): void {
  let texelsPerUnit = Math.sqrt(texels / WORKING_AREA);
  for (let packing = 0; packing < MOST_PACKINGS; packing++) {
    atlas.packCharts({ texelsPerUnit, padding: 1, bilinear: true });
    const longer = Math.max(atlas.width, atlas.height);
    if (longer <= side) return;
    texelsPerUnit *= (side / longer) * 0.97 ** (1 + packing);
  }
  throw new Error(`its ${atlas.chartCount} charts do not fit into ${side}×${side} texels`);
}

/** Gives each triangle of each part a place of its own. */
export function unwrap(atlas: Atlas, { surface, size }: UnwrapOrder): Unwrapping {
  const area = areaOf(surface.positions);
  if (area === 0) throw new Error("it has no triangle with an area");
  const starts = [...new Set(surface.firstTriangles)].map((triangle) => 3 * triangle);
  for (let i = 1; i < starts.length; i++)
    addPart(atlas, surface, starts[i - 1], starts[i], Math.sqrt(WORKING_AREA / area));
  atlas.computeCharts({});
  const texels = Math.min(Math.max(area * TEXELS.aSquareUnit, TEXELS.fewest), TEXELS.most);
  pack(atlas, size ? 0.7 * size ** 2 : texels, size ?? MAX_LIGHTMAP_SIDE);

  const [width, height] = [size ?? atlas.width, size ?? atlas.height];
  const layout = new Float32Array((surface.positions.length / 3) * 2);
  for (let part = 0; part < starts.length - 1; part++) {
    const mesh = atlas.getMesh(part);
    const indices = new Uint32Array(mesh.indexCount);
    mesh.getIndexArray(indices);
    const uvs = Array.from({ length: mesh.vertexCount }, (_, i) => mesh.getVertex(i).uv);
    indices.forEach((vertex, i) =>
      layout.set([uvs[vertex][0] / width, uvs[vertex][1] / height], 2 * (starts[part] + i)),
    );
  }
  return { layout, width, height };
}
