import { instance, outOfRange, positive } from "../core/checks.js";
import { world } from "../core/engine.js";
import { alive, HANDLE } from "../core/engine-object.js";
import { ADOPT } from "../core/resource.js";
import { Settings } from "../core/settings.js";
import { Scene } from "../scene/scene.js";
import { Background } from "../scene/background.js";

const SCENE = 0;
const NEAR = 1;
const FAR = 2;

/** Another scene as a background. The same camera sees it, but from `near` to `far`, and always behind. */
export class BackgroundScene extends Background {
  readonly #settings = new Settings(this, [0, 0, 0]);
  #scene: Scene | null = null;

  constructor(scene: Scene | null = null, near = 10, far = 10000) {
    super();
    const where = "new BackgroundScene";
    if (positive(where, "near", near) >= positive(where, "far", far))
      throw outOfRange(where, "far", "beyond near", far);
    this.#settings.set(NEAR, near, far);
    this.scene = scene;
    this[ADOPT](world.createSceneBackground(this.#settings.values));
  }

  /** What it shows. With null, or once that is disposed, it is black. */
  get scene(): Scene | null {
    return alive(this).#scene;
  }
  set scene(value: Scene | null) {
    const scene = value === null ? null : instance("BackgroundScene.scene", "the value", value, Scene);
    this.#settings.set(SCENE, scene?.[HANDLE] ?? 0);
    this.#scene = scene;
  }

  /** The distance of the nearest that shows. Default 10. */
  get near(): number {
    return this.#settings.get(NEAR);
  }
  set near(value: number) {
    this.#settings.set(NEAR, positive("BackgroundScene.near", "the value", value));
  }

  /** The distance of the farthest that shows. Default 10000. */
  get far(): number {
    return this.#settings.get(FAR);
  }
  set far(value: number) {
    this.#settings.set(FAR, positive("BackgroundScene.far", "the value", value));
  }
}
