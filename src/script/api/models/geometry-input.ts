import type { GeometryData } from "../../../common/addon/descriptors.js";
import { bytes, finite, integer, record, wrongType } from "../core/checks.js";
import { readVector } from "../core/vectors.js";

const MAX_VERTICES = 2 ** 25;

/** Triangles as flat lists of numbers, in plain or typed arrays. Front faces wind anticlockwise. */
export interface GeometryArrays {
  /** x, y and z for each vertex. */
  positions: ArrayLike<number>;
  /** x, y and z for each vertex. Without them each triangle is shaded flat. */
  normals?: ArrayLike<number>;
  /** u and v for each vertex. (0, 0) is the texture's bottom left corner, as in three.js. */
  uvs?: ArrayLike<number>;
  /** Linear RGB or RGBA for each vertex, from 0 to 1. */
  colors?: ArrayLike<number>;
  /** Three vertices for each triangle. Without them the vertices are taken in order. */
  indices?: ArrayLike<number>;
}

/** A three `BufferAttribute` or `InterleavedBufferAttribute`. */
interface AttributeLike {
  count: number;
  itemSize: number;
  getX(index: number): number;
  getY(index: number): number;
  getZ(index: number): number;
  getW(index: number): number;
}

/** A three `BufferGeometry`, of which `position`, `normal`, `uv`, `color`, the index and the draw range count. */
export interface BufferGeometryLike {
  attributes: object;
  index: { array: ArrayLike<number> } | null;
  drawRange?: { start: number; count: number };
}

function numberList(where: string, name: string, value: unknown): ArrayLike<number> {
  if (ArrayBuffer.isView(value)) bytes(where, name, value);
  if (Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value)) return value as ArrayLike<number>;
  throw wrongType(where, name, "an array or a typed array of numbers", value);
}

function floats(where: string, name: string, value: unknown): Float32Array {
  const list = numberList(where, name, value);
  for (let i = 0; i < list.length; i++) {
    if (Number.isFinite(list[i]) && Number.isFinite(Math.fround(list[i]))) continue;
    finite(where, `${name}[${i}]`, typeof list[i] === "number" ? Math.fround(list[i]) : list[i]);
  }
  return list instanceof Float32Array ? list : new Float32Array(list);
}

function perVertex(where: string, name: string, value: unknown, count: number, sizes: number[]): Float32Array {
  const values = floats(where, name, value);
  if (sizes.some((size) => values.length === size * count)) return values;
  const rule = `${sizes.join(" or ")} numbers for each of the ${count} vertices`;
  throw new RangeError(`${where}: ${name} must have ${rule}, not ${values.length} in all`);
}

export function readPositions(where: string, value: unknown): Float32Array {
  const count = Math.floor(numberList(where, "positions", value).length / 3);
  integer(where, "the number of vertices", count, 0, MAX_VERTICES);
  const positions = floats(where, "positions", value);
  if (positions.length % 3 === 0) return positions;
  throw new RangeError(`${where}: positions must have 3 numbers for each vertex, not ${positions.length} in all`);
}

/** As `readPositions`, or from an array of vectors. */
export function readPoints(where: string, points: unknown): Float32Array {
  if (!Array.isArray(points) || typeof points[0] !== "object") return readPositions(where, points);
  return readPositions(
    where,
    points.flatMap((point, i) => readVector(where, `positions[${i}]`, point).toArray()),
  );
}

/** As RGBA. */
export function readColors(where: string, value: unknown, count: number): Float32Array {
  const colors = perVertex(where, "colors", value, count, [3, 4]);
  if (colors.length === 4 * count) return colors;
  const rgba = new Float32Array(4 * count).fill(1);
  for (let i = 0; i < colors.length; i++) rgba[i + Math.floor(i / 3)] = colors[i];
  return rgba;
}

function readIndices(where: string, value: unknown, count: number): Uint32Array {
  const list = numberList(where, "indices", value);
  for (let i = 0; i < list.length; i++) {
    const index = list[i];
    if (!Number.isInteger(index) || index < 0 || index >= count) integer(where, `indices[${i}]`, index, 0, count - 1);
  }
  return list instanceof Uint32Array ? list : new Uint32Array(list);
}

