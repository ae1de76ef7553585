import type { Handle } from "../../../common/addon/world.js";
import { sightLine } from "../cameras/sight-line.js";
import { type WindowView, windowViews } from "../cameras/window-view.js";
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

function pickIn(
  { scene: shown, viewpoint, projection, layers }: WindowView,
  across: number,
  down: number,
): PickedObject | null {
  if (shown[IS_DISPOSED]) return null;
  const { origin, direction, near, far } = sightLine(viewpoint, projection, across, down);
  writeVector(ORIGIN, origin.addScaledVector(direction, near));
  writeVector(DIRECTION, direction);
  query[NEAR] = 0;
  query[FAR] = far > near ? Math.min(far - near, ENDLESS) : ENDLESS;
  const node = world.pickNode((picker ??= world.createPicker()), shown[HANDLE], query, layers);
  const object = node === 0 ? undefined : objectOf(shown, node);
  return object ? new SurfacePoint(object) : null;
}

export function pickObject(x: number, y: number): PickedObject | null {
  const { width, height } = host.display.size();
  if (x < 0 || y < 0 || x >= width || y >= height) return null;
  for (const view of [...windowViews].reverse()) {
    const [left, top, right, bottom] = view.edges;
    const across = (x / width - left) / (right - left);
    const down = (y / height - top) / (bottom - top);
    if (!(across >= 0 && across < 1 && down >= 0 && down < 1)) continue;
    const picked = pickIn(view, across, down);
    if (picked || !view.isOverlay) return picked;
  }
  return null;
}
