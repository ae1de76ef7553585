import type { Layers } from "three/src/core/Layers.js";
import { Matrix4 } from "three/src/math/Matrix4.js";
import { Quaternion } from "three/src/math/Quaternion.js";
import { Vector3 } from "three/src/math/Vector3.js";
import { alive } from "../core/engine-object.js";
import {
  fillMatrix,
  fillQuaternion,
  fillVector,
  type Matrix4Like,
  type QuaternionLike,
  readVector,
  readXyz,
  type Vector3Like,
} from "../core/vectors.js";
import { localMatrixOf, LocalTransform } from "./local-transform.js";
import { orientationOf, orientationWithin } from "./orientation.js";
import { type ShaderData, type ShaderDataLike, ShaderNumbers } from "./shader-data.js";
import { type Bounds, boundsOf, outlineForThree, type Triangles, trianglesOf } from "./shape.js";
import { DEFAULT_LAYERS, Showing } from "./showing.js";
import { SOCKET } from "./tree-node.js";

export const LOOKS_BACKWARDS = Symbol("looksBackwards");
export const SOCKET_MATRIX = Symbol("socketMatrix");
export const WHOLE = Symbol("whole");
export const LAYER_MASK = Symbol("layerMask");
export const COPY_TO = Symbol("copyTo");

const Y_UP = new Vector3(0, 1, 0);

const step = new Matrix4();
const matrix = new Matrix4();
const position = new Vector3();
const scale = new Vector3();
const orientation = new Quaternion();
const parentSpace = new Matrix4();

/** Carries `transform` from the space that the object stands in to the world. It is never stale. */
function toWorld(object: Object3D, transform: Matrix4): Matrix4 {
  for (let child = object, parent = object.parent; parent; child = parent, parent = parent.parent) {
    const socket = child[SOCKET];
    if (socket !== undefined) transform.premultiply(parent[SOCKET_MATRIX](socket, step));
    transform.premultiply(localMatrixOf(parent, step));
  }
  return transform;
}

export function worldMatrixOf(object: Object3D, out: Matrix4): Matrix4 {
  return toWorld(object, localMatrixOf(object, out));
}

/** Something with a place in a scene. On its own it draws nothing, and serves to group others. */
export class Object3D extends LocalTransform {
  /** A hint from Three.V8, which this engine has no need of. */
  declare isBuilding?: boolean;
  /** A hint from Three.V8, which this engine has no need of. */
  declare moved?: boolean;
  #extras:
    { up?: Vector3; matrix?: Matrix4; matrixWorld?: Matrix4; showing?: Showing; numbers?: ShaderNumbers } | undefined;

  /** Always true, as in three.js. */
  get isObject3D(): true {
    return true;
  }

  /**
   * A live three.js `Layers`. A camera sees the objects and lights that share a layer with it. They do not pass to
   * children, but a model's hold for its nodes. Default layer 0 alone.
   */
  get layers(): Layers {
    return this.#showing().layers;
  }
  set layers(layers: Pick<Layers, "mask">) {
    this.#showing().copyLayers(layers);
  }

  /** Among blended objects, or among opaque ones, a higher one is drawn later. It does not pass to children. Default 0. */
  get renderOrder(): number {
    return alive(this).#extras?.showing?.renderOrder ?? 0;
  }
  set renderOrder(order: number) {
    this.#showing().renderOrder = order;
  }

  /**
   * Multiplies the renderer's `lodBias` for this object; 0 keeps its full detail. It does not pass to children, but a
   * model's holds for its nodes. Default 1.
   */
  get lodBias(): number {
    return alive(this).#extras?.showing?.lodBias ?? 1;
  }
  set lodBias(bias: number) {
    this.#showing().lodBias = bias;
  }

  /**
   * Four live numbers, which the hooks of a `ShaderMaterial` read as `custom`. They split no batch. They do not pass to
   * children, but a model's hold for each node that has been given none. Default zeros.
   */
  get shaderData(): ShaderData {
    return this.#numbers().live;
  }
  set shaderData(data: ShaderDataLike) {
    this.#numbers().copy(data);
  }

