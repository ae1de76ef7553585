import { MeshoptEncoder } from "meshoptimizer/encoder";
import { MeshoptSimplifier, type SimplifierFlags } from "meshoptimizer/simplifier";
import type { LevelSource } from "../../common/addon/levels.js";
import { type Guide, guideFor } from "./guide.js";
import { trialPoses } from "./poses.js";
import { shareVertices } from "./sharing.js";
import { boundsOf, Surface } from "./surface.js";

/** As Level in native/resources/levels.h. */
interface Level {
  indices: Uint32Array;
  error: number;
  distance: number;
}

/** An open border may meet another mesh. Without "Permissive", a flat-shaded mesh would keep every edge. */
const FLAGS: SimplifierFlags[] = ["LockBorder", "Permissive", "Prune", "ErrorAbsolute", "Sparse"];
/** Of the triangles of the level before. A smaller saving is not worth a draw call. */
const MOST_KEPT = 0.85;
/** Levels::kMost in native/resources/levels.h. */
const MOST_LEVELS = 12;
/** Of the bytes that the mesh itself takes on the GPU. */
const MEMORY_SHARE = 0.6;

/** From fine to coarse, with the distances still to measure. */
function simplify(positions: Float32Array, { indices, attributes, weights, marks }: Guide, size: number): Level[] {
  const levels: Level[] = [{ indices, error: 0, distance: 0 }];
  // A mesh that is large enough on the screen for a finer error to matter is drawn in full.
  for (let limit = size / (8 * Math.sqrt(indices.length / 3)); limit < size / 2; limit *= Math.SQRT2) {
    // A much finer level is as good a start as the mesh, and quicker.
    const from = levels.findLast(
      ({ error }, i) => i === 0 || (error <= limit / 3 && levels[i - 1].indices.length > 15_000),
    )!;
    const [fewer, error] = MeshoptSimplifier.simplifyWithAttributes(
      from.indices,
      positions,
      3,
      attributes,
      weights.length,
      weights,
      marks,
      0,
      limit,
      FLAGS,
    );
    if (fewer.length === 0) break;
    if (fewer.length > MOST_KEPT * levels.at(-1)!.indices.length) continue;
    levels.push({ indices: fewer, error: Math.hypot(from.error, error), distance: 0 });
  }
  return levels.slice(1);
}

/** The simplifier's error is a mean, which is blind to a thin spike or to a scatter of small parts that are all gone. */
function measure(levels: Level[], positions: Float32Array, indices: Uint32Array): void {
  const bounds = boundsOf(positions);
  const full = new Surface(positions, indices, bounds);
  for (const level of levels) {
    const coarse = new Surface(positions, level.indices, bounds);
    level.distance = coarse.reachFrom(full, full.reachFrom(coarse, level.distance));
  }
}

/** The finest levels go first: they take the most memory, and save the least. */
function fitInMemory(levels: Level[], source: LevelSource): Level[] {
  const { positions, normals, tangents, uv0, uv1, colors, joints, weights, morphs, indices } = source;
  const indexBytes = positions.length / 3 > 0xffff ? 4 : 2;
  const vertices = [positions, normals, tangents, uv0, uv1, colors, joints, weights, ...morphs];
  let room = MEMORY_SHARE * vertices.reduce((sum, values) => sum + values.byteLength, indexBytes * indices.length);
  const fitting = levels.toReversed().filter((level) => (room -= indexBytes * level.indices.length) >= 0);
  return fitting.reverse().slice(0, MOST_LEVELS);
}

/** Orders triangles so that the GPU shades each vertex as seldom as may be. */
function orderForCache(indices: Uint32Array): void {
  const [renamed, count] = MeshoptEncoder.reorderMesh(indices, true, false);
  // It has numbered the vertices anew, but a level shares those of its mesh.
  const original = new Uint32Array(count);
  renamed.forEach((name, vertex) => name < count && (original[name] = vertex));
  indices.forEach((name, i) => (indices[i] = original[name]));
}

/** From fine to coarse. Each is a list of triangles between the mesh's own vertices. */
export function levelsOf(source: LevelSource): Level[] {
  const { positions } = source;
  const poses = trialPoses(source);
  const posed = [positions, ...poses.map((pose) => pose.map((shift, i) => positions[i] + shift))];
  const bounds = boundsOf(positions);
  const size = Math.max(bounds[3] - bounds[0], bounds[4] - bounds[1], bounds[5] - bounds[2]);
  if (!(size > 1e-15) || !posed.every((values) => values.every((value) => Math.abs(value) < 1e15))) return [];

  const guide = guideFor(source, poses, bounds, size);
  const levels = fitInMemory(simplify(positions, guide, size), source);
  for (const level of levels) level.indices = shareVertices(level.indices, positions, guide, level.error);
  if (levels.length > 0) for (const values of posed) measure(levels, values, guide.indices);
  for (const level of levels) orderForCache(level.indices);
  return levels;
}

/** As MadeLevels describes. */
export function pack(levels: Level[]): Uint32Array {
  let end = 1 + 3 * levels.length;
  const words = new Uint32Array(levels.reduce((sum, { indices }) => sum + indices.length, end));
  words[0] = levels.length;
  levels.forEach(({ indices, error, distance }, i) => {
    words[1 + 3 * i] = indices.length;
    new Float32Array(words.buffer).set([error, distance], 2 + 3 * i);
    words.set(indices, end);
    end += indices.length;
  });
  return words;
}
