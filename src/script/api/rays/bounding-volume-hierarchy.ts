import { isFloat32Array, isFloat64Array } from "node:util/types";
import { Vector3 } from "three/src/math/Vector3.js";
import { explainingFailure } from "../../../common/disk/errors.js";
import { requirePart } from "../../../common/disk/parts.js";
import { between, instance, list, outOfRange, record, string, wrongType } from "../core/checks.js";
import { world } from "../core/engine.js";
import { alive, HANDLE, RELEASE } from "../core/engine-object.js";
import { naming } from "../core/naming.js";
import { ADOPT, Resource } from "../core/resource.js";
import { readVector, type Vector3Like } from "../core/vectors.js";
import { saveFile } from "../files/paths.js";
import { fileSource } from "../files/sources.js";
import { SimpleModel } from "../models/simple-model.js";
import { Object3D } from "../scene/object3d.js";
import { MOST_TRIANGLES, readHierarchy, writeHierarchy } from "./hierarchy-file.js";
import { RayPoint, type SurfaceHit } from "./hit.js";
import { Members } from "./members.js";
import { DIRECTION, DISTANCE, FAR, MEMBER, NEAR, NORMAL, ORIGIN, POSITION, query, writeVector } from "./query.js";

/** A ray in the world. A three.js `Ray` will do. */
export interface RayLike {
  origin: Vector3Like;
  /** Of any length but 0. */
  direction: Vector3Like;
  /** Hits nearer than this do not count. In world units; default 0. */
  near?: number;
  /** Hits farther than this do not count. In world units; default Infinity. */
  far?: number;
}

/** Where a ray meets a model. */
export interface RayHit extends SurfaceHit {
  /** The object's. */
  name: string;
  /** The object's. */
  uuid: string;
  /** From the ray's origin, in world units. */
  distance: number;
  /** In the world. */
  position: Vector3;
  /** The model that was hit, which may be a descendant of the object that was added. */
  object: Object3D;
  /** The triangle's unit normal in the world, on the side that the ray came from. */
  normal: Vector3;
}

/** Where a sphere reaches through a model's surface. */
export interface SphereContact {
  /** The model that it touches. */
  object: Object3D;
  /** The object's. */
  name: string;
  /** The object's. */
  uuid: string;
  /** From the sphere's centre to `position`, in world units. */
  distance: number;
  /** The point of the surface that is nearest to the sphere's centre. */
  position: Vector3;
  /** From `position` towards the centre, of unit length. */
  normal: Vector3;
  /** How far the sphere must move along `normal` to come free, in world units. */
  depth: number;
}

const vectorAt = (at: number) => new Vector3(query[at], query[at + 1], query[at + 2]);

function writeRay(where: string, ray: RayLike): void {
  const { origin, direction, near, far } = record(where, "ray", ray);
  writeVector(ORIGIN, readVector(where, "ray.origin", origin));
  const unit = readVector(where, "ray.direction", direction);
  // Scaled first, since the square of a very short or very long one is out of range.
  const longest = Math.max(Math.abs(unit.x), Math.abs(unit.y), Math.abs(unit.z));
  if (longest === 0) throw outOfRange(where, "the length of ray.direction", "more than 0", 0);
  writeVector(DIRECTION, unit.set(unit.x / longest, unit.y / longest, unit.z / longest).normalize());
  query[NEAR] = near == null ? 0 : between(where, "ray.near", near, 0);
  query[FAR] = far == null || far === Infinity ? Infinity : between(where, "ray.far", far, 0);
}

function checkRays(where: string, rays: Float32Array | Float64Array): void {
  if (!isFloat32Array(rays) && !isFloat64Array(rays))
    throw wrongType(where, "rays", "a Float32Array or a Float64Array", rays);
  if (rays.length % 6 !== 0) throw outOfRange(where, "rays.length", "a multiple of 6", rays.length);
  for (let at = 0; at < rays.length; at += 6) {
    const size = Math.abs(rays[at + 3]) + Math.abs(rays[at + 4]) + Math.abs(rays[at + 5]);
    if (size === 0) throw outOfRange(where, `the length of the direction of ray ${at / 6}`, "more than 0", 0);
    const sum = rays[at] + rays[at + 1] + rays[at + 2] + size;
    if (!Number.isFinite(sum)) throw outOfRange(where, `each number of ray ${at / 6}`, "finite", sum);
  }
}

function loadTriangles(where: string, path: string): SimpleModel {
  const { name, bytes } = fileSource(where, "path", path);
  return explainingFailure(`Cannot load ${name}`, () => {
    const positions = readHierarchy(bytes);
    return positions.length > 0 ? new SimpleModel().setGeometry({ positions }) : new SimpleModel();
  });
}

/**
 * Finds what rays and spheres meet among a set of objects and their descendants, hidden ones too, but not a model's hidden nodes. Each stands where it
 * stood, and as it was posed, at its last `update`.
 */
