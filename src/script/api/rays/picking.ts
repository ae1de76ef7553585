import type { Handle } from "../../../common/addon/world.js";
import { sightLine } from "../cameras/sight-line.js";
import { windowView } from "../cameras/window-view.js";
import { host, world } from "../core/engine.js";
import { HANDLE, IS_DISPOSED } from "../core/engine-object.js";
import type { Object3D } from "../scene/object3d.js";
import type { Scene } from "../scene/scene.js";
import { walk } from "../scene/tree-node.js";
import { type SurfaceHit, SurfacePoint } from "./hit.js";
import { DIRECTION, FAR, NEAR, ORIGIN, query, writeVector } from "./query.js";

/** A model that shows in the window. */
export interface PickedObject extends SurfaceHit {
  /** The object's. */
  name: string;
  /** The object's. */
  uuid: string;
  /** The model itself. */
  object: Object3D;
}

/** Stands in for the far plane of a projection that has none. */
const ENDLESS = 1e18;

let picker: Handle | undefined;
/** A pointer tends to stay on one object, and finding another means walking the scene. */
let lastPicked: WeakRef<Object3D> | undefined;

function objectOf(scene: Scene, node: Handle): Object3D | undefined {
  const last = lastPicked?.deref();
  if (last && !last[IS_DISPOSED] && last[HANDLE] === node) return last;
  let found: Object3D | undefined;
  walk(scene, (object) => {
    if (object[HANDLE] === node) found = object;
  });
  lastPicked = found && new WeakRef(found);
  return found;
}

export function pickObject(x: number, y: number): PickedObject | null {
  const { width, height } = host.display.size();
  const { scene: shown, viewpoint, projection } = windowView;
  if (!shown || shown[IS_DISPOSED] || x < 0 || y < 0 || x >= width || y >= height) return null;
  const { origin, direction, near, far } = sightLine(viewpoint, projection, x / width, y / height);
  // An orthographic camera may see behind itself, and a ray cannot.
  writeVector(ORIGIN, origin.addScaledVector(direction, near));
  writeVector(DIRECTION, direction);
  query[NEAR] = 0;
  query[FAR] = far > near ? Math.min(far - near, ENDLESS) : ENDLESS;
  const node = world.pickNode((picker ??= world.createPicker()), shown[HANDLE], query, windowView.layers);
  const object = node === 0 ? undefined : objectOf(shown, node);
  return object ? new SurfacePoint(object) : null;
}
