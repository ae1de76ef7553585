import { Matrix4 } from "three/src/math/Matrix4.js";
import { Quaternion } from "three/src/math/Quaternion.js";
import { Vector3 } from "three/src/math/Vector3.js";
import { instance } from "../core/checks.js";
import { frameNumber } from "../core/engine.js";
import { IS_DISPOSED } from "../core/engine-object.js";
import { Object3D } from "../scene/object3d.js";
import type { Scene } from "../scene/scene.js";
import { type HearingView, liesOver, mainViews } from "./hearing-views.js";

const MOST_VIEWS = 64;

/** The views of the last frame that had any. */
class LatestViews {
  #frame = -1;
  #all: HearingView[] = [];
  #main: HearingView[] | undefined;

  get ofThisFrame(): readonly HearingView[] {
    return this.#frame === frameNumber ? this.#all : [];
  }

  get main(): readonly HearingView[] {
    return (this.#main ??= mainViews(this.#all));
  }

  add(view: HearingView): void {
    this.#all = [...this.ofThisFrame.slice(1 - MOST_VIEWS), view];
    this.#frame = frameNumber;
    this.#main = undefined;
  }
}

const viewsOfWindow = new LatestViews();
const viewsOfScenes = new WeakMap<object, LatestViews>();
/** A HUD stays one in a frame that draws nothing else, as a pause screen may. */
const huds = new WeakSet<object>();
let listener: Object3D | null = null;

export function getListener(): Object3D | null {
  if (listener?.[IS_DISPOSED]) listener = null;
  return listener;
}

export function setListener(where: string, object: unknown): void {
  listener = object == null ? null : instance(where, "the value", object, Object3D);
}

/** Takes note of a camera that has rendered to the window. */
export function hearFrom(
  scene: Scene,
  cameraToWorld: Matrix4,
  projection: Matrix4,
  edges: readonly number[],
  isOverlay: boolean,
): void {
  if (edges[0] === edges[2] || edges[1] === edges[3]) return;
  const view: HearingView = {
    scene,
    worldToCamera: new Matrix4().copy(cameraToWorld).invert(),
    edges,
    isOrthographic: projection.elements[11] === 0,
    hasBackground: scene.background != null,
    isOverlay,
  };
  if (!viewsOfScenes.has(scene)) viewsOfScenes.set(scene, new LatestViews());
  viewsOfScenes.get(scene)?.add(view);
  const isFlatLayer = view.isOrthographic && !view.hasBackground;
  if (isFlatLayer && viewsOfWindow.ofThisFrame.some((other) => other.scene !== scene && liesOver(view, other))) {
    huds.add(scene);
  }
  if (!(isFlatLayer && huds.has(scene))) viewsOfWindow.add(view);
}

const [inWorld, place, candidate] = [new Vector3(), new Vector3(), new Vector3()];
const turn = new Quaternion();

function viewsOf(object: Object3D): readonly HearingView[] {
  let root = object;
  while (root.parent) root = root.parent;
  return (viewsOfScenes.get(root) ?? viewsOfWindow).main;
}

/** Where the object is for whoever hears it. The next call overwrites the result. */
export function placeOf(object: Object3D): Vector3 {
  object.getWorldPosition(inWorld);
  const ears = getListener();
  if (ears) return inWorld.sub(ears.getWorldPosition(place)).applyQuaternion(ears.getWorldQuaternion(turn).invert());
  place.copy(inWorld);
  viewsOf(object).forEach(({ worldToCamera }, i) => {
    candidate.copy(inWorld).applyMatrix4(worldToCamera);
    if (i === 0 || candidate.lengthSq() < place.lengthSq()) place.copy(candidate);
  });
  return place;
}
