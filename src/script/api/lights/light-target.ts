import { instance } from "../core/checks.js";
import { alive, HANDLE } from "../core/engine-object.js";
import { Object3D } from "../scene/object3d.js";
import { type Light, OWN_SETTINGS, SETTINGS } from "./light.js";

/** Where the settings of a light that can be aimed hold its target: see native/render/light_target.h. */
export const TARGET = OWN_SETTINGS;

/** What a light shines towards. The default object is made only when a script asks for it. */
export class LightTarget {
  #object: Object3D | undefined;

  constructor(
    private readonly light: Light,
    private readonly where: string,
  ) {}

  get(): Object3D {
    alive(this.light);
    if (!this.#object) this.set(new Object3D());
    return this.#object as Object3D;
  }

  set(value: Object3D | null): void {
    const object = value == null ? undefined : instance(this.where, "the value", value, Object3D);
    this.light[SETTINGS].set(TARGET, object?.[HANDLE] ?? 0);
    this.#object = object;
  }
}