  /** Which way `lookAt` keeps up. Default (0, 1, 0). */
  get up(): Vector3 {
    return ((alive(this).#extras ??= {}).up ??= Y_UP.clone());
  }
  set up(value: Vector3Like) {
    this.up.copy(readVector("Object3D.up", "the value", value));
  }
  /** Fills `out` with `up`, and returns it. */
  getUp<T extends Vector3Like>(out: T): T {
    return fillVector("Object3D.getUp", out, this.up);
  }
  /** Sets `up` from three numbers or a vector. */
  setUp(x: number | Vector3Like, y?: number, z?: number): this {
    this.up.copy(readXyz("Object3D.setUp", x, y, z));
    return this;
  }

  /** From its own space to its parent's, as of this read. Changing it has no effect. */
  get matrix(): Matrix4 {
    return localMatrixOf(this, ((this.#extras ??= {}).matrix ??= new Matrix4()));
  }
  /** Fills `out` with `matrix`, and returns it. */
  getMatrix<T extends Matrix4Like>(out: T): T {
    return fillMatrix("Object3D.getMatrix", out, localMatrixOf(this, matrix));
  }

  /** From its own space to the world, as of this read. Changing it has no effect. */
  get matrixWorld(): Matrix4 {
    return worldMatrixOf(this, ((this.#extras ??= {}).matrixWorld ??= new Matrix4()));
  }
  /** Fills `out` with `matrixWorld`, and returns it. */
  getMatrixWorld<T extends Matrix4Like>(out: T): T {
    return fillMatrix("Object3D.getMatrixWorld", out, worldMatrixOf(this, matrix));
  }

  /** Refreshes a `matrix` that the script has kept from an earlier read. Nothing else needs it. */
  updateMatrix(): void {
    const kept = alive(this).#extras?.matrix;
    if (kept) localMatrixOf(this, kept);
  }

  /** Refreshes each `matrixWorld` that the script has kept, here and below. Nothing else needs it. */
  updateMatrixWorld(_force?: boolean): void {
    this.traverse((object) => object.#refresh());
  }

  /** As `updateMatrixWorld`, for this object and, if asked, those above and below it. */
  updateWorldMatrix(updateParents?: boolean, updateChildren?: boolean): void {
    for (let above = this.parent; updateParents && above; above = above.parent) above.#refresh();
    if (updateChildren) this.updateMatrixWorld();
    else this.#refresh();
  }

  /** Carries a point from its own space to the world, in place. */
  localToWorld<T extends Vector3Like>(point: T): T {
    const where = "Object3D.localToWorld";
    return fillVector(where, point, readVector(where, "vector", point).applyMatrix4(worldMatrixOf(this, matrix)));
  }

  /** Carries a point from the world to its own space, in place. */
  worldToLocal<T extends Vector3Like>(point: T): T {
    const where = "Object3D.worldToLocal";
    const local = readVector(where, "vector", point).applyMatrix4(worldMatrixOf(this, matrix).invert());
    return fillVector(where, point, local);
  }

  /** Fills `out` with its position in the world, and returns it. */
  getWorldPosition<T extends Vector3Like>(out: T): T {
    return fillVector("Object3D.getWorldPosition", out, position.setFromMatrixPosition(worldMatrixOf(this, matrix)));
  }

  /** Fills `out` with its orientation in the world, and returns it. */
  getWorldQuaternion<T extends QuaternionLike>(out: T): T {
    return fillQuaternion("Object3D.getWorldQuaternion", out, orientationOf(worldMatrixOf(this, matrix), orientation));
  }

  /** Fills `out` with its scale in the world, and returns it. */
  getWorldScale<T extends Vector3Like>(out: T): T {
    worldMatrixOf(this, matrix).decompose(position, orientation, scale);
    return fillVector("Object3D.getWorldScale", out, scale);
  }

  /** Fills `out` with the way that it faces in the world, and returns it: its +z, or a camera's -z. */
  getWorldDirection<T extends Vector3Like>(out: T): T {
    position.setFromMatrixColumn(worldMatrixOf(this, matrix), 2).normalize();
    return fillVector("Object3D.getWorldDirection", out, this[LOOKS_BACKWARDS] ? position.negate() : position);
  }

  /** Turns it to face a point in the world: with its +z, or with the -z of a camera or a light. */
  lookAt(x: number | Vector3Like, y?: number, z?: number): this {
    const up = scale.copy(readVector("Object3D.lookAt", "this.up", this.#extras?.up ?? Y_UP));
    const target = readXyz("Object3D.lookAt", x, y, z);
    position.setFromMatrixPosition(worldMatrixOf(this, matrix));
    if (this[LOOKS_BACKWARDS]) matrix.lookAt(position, target, up);
    else matrix.lookAt(target, position, up);
    return this.setQuaternion(orientationWithin(toWorld(this, parentSpace.identity()), matrix, orientation));
  }

  /** The visible triangles of it and of all below it, as they are posed, in the world: for a collider or a navmesh. */
  getGeometry(): Triangles {
    return trianglesOf(alive(this));
  }

  /** The least box in the world around all that is visible of it and below it, as it is posed. */
  getBounds(): Bounds {
    return boundsOf(alive(this));
  }

  /** @internal */
  get [LAYER_MASK](): number {
    return (this.#extras?.showing?.layers.mask ?? DEFAULT_LAYERS) | 0;
  }

  /** @internal The model that it is a node of, or else itself. */
  get [WHOLE](): Object3D {
    return this;
  }

  /** @internal */
  get [LOOKS_BACKWARDS](): boolean {
    return false;
  }

  /** @internal The transform of an inner part that children are attached to. */
  [SOCKET_MATRIX](_socket: number, out: Matrix4): Matrix4 {
    return out.identity();
  }

  /** @internal Gives a clone what every object has, apart from its parent and children. */
  [COPY_TO]<T extends Object3D>(clone: T): T {
    const { name, visible, castShadow, receiveShadow } = this;
    Object.assign(clone, { name, visible, castShadow, receiveShadow, userData: { ...this.userData } });
    if (this.#extras?.showing)
      Object.assign(clone, { layers: this.layers, renderOrder: this.renderOrder, lodBias: this.lodBias });
    if (this.#extras?.numbers) clone.shaderData = this.shaderData;
    if (this.#extras?.up) clone.setUp(this.up);
    clone.setPosition(this.getPosition(position)).setScale(this.getScale(scale));
    return clone.setQuaternion(this.getQuaternion(orientation));
  }

  #numbers(): ShaderNumbers {
    return ((alive(this).#extras ??= {}).numbers ??= new ShaderNumbers(this));
  }

  #showing(): Showing {
    return ((alive(this).#extras ??= {}).showing ??= new Showing(this));
  }

  #refresh(): void {
    this.updateMatrix();
    const kept = this.#extras?.matrixWorld;
    if (kept) worldMatrixOf(this, kept);
  }
}

// Writable defaults on the prototype cost an object nothing.
Object.assign(Object3D.prototype, { isBuilding: false, moved: false });

// What three's `Box3.setFromObject` reads. A script may still keep something of its own under the name.
Object.defineProperty(Object3D.prototype, "geometry", {
  configurable: true,
  get(this: Object3D) {
    return outlineForThree(this);
  },
  set(this: Object3D, value: unknown) {
    Object.defineProperty(this, "geometry", { value, writable: true, enumerable: true, configurable: true });
  },
});
