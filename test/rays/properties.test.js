import fc from "fast-check";
import { startPlayer } from "../support/player.js";
import { bruteDistance, bruteHits, buildWorld, place, rayOf, soupModel, trianglesOf, vector } from "./reference.js";

const TOLERANCE = 1e-3;
const RUNS = { seed: 5, numRuns: 60, endOnFailure: true };

// Even, where fast-check's own numbers crowd round 0. Rays that graze an edge exactly have tests of their own.
const real = (min, max) => fc.noBias(fc.nat(1e9)).map((step) => min + ((max - min) * step) / 1e9);
const triple = (number) => fc.tuple(number, number, number);
const stretch = fc.tuple(real(0.3, 3), fc.constantFrom(1, 1, -1)).map(([size, sign]) => size * sign);
const placement = fc.record({ position: triple(real(-3, 3)), turn: triple(real(-3, 3)), scale: triple(stretch) });
const soup = fc.array(real(-2, 2), { minLength: 45, maxLength: 45 });
const shape = fc.oneof(fc.constantFrom("box", "plane", "sphere"), soup);
const world = fc.array(fc.record({ shape, placement, isChild: fc.boolean() }), { minLength: 1, maxLength: 6 });
const zero = fc.constantFrom(0, -0);
const alongAxis = fc
  .tuple(triple(zero), fc.nat(2), fc.constantFrom(1, -1))
  .map(([zeros, axis, sign]) => zeros.with(axis, sign));
const ray = fc
  .tuple(triple(real(-4, 4)), fc.oneof(triple(real(-1, 1)), alongAxis), fc.constantFrom(1, 1e-25, 0.01, 700, 1e25))
  .map(([origin, direction, length]) =>
    rayOf(
      origin,
      direction.map((part) => part * length),
    ),
  );
const many = (thing) => fc.array(thing, { minLength: 40, maxLength: 40 });

const rootsOf = (entries) => entries.filter(({ twin }) => !twin.parent).map(({ object }) => object);
const pack = (rays) => Float32Array.from(rays.flatMap(({ origin, direction }) => [...origin, ...direction]));

/** Returns how many of the rays hit. */
function expectBruteForce(hierarchy, entries, rays, range = {}) {
  const triangles = trianglesOf(entries);
  const distances = hierarchy.intersectMany(pack(rays));
  return rays.filter((ray, index) => {
    const all = bruteHits(triangles, ray);
    expect(distances[index]).toBeCloseTo(all[0]?.distance ?? Infinity, 3);
    const expected = all.find(({ distance }) => distance >= (range.near ?? 0) && distance <= (range.far ?? Infinity));
    const hit = hierarchy.intersect({ ...ray, ...range });
    expect(hit?.uuid).toBe(expected?.object.uuid);
    if (!expected) return false;
    expect(Math.abs(hit.distance - expected.distance)).toBeLessThan(TOLERANCE);
    expect(expected.position.distanceTo(hit.position)).toBeLessThan(TOLERANCE);
    expect(expected.normal.distanceTo(hit.normal)).toBeLessThan(TOLERANCE);
    return true;
  }).length;
}

test("hits are those of brute force, under any transform, direction and range", async () => {
  const engine = (await startPlayer()).globals;
  const range = fc.record({ near: real(0, 2), far: real(1, 8) }, { requiredKeys: [] });
  let hits = 0;
  const property = fc.property(world, many(ray), range, (descriptions, rays, limits) => {
    const entries = buildWorld(engine, descriptions);
    hits += expectBruteForce(new engine.BoundingVolumeHierarchy(rootsOf(entries)), entries, rays, limits);
  });
  fc.assert(property, RUNS);
  expect(hits).toBeGreaterThan(200);
});

test("they still are after any run of moves, flattenings, removals and returns", async () => {
  const engine = (await startPlayer()).globals;
  const step = fc.tuple(fc.nat(), fc.constantFrom("move", "flatten", "remove"), placement);
  const property = fc.property(world, fc.array(step, { maxLength: 6 }), many(ray), (descriptions, steps, rays) => {
    const entries = buildWorld(
      engine,
      descriptions.map((description) => ({ ...description, isChild: false })),
    );
    const hierarchy = new engine.BoundingVolumeHierarchy(rootsOf(entries));
    const present = new Set(entries);
    for (const [index, action, to] of steps) {
      const entry = entries[index % entries.length];
      place(entry, action === "flatten" ? { ...to, scale: to.scale.with(2, 0) } : to);
      hierarchy[action === "remove" ? "remove" : "update"](entry.object);
      present[action === "remove" ? "delete" : "add"](entry);
      expectBruteForce(hierarchy, [...present], rays.slice(0, 5));
    }
    expectBruteForce(hierarchy, [...present], rays);
  });
  fc.assert(property, { ...RUNS, numRuns: 30 });
});

