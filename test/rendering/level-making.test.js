// The simplifier's thread, against brute force.
import { once } from "node:events";
import { MessageChannel, Worker } from "node:worker_threads";
import * as three from "three";
import { mergeGeometries } from "three/addons/utils/BufferGeometryUtils.js";
import { faceted, hillyTile, rock } from "./dense-shapes.js";

const { port1, port2: port } = new MessageChannel();
const workerData = { port, replies: new Int32Array(new SharedArrayBuffer(4)) };
const worker = new Worker(new URL("../../dist/level-worker.cjs", import.meta.url), {
  workerData,
  transferList: [port],
});
afterAll(() => worker.terminate().then(() => port1.close()));

async function levelsOf({ attributes, index }) {
  const none = new Float32Array();
  const [positions, normals, uv0] = ["position", "normal", "uv"].map((name) => attributes[name]?.array ?? none);
  const others = { tangents: none, uv1: none, colors: none, joints: new Uint16Array(), weights: none, morphs: [] };
  port1.postMessage({ id: 1, positions, normals, uv0, indices: Uint32Array.from(index?.array ?? []), ...others });
  const [{ words }] = await once(port1, "message");
  let end = 1 + 3 * words[0];
  return Array.from({ length: words[0] }, (_, i) => ({
    indices: [...words.subarray(end, (end += words[1 + 3 * i]))],
    distance: new Float32Array(words.buffer)[3 + 3 * i],
  }));
}

function trianglesOf({ attributes: { position }, index }, indices = index?.array ?? [...Array(position.count).keys()]) {
  return Array.from({ length: indices.length / 3 }, (_, i) =>
    new three.Triangle().setFromAttributeAndIndices(position, ...indices.slice(3 * i, 3 * i + 3)),
  );
}

function reach(from, to) {
  const nearest = new three.Vector3();
  const points = from.flatMap((one) => [one.a, one.b, one.c, one.getMidpoint(new three.Vector3())]);
  const distanceOf = (point) =>
    to.reduce((least, other) => {
      const distance = other.closestPointToPoint(point, nearest).distanceTo(point);
      return distance < least ? distance : least;
    }, Infinity);
  return Math.max(...points.map(distanceOf));
}

const pebble = (i) => new three.OctahedronGeometry(0.01).translate(1 + (i % 5) / 10, i / 40, 0);
test.each([
  ["a faceted rock", () => faceted(rock(20))],
  ["a knot", () => new three.TorusKnotGeometry(1, 0.3, 36, 6)],
  ["a rock among pebbles", () => mergeGeometries([faceted(rock(16)), ...[...Array(10).keys()].map(pebble)])],
])("the levels of %s are as far from it as they say", async (_, make) => {
  const geometry = make();
  const levels = await levelsOf(geometry);
  const full = trianglesOf(geometry);
  expect(levels.at(-1).indices.length / 3).toBeLessThan(full.length / 4);
  for (const { indices, distance } of [levels[0], levels[levels.length >> 1], levels.at(-1)]) {
    const coarse = trianglesOf(geometry, indices);
    expect(distance).toBeCloseTo(Math.max(reach(full, coarse), reach(coarse, full)), 4);
  }
});

test("every level of a tile has all of its border", async () => {
  const tile = hillyTile();
  const { position } = tile.attributes;
  const isOnBorder = (i) => Math.max(Math.abs(position.getX(i)), Math.abs(position.getY(i))) === 0.5;
  const levels = await levelsOf(tile);
  expect(levels.length).toBeGreaterThan(2);
  for (const { indices } of levels) expect(new Set(indices.filter(isOnBorder)).size).toBe(160);
});

test("levels take at most 60% of a bare mesh's memory, and suit the vertex cache", async () => {
  const ball = rock(128).deleteAttribute("normal").deleteAttribute("uv");
  const levels = await levelsOf(ball);
  const bytes = levels.reduce((sum, { indices }) => sum + 2 * indices.length, 0);
  expect(bytes).toBeLessThanOrEqual(0.6 * (ball.attributes.position.array.byteLength + 2 * ball.index.count));
  const shaded = [];
  for (const vertex of levels[0].indices) if (!shaded.slice(-16).includes(vertex)) shaded.push(vertex);
  expect(shaded.length / (levels[0].indices.length / 3)).toBeLessThan(0.8);
});

test.each([NaN, Infinity, 1e30])("a mesh with a position of %d gets no levels", async (value) => {
  const ball = rock(16);
  ball.attributes.position.array[40] = value;
  expect(await levelsOf(ball)).toEqual([]);
});
