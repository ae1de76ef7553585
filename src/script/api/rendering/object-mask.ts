import { instance, list, wrongType } from "../core/checks.js";
import { alive, EngineObject, HANDLE, IS_DISPOSED } from "../core/engine-object.js";
import { Object3D } from "../scene/object3d.js";
import { walk } from "../scene/tree-node.js";

export const NODES = Symbol("nodes");

/** @internal */
export function readObjects(where: string, name: string, objects: Object3D[]): Object3D[] {
  list(where, name, objects).forEach((object, i) => {
    // What has been disposed is passed over, as when an outlined enemy dies.
    if (!(object instanceof Object3D && object[IS_DISPOSED])) instance(where, `${name}[${i}]`, object, Object3D);
  });
  return objects;
}

/**
 * A picture of where some objects are, for a `sampler2D` of a `ShaderPass`. Red is the share of a pixel that they
 * cover, and green the share in which nothing hides them.
 */
export class ObjectMask extends EngineObject {
  #objects: Object3D[];

  constructor(objects: Object3D[] = []) {
    super();
    this.#objects = readObjects("new ObjectMask", "objects", objects);
  }

  /** Each counts with all that is under it. It may be changed in place. */
  get objects(): Object3D[] {
    return alive(this).#objects;
  }
  set objects(objects: Object3D[]) {
    alive(this).#objects = readObjects("ObjectMask.objects", "the value", objects);
  }

  /** @internal */
  [NODES](where: string): Float64Array {
    const handles: number[] = [];
    for (const [i, root] of this.objects.entries()) {
      if (!(root instanceof Object3D)) throw wrongType(where, `objects[${i}]`, "an Object3D", root);
      if (!root[IS_DISPOSED]) walk(root, (object) => object.visible && handles.push(object[HANDLE]) > 0);
    }
    return new Float64Array(handles);
  }
}