/** The getters see to interleaving, normalised integers and half floats. */
function unpack(where: string, attributes: object, name: string, most: number): Float32Array | undefined {
  const attribute = (attributes as Record<string, AttributeLike | undefined>)[name];
  if (!attribute) return undefined;
  if (typeof attribute.getX !== "function")
    throw wrongType(where, `attributes.${name}`, "a BufferAttribute", attribute);
  const size = Math.min(attribute.itemSize, most);
  const values = new Float32Array(attribute.count * size);
  for (let i = 0, at = 0; at < values.length; i++) {
    values[at++] = attribute.getX(i);
    if (size > 1) values[at++] = attribute.getY(i);
    if (size > 2) values[at++] = attribute.getZ(i);
    if (size > 3) values[at++] = attribute.getW(i);
  }
  return values;
}

function arraysOf(where: string, { attributes, index, drawRange }: BufferGeometryLike): GeometryArrays {
  const positions = unpack(where, record(where, "attributes", attributes), "position", 3);
  if (!positions) throw new TypeError(`${where}: the geometry must have a position attribute`);
  let indices = index?.array;
  if (drawRange && (drawRange.start > 0 || drawRange.count !== Infinity)) {
    const all = indices ? Array.from(indices) : Array.from({ length: positions.length / 3 }, (_, i) => i);
    const drawn = all.slice(drawRange.start, drawRange.start + drawRange.count);
    indices = drawn.slice(0, drawn.length - (drawn.length % 3));
  }
  const normals = unpack(where, attributes, "normal", 3);
  const uvs = unpack(where, attributes, "uv", 2);
  return { positions, normals, uvs, colors: unpack(where, attributes, "color", 4), indices };
}

/** The vertices that three would draw as points, by the index and the draw range. */
export function pointsOf(where: string, geometry: BufferGeometryLike): Pick<GeometryArrays, "positions" | "colors"> {
  const { positions, colors, indices } = arraysOf(where, { attributes: geometry.attributes, index: geometry.index });
  const count = readPositions(where, positions).length / 3;
  const { start, count: length } = geometry.drawRange ?? { start: 0, count: Infinity };
  const all = indices ? readIndices(where, indices, count) : new Uint32Array(count).map((_, i) => i);
  const drawn = all.subarray(start, start + length);
  const picked = (values: ArrayLike<number>, size: number) =>
    new Float32Array(size * drawn.length).map((_, i) => values[size * drawn[Math.floor(i / size)] + (i % size)]);
  const channels = colors && perVertex(where, "colors", colors, count, [3, 4]);
  return {
    positions: picked(positions, 3),
    colors: channels && picked(channels, channels.length === 4 * count ? 4 : 3),
  };
}

/** Checks a script's geometry. The result may share its arrays. */
export function readGeometry(where: string, source: GeometryArrays | BufferGeometryLike): GeometryData {
  record(where, "geometry", source);
  const arrays = "attributes" in source ? arraysOf(where, source) : source;
  const data: GeometryData = { mode: "triangles", positions: readPositions(where, arrays.positions) };
  const count = data.positions.length / 3;
  if (arrays.normals) data.normals = perVertex(where, "normals", arrays.normals, count, [3]);
  if (arrays.colors) data.colors = readColors(where, arrays.colors, count);
  if (arrays.indices) data.indices = readIndices(where, arrays.indices, count);
  if (arrays.uvs) {
    data.uv0 = perVertex(where, "uvs", arrays.uvs, count, [2]).slice();
    for (let i = 1; i < data.uv0.length; i += 2) data.uv0[i] = 1 - data.uv0[i];
  }
  const corners = data.indices?.length ?? count;
  if (corners % 3 !== 0) {
    const name = data.indices ? "indices" : "positions with no indices";
    throw new RangeError(`${where}: ${name} must give 3 vertices for each triangle, not ${corners} in all`);
  }
  // To the addon, no indices would mean every vertex.
  return corners === 0 ? { mode: "triangles", positions: new Float32Array(0) } : data;
}
