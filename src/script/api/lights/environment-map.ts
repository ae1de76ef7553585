import { CubeBackground } from "../backgrounds/cube-background.js";
import { PanoramaBackground } from "../backgrounds/panorama-background.js";
import { amount, instance, outOfRange } from "../core/checks.js";
import { world } from "../core/engine.js";
import { alive, EngineObject, HANDLE } from "../core/engine-object.js";
import { withRefs } from "../core/native-ref.js";
import { ADOPT } from "../core/resource.js";
import { Settings } from "../core/settings.js";
import { CubeSource } from "../images/cube-image.js";
import { TEXTURE, TextureSource } from "../images/texture-source.js";
import { IndirectLight } from "../scene/indirect-light.js";

export type EnvironmentSource = CubeSource | TextureSource | CubeBackground | PanoramaBackground;

const FILTER = Symbol("filter");

/** Light from a picture of the surroundings, which `EnvironmentMapCreator` makes. A new one is empty. */
export class EnvironmentMap extends IndirectLight {
  readonly #settings = new Settings(this, [1]);

  /** Multiplies its light. Default 1. */
  get intensity(): number {
    return this.#settings.get(0);
  }
  set intensity(intensity: number) {
    this.#settings.set(0, amount("EnvironmentMap.intensity", "the value", intensity));
  }

  /** @internal */
  [FILTER](where: string, source: EnvironmentSource): this {
    const handle = withRefs((hold) => {
      if (source instanceof TextureSource)
        return world.createEnvironmentMap(hold(source[TEXTURE]()), this.#settings.values);
      const isBackground = source instanceof CubeBackground || source instanceof PanoramaBackground;
      const sky = isBackground ? source : instance(where, "source", source, CubeSource, "a cube or a panorama");
      return world.createEnvironmentMap(sky[HANDLE], this.#settings.values);
    });
    if (handle === 0) throw outOfRange(where, "source", "a background that has its picture", source);
    return this[ADOPT](handle);
  }
}

/** Turns pictures of the surroundings into light. */
export class EnvironmentMapCreator extends EngineObject {
  /**
   * Filters a cube, an equirectangular picture, or the background that shows either, for every roughness. The source
   * may be disposed afterwards, and later changes to it do not reach the light.
   */
  create(source: EnvironmentSource): EnvironmentMap {
    alive(this);
    return new EnvironmentMap()[FILTER]("EnvironmentMapCreator.create", source);
  }
}
