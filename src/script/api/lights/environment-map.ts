import { CubeBackground } from "../backgrounds/cube-background.js";
import { PanoramaBackground } from "../backgrounds/panorama-background.js";
import { amount, finite, instance, list, outOfRange } from "../core/checks.js";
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
const HARMONICS = 9;

function readHarmonics(where: string, value: readonly (readonly number[])[]): number[] {
  const { length } = list(where, "the value", value);
  if (length !== HARMONICS) throw outOfRange(where, "the number of coefficients", String(HARMONICS), length);
  return Array.from({ length }, (_, i) => {
    const color = list(where, `coefficient ${i}`, value[i]);
    return [0, 1, 2].map((channel) => finite(where, `coefficient ${i}'s ${"rgb"[channel]}`, color[channel]));
  }).flat();
}

/** Light from a picture of the surroundings, which `EnvironmentMapCreator` makes. A new one gives none. */
export class EnvironmentMap extends IndirectLight {
  readonly #settings = new Settings(this, [1]);
  #harmonics: number[] | undefined;

  constructor() {
    super();
    this[ADOPT](world.createEmptyEnvironmentMap(this.#settings.values));
  }

  /** Multiplies its light. Default 1. */
  get intensity(): number {
    return this.#settings.get(0);
  }
  set intensity(intensity: number) {
    this.#settings.set(0, amount("EnvironmentMap.intensity", "the value", intensity));
  }

  /**
   * A copy of its radiance as nine `[r, g, b]` of spherical harmonics, as in three.js's `SphericalHarmonics3`, without
   * `intensity`. Those that are assigned give its diffuse light, and its reflections too if it has no picture.
   */
  get shCoefficients(): [r: number, g: number, b: number][] {
    const all = (alive(this).#harmonics ??= Array.from(world.measureHarmonics(this[HANDLE])));
    return Array.from({ length: HARMONICS }, (_, i) => [all[3 * i], all[3 * i + 1], all[3 * i + 2]]);
  }
  set shCoefficients(coefficients: readonly (readonly number[])[]) {
    const all = readHarmonics("EnvironmentMap.shCoefficients", coefficients);
    world.setHarmonics(this[HANDLE], Float32Array.from(all));
    this.#harmonics = all;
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
