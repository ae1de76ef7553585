import { alive, RELEASE } from "../core/engine-object.js";
import { ShaderPass } from "../rendering/shader-pass.js";
import { change, type EffectOptions, firstValues, type Settings, shaderFile, startsEnabled, within } from "./effect.js";

/** The first values of the properties of a `Bloom`. */
export interface BloomOptions extends EffectOptions {
  threshold?: number;
  strength?: number;
  radius?: number;
}

const SETTINGS: Settings = {
  threshold: [1, within(0, 1e5)],
  strength: [0.4, within(0, 100)],
  radius: [0.7, within(0, 1)],
};

/** Enough to halve a 4K picture down to 8 rows. */
const LEVELS = 8;

/** Spreads bright light into a glow. Up to a `strength` of 1 it moves light, and adds none. */
export class Bloom extends ShaderPass {
  /** The bright parts, and then each half the size of the last. */
  readonly #levels: ShaderPass[];
  readonly #glows: ShaderPass[];

  constructor(options: BloomOptions = {}) {
    const values = firstValues("Bloom", SETTINGS, options);
    const { threshold, strength, radius } = values;
    const levels = [new ShaderPass(shaderFile("bloom_bright"), { threshold })];
    for (let i = 0; i < LEVELS; i++) {
      levels.push(new ShaderPass(shaderFile("bloom_down"), { source: levels[i] }, { scale: levels[i].scale / 2 }));
    }
    const glows: ShaderPass[] = [];
    for (const level of levels.slice(1, -1).reverse()) {
      const wider = glows[0] ?? levels[LEVELS];
      glows.unshift(new ShaderPass(shaderFile("bloom_up"), { level, wider, radius }, { scale: level.scale }));
    }
    super(shaderFile("bloom"), { glow: glows[0], threshold, strength });
    this.#levels = levels;
    this.#glows = glows;
    this.enabled = startsEnabled("Bloom", options);
  }

  /** Only light above this glows. Default 1, which is white. */
  get threshold(): number {
    return this.uniforms.threshold as number;
  }
  set threshold(value: number) {
    change("Bloom.threshold", SETTINGS, value, this, this.#levels[0]);
  }

  /** The share of that light which is spread. Default 0.4. */
  get strength(): number {
    return this.uniforms.strength as number;
  }
  set strength(value: number) {
    change("Bloom.strength", SETTINGS, value, this);
  }

  /** How wide the glow is, from 0 to 1. Default 0.7. */
  get radius(): number {
    return alive(this).#glows[0].uniforms.radius as number;
  }
  set radius(value: number) {
    change("Bloom.radius", SETTINGS, value, ...alive(this).#glows);
  }

  /** @internal */
  protected override [RELEASE](): void {
    for (const pass of [...this.#levels, ...this.#glows]) pass.dispose();
    super[RELEASE]();
  }
}
