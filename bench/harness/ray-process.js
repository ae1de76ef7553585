// Builds the sphere and casts the rays once, on one side, and sends what that took and what was hit.
import { createRequire } from "node:module";
import { ROOT } from "./paths.js";

const RAYS = 200_000;
const WARM_UP_RAYS = 20_000;

/** From points at distance 3 towards points of the cube ±1; six numbers a ray. */
function makeRays() {
  let state = 1;
  // Park and Miller's generator, from -1 to 1.
  const random = () => (2 * (state = (state * 48271) % 2147483647)) / 2147483647 - 1;
  const rays = new Float32Array(6 * RAYS);
  for (let at = 0; at < rays.length; at += 6) {
    const [y, angle] = [random(), Math.PI * random()];
    const ring = Math.sqrt(1 - y * y);
    const origin = [3 * ring * Math.cos(angle), 3 * y, 3 * ring * Math.sin(angle)];
    const direction = origin.map((start) => random() - start);
    const length = Math.hypot(...direction);
    rays.set([...origin, ...direction.map((part) => part / length)], at);
  }
  return rays;
}

/** @typedef {{build(): void, cast(rays: Float32Array): Float32Array, close?(): void}} Side */

/**
 * @param {boolean} isBatched
 * @returns {Promise<Side>}
 */
async function ours(isBatched) {
  const { GamePlayer } = createRequire(import.meta.url)(`${ROOT}/dist/host.cjs`);
  const player = new GamePlayer({ headless: true, width: 64, height: 64, msaa: 0 });
  await player.load(`${ROOT}/out/bench/rays.bundle.js`);
  const { build, castEach, castAll } = player.globals;
  return { build, cast: isBatched ? castAll : castEach, close: () => player.close() };
}

/** @returns {Promise<Side>} */
async function peer() {
  const { DoubleSide, Ray, SphereGeometry } = await import("three");
  const { MeshBVH } = await import("three-mesh-bvh");
  const geometry = new SphereGeometry(1, 1000, 500);
  new MeshBVH(new SphereGeometry(1));
  /** @type {import("three-mesh-bvh").MeshBVH} */
  let tree;
  return {
    build: () => void (tree = new MeshBVH(geometry)),
    cast(rays) {
      const ray = new Ray();
      const distances = new Float32Array(rays.length / 6);
      for (let i = 0; i < distances.length; i++) {
        ray.origin.fromArray(rays, 6 * i);
        ray.direction.fromArray(rays, 6 * i + 3);
        distances[i] = tree.raycastFirst(ray, DoubleSide)?.distance ?? Infinity;
      }
      return distances;
    },
  };
}

const rays = makeRays();
const side = await (process.argv[2] === "peer" ? peer() : ours(process.argv[2] === "intersectMany"));
let start = performance.now();
side.build();
const buildMs = performance.now() - start;
side.cast(rays.subarray(0, 6 * WARM_UP_RAYS));
start = performance.now();
const distances = side.cast(rays);
const rayMicroseconds = (1000 * (performance.now() - start)) / RAYS;
side.close?.();
process.send?.({ buildMs, rayMicroseconds, distances: Float32Array.from(distances) }, () => process.exit());
