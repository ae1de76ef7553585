import { Background } from "./background.js";
import { instance, wrongType } from "../core/checks.js";
import { world } from "../core/engine.js";
import { alive, HANDLE, IS_DISPOSED } from "../core/engine-object.js";
import { type BoundingBox, toBoundingBox } from "../core/vectors.js";
import { COMMON, IndirectLight } from "./indirect-light.js";
import { Fog } from "./fog.js";
import { Object3D } from "./object3d.js";

export const WIDGETS = Symbol("widgets");

/** The root of what a renderer draws. With no light in it, models are black. */
export class Scene extends Object3D {
  #background: Background | null = null;
  #indirectLight: IndirectLight | null = null;
  #fog: Fog | null = null;
  /** @internal */
  readonly [WIDGETS] = new Set<Object3D>();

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

  /** What `addWidget` has added, in order. */
  get widgets(): Object3D[] {
    const widgets = alive(this)[WIDGETS];
    for (const widget of widgets) if (widget[IS_DISPOSED]) widgets.delete(widget);
    return [...widgets];
  }

  /**
   * Has `render` draw lines for a grid's widget, along a `DirectionalLight`'s way or around a `Reflector`. Other
   * objects show nothing. A widget does not become a child.
   */
  addWidget(object: Object3D): this {
    alive(this)[WIDGETS].add(instance("Scene.addWidget", "object", object, Object3D));
    return this;
  }

  /** Undoes `addWidget`. An object that is not a widget is passed over. */
  removeWidget(object: Object3D): this {
    if (!(object instanceof Object3D)) throw wrongType("Scene.removeWidget", "object", "an Object3D", object);
    alive(this)[WIDGETS].delete(object);
    return this;
  }

  /** Removes all widgets. */
  clearWidget(): this {
    alive(this)[WIDGETS].clear();
    return this;
  }

  /** The bounds in the world of all its visible models, as they are posed now. */
  getBoundingBox(): BoundingBox {
    return toBoundingBox(world.sceneBounds(this[HANDLE]));
  }
}
