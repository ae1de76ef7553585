// Worlds that exist twice, in the engine and as three.js triangles, which are searched one by one.
import { BoxGeometry, Object3D, PlaneGeometry, Ray, SphereGeometry, Triangle, Vector3 } from "three";
import { GltfBuilder } from "../support/gltf-builder.js";

export const vector = (x, y, z) => new Vector3(x, y, z);
export const rayOf = (origin, direction, more) => ({
  origin: vector(...origin),
  direction: vector(...direction),
  ...more,
});
export const near = (...numbers) => numbers.map((number) => expect.closeTo(number, 4));

/** A model of loose triangles, nine numbers each. */
export function soupModel(engine, positions, primitive) {
  const file = new GltfBuilder();
  file.meshNode({ attributes: { POSITION: file.accessor("VEC3", positions) }, ...primitive });
  return engine.gltfLoader.loadModelFromMemory(file.glb());
}

function makeShape(engine, shape) {
  const positionsOf = (geometry) => geometry.toNonIndexed().attributes.position.array;
  const model = new engine.SimpleModel();
  if (shape === "box") return [model.createBox(1, 2, 3), positionsOf(new BoxGeometry(1, 2, 3))];
  if (shape === "plane") return [model.createPlane(3, 2), positionsOf(new PlaneGeometry(3, 2))];
  if (shape === "sphere")
    return [model.createSphere(1.5, 8, 6), positionsOf(new SphereGeometry(1.5, 8, 6, Math.PI / 2))];
  return [soupModel(engine, shape), Float32Array.from(shape)];
}

export function place(entry, { position, turn, scale }) {
  for (const object of [entry.object, entry.twin]) {
    object.position.set(...position);
    object.rotation.set(...turn);
    object.scale.set(...scale);
  }
}

/** Each description is a shape, a placement, and whether it is a child of the one before. */
export function buildWorld(engine, descriptions) {
  const entries = [];
  for (const { shape, placement, isChild } of descriptions) {
    const [object, positions] = makeShape(engine, shape);
    const entry = { object, positions, twin: new Object3D() };
    place(entry, placement);
    if (isChild && entries.length > 0 && !entries.at(-1).twin.parent) {
      entries.at(-1).object.add(object);
      entries.at(-1).twin.add(entry.twin);
    }
    entries.push(entry);
  }
  return entries;
}

export function trianglesOf(entries) {
  return entries.flatMap(({ object, positions, twin }) => {
    twin.updateWorldMatrix(true, false);
    const corner = (at) => new Vector3().fromArray(positions, at).applyMatrix4(twin.matrixWorld);
    return Array.from({ length: positions.length / 9 }, (_, i) =>
      Object.assign(new Triangle(corner(9 * i), corner(9 * i + 3), corner(9 * i + 6)), { object }),
    );
  });
}

/** Every hit, nearest first. */
export function bruteHits(triangles, { origin, direction }) {
  const ray = new Ray(origin, direction.clone().normalize());
  return triangles
    .flatMap((triangle) => {
      const position = ray.intersectTriangle(triangle.a, triangle.b, triangle.c, false, new Vector3());
      if (!position) return [];
      const normal = triangle.getNormal(new Vector3());
      if (normal.dot(ray.direction) > 0) normal.negate();
      return { object: triangle.object, distance: position.distanceTo(origin), position, normal };
    })
    .sort((a, b) => a.distance - b.distance);
}

export function bruteDistance(triangles, point) {
  const nearest = new Vector3();
  return Math.min(...triangles.map((triangle) => triangle.closestPointToPoint(point, nearest).distanceTo(point)));
}
