// A million triangles, and the ways to cast rays at them that harness/ray-process.js times.
const sphere = new SimpleModel().createSphere(1, 1000, 500);
// Loading Embree is no part of a build, as importing the peer is not.
let hierarchy = new BoundingVolumeHierarchy([new SimpleModel().createSphere(1)]);

function castEach(rays: Float32Array): Float32Array {
  const ray = { origin: { x: 0, y: 0, z: 0 }, direction: { x: 0, y: 0, z: 0 } };
  const { origin, direction } = ray;
  const distances = new Float32Array(rays.length / 6);
  for (let i = 0; i < distances.length; i++) {
    origin.x = rays[6 * i];
    origin.y = rays[6 * i + 1];
    origin.z = rays[6 * i + 2];
    direction.x = rays[6 * i + 3];
    direction.y = rays[6 * i + 4];
    direction.z = rays[6 * i + 5];
    distances[i] = hierarchy.intersect(ray)?.distance ?? Infinity;
  }
  return distances;
}

Object.assign(globalThis, {
  build: () => (hierarchy = new BoundingVolumeHierarchy([sphere])),
  castEach,
  castAll: (rays: Float32Array) => hierarchy.intersectMany(rays),
});

export {};
