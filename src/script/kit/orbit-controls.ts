import { OrbitControls as ThreeOrbitControls } from "three/addons/controls/OrbitControls.js";
import type { OrthographicCamera, PerspectiveCamera } from "../api/globals.js";
import type { ViewDispatcher } from "./view-dispatcher.js";

type OrbitCamera = PerspectiveCamera | OrthographicCamera;

/** three's controls, with our cameras and views in place of its own cameras and the DOM's elements. */
interface Retyped extends Omit<
  ThreeOrbitControls,
  "object" | "domElement" | "connect" | "listenToKeyEvents" | "update"
> {
  /** The camera that the controls move. */
  object: OrbitCamera;
  /** The view that they listen to. */
  domElement: ViewDispatcher | null;
  /** Listens to a view, in place of the one before. */
  connect(view: ViewDispatcher): void;
  /** Lets the arrow keys of a view pan. */
  listenToKeyEvents(view: ViewDispatcher): void;
  /**
   * Moves the camera, and tells whether it moved. Call it each frame when damping or auto-rotation is on.
   * @param seconds The time since the last call, which makes auto-rotation independent of the frame rate.
   */
  update(seconds?: number | null): boolean;
}

const Base = ThreeOrbitControls as unknown as new (camera: OrbitCamera, view?: ViewDispatcher | null) => Retyped;

/** three's `OrbitControls`: the left button orbits `target`, the right one pans, and the wheel zooms. */
export class OrbitControls extends Base {
  /** @param view Where input comes from, usually `view`. */
  constructor(camera: OrbitCamera, view?: ViewDispatcher | null) {
    super(camera, view);
    // Three.V8 scripts call `update` only if `controls.hasOwnProperty("update")`.
    this.update = this.update.bind(this);
  }
}
