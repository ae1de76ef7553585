import * as check from "../core/checks.js";
import { EngineObject } from "../core/engine-object.js";
import type { Hooks } from "../materials/look.js";
import { Material, type MaterialOptions, OPTIONS, STATE, stateFrom, stateOf } from "../materials/material.js";
import { MaterialState } from "../materials/material-state.js";
import type { UniformValue } from "../rendering/shader-pass.js";
import type { HookTexts } from "./hook-compiler.js";
import { HookShader } from "./hook-shader.js";

/** The first values of a `ShaderMaterial`'s properties. */
export interface ShaderMaterialOptions extends MaterialOptions {
  vertex?: string | null;
  surface?: string | null;
  uniforms?: Record<string, UniformValue>;
  boundsMargin?: number;
  /** Gives it the values and maps that this material has now, such as one of a model's. Other options go over them. */
  base?: Material;
}

const OWN_OPTIONS = ["vertex", "surface", "uniforms", "boundsMargin", "base"];
/** Bounds must stay finite as 32-bit floats. */
const MOST_MARGIN = 1e9;

function readSource(where: string, name: string, value: unknown): string {
  const source = value === null ? "" : check.string(where, name, value);
  return source.trim() === "" ? "" : source;
}

/** Vectors and arrays are copied, and pictures shared. */
function copyOf(value: UniformValue): UniformValue {
  if (typeof value !== "object" || value === null || value instanceof EngineObject) return value;
  if (Array.isArray(value)) return value.map(copyOf) as UniformValue;
  const { clone, slice } = value as { clone?: () => UniformValue; slice?: () => UniformValue };
  return (clone ?? slice)?.call(value) ?? ({ ...value } as UniformValue);
}

/** Gives the state a new shader, which `fill` gives its values. If either throws, the state stays as it was. */
function hook(
  where: string,
  state: MaterialState,
  texts: HookTexts,
  margin: number,
  fill: (shader: HookShader) => void,
) {
  const shader = new HookShader(where, texts, (worn) => new ShaderMaterial(worn));
  try {
    fill(shader);
    state.setHooks({ shader, boundsMargin: margin });
  } finally {
    shader.release();
  }
}

/** The caller releases it. */
function hookedStateFrom(where: string, options: ShaderMaterialOptions): MaterialState {
  const all = check.options(where, options, [...OWN_OPTIONS, ...OPTIONS]);
  const { vertex = null, surface = null, uniforms = {}, boundsMargin = 0, base, ...rest } = all;
  const texts = [readSource(where, "vertex", vertex), readSource(where, "surface", surface)] as const;
  const margin = check.amount(where, "boundsMargin", boundsMargin, MOST_MARGIN);
  const values = Object.entries(check.record(where, "uniforms", uniforms));
  const state = stateFrom(where, rest, base === undefined ? undefined : stateOf(where, "base", base));
  try {
    hook(where, state, texts, margin, (shader) => values.forEach(([name, value]) => shader.set(where, name, value)));
    return state;
  } catch (error) {
    state.release();
    throw error;
  }
}

/**
 * A material with two hooks in GLSL 4.10, which move its vertices and change its surface before it is lit. Both may read
 * `time`, the game's clock in seconds. Its holes and moved vertices show in its shadow.
 */
export class ShaderMaterial extends Material {
  /** Compiles the hooks, and throws any error with its line. */
  constructor(options?: ShaderMaterialOptions);
  /** @internal */
  constructor(state: MaterialState);
  constructor(options: ShaderMaterialOptions | MaterialState = {}) {
    super(options instanceof MaterialState ? options : hookedStateFrom("new ShaderMaterial", options));
    if (!(options instanceof MaterialState)) this[STATE].release();
  }

  /**
   * Defines `void vertex(inout Vertex v)`, which may change `position` and `normal`, in the object's space, and `uv`,
   * `color` and `opacity`. It may read `worldPosition` and `custom`. Default null.
   */
  get vertex(): string | null {
    return this.#hooks.shader.texts[0] || null;
  }
  set vertex(source: string | null) {
    const where = "ShaderMaterial.vertex";
    this.#recompile(where, [readSource(where, "the value", source), this.surface ?? ""]);
  }

  /**
   * Defines `void surface(inout Surface s)`, which may `discard`, or change `color`, `opacity`, `metalness`, `roughness`,
   * `emissive` and `normal`. It may read `uv`, `worldPosition`, `viewDirection`, `screenUv` and `custom`. Default null.
   */
  get surface(): string | null {
    return this.#hooks.shader.texts[1] || null;
  }
  set surface(source: string | null) {
    const where = "ShaderMaterial.surface";
    this.#recompile(where, [this.vertex ?? "", readSource(where, "the value", source)]);
  }

  /** The values by name. Assign to one, or change a vector or an array in place: each `render` reads them anew. */
  get uniforms(): Record<string, UniformValue> {
    return this.#hooks.shader.uniforms;
  }

  /** How far `vertex` may move a point along each axis of the object's space, for culling and shadows. Default 0. */
  get boundsMargin(): number {
    return this.#hooks.boundsMargin;
  }
  set boundsMargin(value: number) {
    const boundsMargin = check.amount("ShaderMaterial.boundsMargin", "the value", value, MOST_MARGIN);
    this[STATE].setHooks({ ...this.#hooks, boundsMargin });
  }

  /** Another with the same hooks and values, and uniforms of its own. */
  override clone(): ShaderMaterial {
    const { shader, boundsMargin } = this.#hooks;
    const clone = new ShaderMaterial(this[STATE].copy());
    hook("ShaderMaterial.clone", clone[STATE], shader.texts, boundsMargin, (own) => own.takeValues(shader, copyOf));
    return clone;
  }

  get #hooks(): Hooks & { shader: HookShader } {
    return this[STATE].look.hooks as Hooks & { shader: HookShader };
  }

  #recompile(where: string, texts: HookTexts): void {
    const { shader, boundsMargin } = this.#hooks;
    if (texts.every((text, i) => text === shader.texts[i])) return;
    hook(where, this[STATE], texts, boundsMargin, (next) => next.takeValues(shader));
  }
}
