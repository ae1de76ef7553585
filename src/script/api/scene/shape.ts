import { Box3 } from "three/src/math/Box3.js";
import { Vector3 } from "three/src/math/Vector3.js";
import { world } from "../core/engine.js";
import { HANDLE, IS_DISPOSED } from "../core/engine-object.js";
import { naming } from "../core/naming.js";
import type { Object3D } from "./object3d.js";
import { ADDED, CARRIED, HAS_INNER_NODES, LISTED_CHILDREN, walk } from "./tree-node.js";

/** Triangles in the world, as physics engines and navmesh builders take them. */
export interface Triangles {
  /** Three numbers a vertex. */
  positions: Float32Array;
  /** Three vertices a triangle, counter-clockwise from its front. */
  indices: Uint32Array;
}

/** An axis-aligned box in the world. That of nothing runs from Infinity to -Infinity. */
export interface Bounds {
  min: Vector3;
  max: Vector3;
}

function visibleUnder(roots: readonly Object3D[], handles: number[] = []): Float64Array {
  for (const root of roots) walk(root, (object) => object.visible && handles.push(object[HANDLE]) > 0);
  return new Float64Array(handles);
}

/** @internal */
export function trianglesOf(root: Object3D): Triangles {
  const { positions, indices } = naming("Object3D.getGeometry", () => world.readTriangles(visibleUnder([root])));
  // The addon's arrays are of another realm.
  return { positions: new Float32Array(positions), indices: new Uint32Array(indices) };
}

/** @internal */
export function boundsOf(root: Object3D): Bounds {
  const box = world.readBounds(visibleUnder([root]));
  return { min: new Vector3().fromArray(box, 0), max: new Vector3().fromArray(box, 3) };
}

/** What hangs on a model's nodes is not among its children, where three would find it. */
function hiddenFromThree(object: Object3D): readonly Object3D[] {
  const isModel = object[HAS_INNER_NODES] && object[LISTED_CHILDREN] === object[ADDED];
  return isModel ? object[CARRIED].slice(object[ADDED].length) : [];
}

/** @internal As much of a three `BufferGeometry` as `Box3.setFromObject` reads, or undefined if it draws nothing. */
export function outlineForThree(object: Object3D): object | undefined {
  if (object[IS_DISPOSED]) return undefined;
  const handles = visibleUnder(hiddenFromThree(object), [object[HANDLE]]);
  const inWorld = naming("Object3D.geometry", () => world.readVertices(handles));
  if (inWorld.length === 0) return undefined;
  const toOwnSpace = object.matrixWorld.clone();
  // Rounding leaves a flattened matrix that has been turned with a determinant a little off 0.
  const [x, y, z] = [0, 1, 2].map((axis) => new Vector3().setFromMatrixColumn(toOwnSpace, axis).length());
  const isFlat = Math.abs(toOwnSpace.determinant()) <= 1e-12 * x * y * z;
  toOwnSpace.invert();
  const point = new Vector3();
  const vertex = (index: number) => {
    if (isFlat) throw new Error("Box3.setFromObject: cannot measure an object with a scale of 0; use its getBounds()");
    return point.fromArray(inWorld, 3 * index).applyMatrix4(toOwnSpace);
  };
  const count = inWorld.length / 3;
  const position = {
    count,
    getX: (index: number) => vertex(index).x,
    getY: (index: number) => vertex(index).y,
    getZ: (index: number) => vertex(index).z,
  };
  return {
    getAttribute: (name: string) => (name === "position" ? position : undefined),
    get boundingBox(): Box3 {
      const box = new Box3();
      for (let i = 0; i < count; i++) box.expandByPoint(vertex(i));
      return box;
    },
    dispose(): void {},
  };
}
