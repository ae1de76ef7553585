import type { Matrix4 } from "three/src/math/Matrix4.js";
import { frameNumber } from "../core/engine.js";
import { LAYER_MASK, type Object3D } from "../scene/object3d.js";
import type { Scene } from "../scene/scene.js";

/** The left, top, right and bottom of a viewport, as shares of its destination. */
export type Edges = readonly [number, number, number, number];
export const WHOLE: Edges = [0, 0, 1, 1];

/** What has been rendered to a part of the window, and from where. */
export interface WindowView {
  scene: Scene;
  viewpoint: Matrix4;
  projection: Matrix4;
  layers: number;
  edges: Edges;
  /** Whether it came after `clearDepth`, and so adds to the view before it. */
  isOverlay: boolean;
}

const MOST_VIEWS = 64;

/** Those of the last frame that had any, in the order of drawing. */
export const windowViews: WindowView[] = [];
let frameOfViews = -1;
const edgesOfCameras = new WeakMap<object, Edges>();

export function noteWindowView(
  scene: Scene,
  camera: Object3D & { projectionMatrix: Matrix4 },
  cameraToWorld: Matrix4,
  edges: Edges,
  isOverlay: boolean,
): void {
  if (edges[0] === edges[2] || edges[1] === edges[3]) return;
  if (frameOfViews !== frameNumber) windowViews.length = 0;
  if (windowViews.length === MOST_VIEWS) windowViews.shift();
  frameOfViews = frameNumber;
  const projection = camera.projectionMatrix.clone();
  windowViews.push({
    scene,
    viewpoint: cameraToWorld.clone(),
    projection,
    layers: camera[LAYER_MASK],
    edges,
    isOverlay,
  });
  edgesOfCameras.set(camera, edges);
}

/** Where in the window a camera last drew. */
export function windowEdgesOf(camera: object): Edges {
  return edgesOfCameras.get(camera) ?? WHOLE;
}