export class BoundingVolumeHierarchy extends Resource {
  readonly #members = new Members((number, node) => world.putInRaySet(this[HANDLE], number, node));
  /** What stands for the triangles of a file. */
  readonly #loaded: SimpleModel | undefined;

  /** Takes objects, or the path of what `saveFile` wrote. The hits of a file's triangles all have one unnamed `object`. */
  constructor(objects: readonly Object3D[] | string = []) {
    super();
    const where = "new BoundingVolumeHierarchy";
    const given = typeof objects === "string" ? [(this.#loaded = loadTriangles(where, objects))] : objects;
    const roots = Array.from(list(where, "objects", given), (object, index) =>
      instance(where, `objects[${index}]`, object, Object3D, "an Object3D"),
    );
    requirePart("rays");
    this[ADOPT](world.createRaySet(query));
    for (const root of roots) this.#members.update(root);
  }

  /** Adds the object and its descendants, or takes their new places, shapes and poses. */
  update(object: Object3D): void {
    alive(this).#members.update(instance("BoundingVolumeHierarchy.update", "object", object, Object3D, "an Object3D"));
  }

  /** Takes out the object and its descendants. One that is not in it, or has been disposed, does no harm. */
  remove(object: Object3D): void {
    alive(this);
    if (!(object instanceof Object3D)) {
      throw wrongType("BoundingVolumeHierarchy.remove", "object", "an Object3D", object);
    }
    this.#members.remove(object);
  }

  /** The nearest hit, on either side of a face, or null. */
  intersect(ray: RayLike): RayHit | null {
    writeRay("BoundingVolumeHierarchy.intersect", ray);
    let object: Object3D | undefined;
    while (!object) {
      world.intersectRay(this[HANDLE]);
      if (query[MEMBER] < 0) return null;
      object = this.#members.living(query[MEMBER]);
    }
    const distance = query[DISTANCE];
    const position = new Vector3(
      query[ORIGIN] + distance * query[DIRECTION],
      query[ORIGIN + 1] + distance * query[DIRECTION + 1],
      query[ORIGIN + 2] + distance * query[DIRECTION + 2],
    );
    return new RayPoint(object, distance, position, vectorAt(NORMAL));
  }

  /**
   * Casts many rays on all cores. Each is six numbers: its origin, then its direction. Returns each one's distance to
   * its nearest hit in world units, or Infinity. Far from the origin, give a `Float64Array`.
   */
  intersectMany(rays: Float32Array | Float64Array): Float32Array {
    checkRays("BoundingVolumeHierarchy.intersectMany", rays);
    alive(this).#members.sweep();
    const distances = new Float32Array(rays.length / 6);
    if (isFloat32Array(rays)) world.intersectRays(this[HANDLE], rays, distances);
    else world.intersectExactRays(this[HANDLE], rays, distances);
    return distances;
  }

  /** The deepest contact of a sphere with any surface, or null. A sphere wholly inside a model touches nothing. */
  collide(sphere: { position: Vector3Like; radius: number }): SphereContact | null;
  /** The same, with the centre called `origin`. */
  collide(sphere: { origin: Vector3Like; radius: number }): SphereContact | null;
  collide(sphere: { position?: Vector3Like; origin?: Vector3Like; radius: number }): SphereContact | null {
    const where = "BoundingVolumeHierarchy.collide";
    const { position, origin, radius } = record(where, "sphere", sphere);
    const isOrigin = position === undefined && origin !== undefined;
    writeVector(
      ORIGIN,
      readVector(where, isOrigin ? "sphere.origin" : "sphere.position", isOrigin ? origin : position),
    );
    query[FAR] = between(where, "sphere.radius", radius, 0);
    let object: Object3D | undefined;
    while (!object) {
      world.collideSphere(this[HANDLE]);
      if (query[MEMBER] < 0) return null;
      object = this.#members.living(query[MEMBER]);
    }
    const depth = query[DISTANCE];
    const distance = Math.max(radius - depth, 0);
    const [nearest, normal] = [vectorAt(POSITION), vectorAt(NORMAL)];
    return { object, name: object.name, uuid: object.uuid, distance, position: nearest, normal, depth };
  }

  /** Saves its triangles as they stand in it, in floats, as Three.V8 does. Names and materials are not saved. */
  saveFile(path: string): true {
    const where = "BoundingVolumeHierarchy.saveFile";
    string(where, "path", path);
    alive(this).#members.sweep();
    saveFile(path, writeHierarchy(naming(where, () => world.readRaySet(this[HANDLE], MOST_TRIANGLES))));
    return true;
  }

  /** @internal */
  protected override [RELEASE](): void {
    this.#members.clear();
    this.#loaded?.dispose();
    super[RELEASE]();
  }
}