test.each([1, 2000])("contacts are those of brute force, in a world of scale %d", async (size) => {
  const engine = (await startPlayer()).globals;
  const times = (numbers) => numbers.map((number) => number * size);
  let contacts = 0;
  const property = fc.property(world, many(fc.tuple(triple(real(-4, 4)), real(0, 2))), (descriptions, spheres) => {
    const entries = buildWorld(engine, descriptions);
    for (const entry of entries.filter(({ twin }) => !twin.parent)) {
      const { position, rotation, scale } = entry.twin;
      place(entry, { position: times([...position]), turn: [...rotation].slice(0, 3), scale: times([...scale]) });
    }
    const hierarchy = new engine.BoundingVolumeHierarchy(rootsOf(entries));
    const triangles = trianglesOf(entries);
    for (const [center, unitRadius] of spheres) {
      const [position, radius] = [vector(...times(center)), unitRadius * size];
      const distance = bruteDistance(triangles, position);
      const contact = hierarchy.collide({ position, radius });
      expect(contact !== null).toBe(distance < radius);
      if (!contact) continue;
      contacts++;
      expect(contact.depth / size).toBeCloseTo((radius - distance) / size, 4);
      const own = triangles.filter(({ object }) => object === contact.object);
      expect(bruteDistance(own, vector(...contact.position)) / size).toBeCloseTo(0, 4);
      expect(position.distanceTo(contact.position.addScaledVector(contact.normal, distance)) / size).toBeCloseTo(0, 4);
    }
  });
  fc.assert(property, { ...RUNS, numRuns: 25 });
  expect(contacts).toBeGreaterThan(100);
});

test("no ray from inside a sphere slips out by a shared edge or vertex", async () => {
  const engine = (await startPlayer()).globals;
  const property = fc.property(placement, triple(real(-0.4, 0.4)), real(0, 1), (to, inside, along) => {
    const entries = buildWorld(engine, [{ shape: "sphere", placement: to }]);
    const triangles = trianglesOf(entries);
    const origin = entries[0].twin.localToWorld(vector(...inside));
    const targets = triangles.flatMap(({ a, b, c }) => [a, a.clone().lerp(b, along), b.clone().lerp(c, along)]);
    const rays = targets.map((target) => ({ origin, direction: target.clone().sub(origin) }));
    const distances = new engine.BoundingVolumeHierarchy([entries[0].object]).intersectMany(pack(rays));
    expect(rays.filter(({ direction }, i) => !(Math.abs(distances[i] - direction.length()) < TOLERANCE))).toEqual([]);
  });
  fc.assert(property, RUNS);
});

test("triangles with no area hide nothing and are not hit", async () => {
  const engine = (await startPlayer()).globals;
  const wall = [-9, -9, -1, 9, -9, -1, 0, 9, -1];
  const property = fc.property(triple(real(-1, 1)), triple(real(-1, 1)), ([x, y], [u, v]) => {
    const [a, b] = [
      [x, y, 0],
      [u, v, 0],
    ];
    const model = soupModel(engine, [a, a, a, a, b, b, a, b, a, [-1, 0, 0], [0, 0, 0], [1, 0, 0], wall].flat());
    const hierarchy = new engine.BoundingVolumeHierarchy([model]);
    for (const [atX, atY] of [a, b, [0, 0], [(x + u) / 2, (y + v) / 2]]) {
      expect(hierarchy.intersect(rayOf([atX, atY, 2], [0, 0, -1])).distance).toBeCloseTo(3, 5);
      expect(hierarchy.collide({ position: vector(atX, atY, 0), radius: 0.5 })).toBeNull();
    }
  });
  fc.assert(property, { ...RUNS, numRuns: 20 });
});

test("a batch that is shared between the cores gives what single rays give", async () => {
  const engine = (await startPlayer()).globals;
  const hierarchy = new engine.BoundingVolumeHierarchy([new engine.SimpleModel().createSphere(2)]);
  const rays = fc.sample(ray, { seed: 5, numRuns: 3000 });
  const distances = hierarchy.intersectMany(pack(rays));
  expect(distances).toBeInstanceOf(engine.Float32Array);
  expect([...distances]).toEqual(rays.map((one) => expect.closeTo(hierarchy.intersect(one)?.distance ?? Infinity, 3)));
});
