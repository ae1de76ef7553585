import { Background } from "./background.js";
import { instance } from "../core/checks.js";
import { world } from "../core/engine.js";
import { alive, HANDLE } from "../core/engine-object.js";
import { type BoundingBox, toBoundingBox } from "../core/vectors.js";
import { COMMON, IndirectLight } from "./indirect-light.js";
import { Fog } from "./fog.js";
import { Object3D } from "./object3d.js";

/** The root of what a renderer draws. With no light in it, models are black. */
export class Scene extends Object3D {
  #background: Background | null = null;
  #indirectLight: IndirectLight | null = null;
  #fog: Fog | null = null;

  constructor() {
    super();
    world.makeScene(this[HANDLE]);
  }

  /** What shows behind the models. With null, the default, the scene is drawn over what is there already. */
  get background(): Background | null {
    return alive(this).#background;
  }
  set background(value: Background | null) {
    const background = value == null ? null : instance("Scene.background", "the value", value, Background);
    world.setBackground(this[HANDLE], background?.[HANDLE] ?? 0);
    this.#background = background;
  }

  /** The light that comes from all around. Default null. */
  get indirectLight(): IndirectLight | null {
    return alive(this).#indirectLight;
  }
  set indirectLight(value: IndirectLight | null) {
    const light = value == null ? null : instance("Scene.indirectLight", "the value", value, IndirectLight);
    world.setIndirectLight(this[HANDLE], light?.[HANDLE] ?? 0, light?.[COMMON]);
    this.#indirectLight = light;
  }

  /** The haze in its air. Default null. */
  get fog(): Fog | null {
    return alive(this).#fog;
  }
  set fog(value: Fog | null) {
    const fog = value == null ? null : instance("Scene.fog", "the value", value, Fog);
    world.setFog(this[HANDLE], fog?.[HANDLE] ?? 0);
    this.#fog = fog;
  }

  /** The bounds in the world of all its visible models, as they are posed now. */
  getBoundingBox(): BoundingBox {
    return toBoundingBox(world.sceneBounds(this[HANDLE]));
  }
}
