import * as check from "../core/checks.js";
import { world } from "../core/engine.js";
import { alive } from "../core/engine-object.js";
import { ADOPT, Resource } from "../core/resource.js";
import type { ColorLike, Matrix4Like } from "../core/vectors.js";
import { CubeSource } from "../images/cube-image.js";
import { TextureSource } from "../images/texture-source.js";
import { FloatTable } from "./float-table.js";
import { borrows, declaredUniforms, explainLog, withoutVersion } from "./glsl-source.js";
import { compileOrKeepLast } from "./last-good-shaders.js";
import { ObjectMask } from "./object-mask.js";
import { describeUniform, elementsOf, readNumbers, type Uniform } from "./uniform-values.js";
import { checkUnusedUniform } from "./unused-uniform.js";

export const IS_IDLE = Symbol("isIdle");
export const READ_UNIFORMS = Symbol("readUniforms");

/** What a sampler reads. */
export type SamplerSource = TextureSource | CubeSource | ShaderPass | ObjectMask | FloatTable;
type UniformElement = number | boolean | { x: number; y: number } | ColorLike | Matrix4Like | ArrayLike<number>;
/** The value of a uniform. An array uniform takes an array of elements, or all their numbers in a row. */
export type UniformValue = UniformElement | SamplerSource | readonly (UniformElement | SamplerSource)[];

/** How a `ShaderPass` is run. */
export interface ShaderPassOptions {
  /** The first value of `scale`. */
  scale?: number;
}

/** @internal Names one of the engine's shaders, in place of a source. */
export class EffectFile {
  constructor(readonly name: string) {}
}

/** What every driver offers. */
const MAX_SAMPLERS = 16;
const TOO_MANY_SAMPLERS = `a pass may read at most ${MAX_SAMPLERS} samplers, inputTexture included`;
const BUILT_IN = ["inputTexture", "resolution", "gp_distances", "gp_pixelRatio"];
/** Declared only for a shader that has no such name of its own. */
const EXTRAS = ["sceneDepth", "pixelRatio"];

function compile(where: string, source: string) {
  try {
    return world.createShaderPass(
      withoutVersion(source),
      EXTRAS.filter((name) => borrows(source, name)),
    );
  } catch (cause) {
    const log = (cause as Error).message;
    if (/too many.*sampler/i.test(log)) throw new RangeError(`${where}: ${TOO_MANY_SAMPLERS}`, { cause });
    throw new Error(`${where}: ${explainLog(log, source)}`, { cause });
  }
}

function readSources(where: string, name: string, value: unknown, uniform: Uniform): SamplerSource[] {
  return elementsOf(where, name, value, uniform).map((source) => {
    if (uniform.kind === "samplerCube") return check.instance(where, name, source, CubeSource, "a cube");
    for (const type of [ShaderPass, ObjectMask, FloatTable]) {
      if (source instanceof type) return check.instance<SamplerSource>(where, name, source, type);
    }
    return check.instance(where, name, source, TextureSource, "an image, a GLRenderTarget or a ShaderPass");
  });
}

/**
 * A post effect, for `GLRenderer.effects` or `passes`: a GLSL 4.10 fragment shader that reads `inputTexture` at `uv`, which runs
 * from (0, 0) at the bottom left to (1, 1), and writes `outColor`. `resolution` is the size in pixels. Colours are
 * linear, with premultiplied alpha. `sceneDepth(uv)` is the distance along the view.
 */
export class ShaderPass extends Resource {
  readonly #active = new Map<string, Uniform>();
  readonly #declared: string[];
  readonly #values: Record<string, UniformValue> = {};
  readonly #uniforms: Record<string, UniformValue>;
  readonly #isStale: boolean;
  #enabled = true;
  #scale: number;

  /** Compiles the shader, and throws any error with its line. `uniforms` holds the first values, by name. */
  constructor(fragmentGlsl: string, uniforms: Record<string, UniformValue> = {}, options: ShaderPassOptions = {}) {
    super();
    const where = "new ShaderPass";
    check.record(where, "uniforms", uniforms);
    this.#scale = check.amount(where, "scale", check.options(where, options, ["scale"]).scale ?? 1, 1);
    const file: unknown = fragmentGlsl;
    const { compiled, sources, isStale } =
      file instanceof EffectFile
        ? { compiled: world.createEffectPass(file.name), sources: [], isStale: false }
        : compileOrKeepLast("ShaderPass", [check.string(where, "fragmentGlsl", file)], ([text]) =>
            compile(where, text),
          );
    this.#isStale = isStale;
    this[ADOPT](compiled.handle);
    let samplers = 0;
    for (const active of compiled.uniforms) {
      const uniform = describeUniform(where, active);
      if (uniform.size === 0) samplers += uniform.count;
      if (!BUILT_IN.includes(active.name)) this.#active.set(active.name, uniform);
    }
    if (samplers > MAX_SAMPLERS) throw new RangeError(`${where}: ${TOO_MANY_SAMPLERS}`);
    this.#declared = file instanceof EffectFile ? [...this.#active.keys()] : declaredUniforms(sources[0]);
    for (const [name, value] of Object.entries(uniforms)) this.#set(where, name, value);
    this.#uniforms = new Proxy(this.#values, {
      set: (_, name, value) => (alive(this).#set("ShaderPass.uniforms", String(name), value), true),
    });
  }

  /** The values by name. Assign to one, or change a vector or an array in place: each `render` reads them anew. */
  get uniforms(): Record<string, UniformValue> {
    return alive(this).#uniforms;
  }

  /** False hands the input on unchanged, at no cost. True by default. */
  get enabled(): boolean {
    return alive(this).#enabled;
  }
  set enabled(enabled: boolean) {
    alive(this).#enabled = check.boolean("ShaderPass.enabled", "the value", enabled);
  }

  /** The size of its output, as a share of the scene's, up to the default of 1. A small one is cheap, and blurs. */
  get scale(): number {
    return alive(this).#scale;
  }
  set scale(value: number) {
    alive(this).#scale = check.amount("ShaderPass.scale", "the value", value, 1);
  }

  /** @internal Whether it would change nothing, and so need not run. */
  get [IS_IDLE](): boolean {
    return false;
  }

  /** @internal */
  [READ_UNIFORMS](where: string): { numbers: Record<string, Float32Array>; sources: [string, SamplerSource[]][] } {
    const numbers: Record<string, Float32Array> = {};
    const sources: [string, SamplerSource[]][] = [];
    for (const [name, uniform] of this.#active) {
      const label = `the uniform ${name}`;
      if (uniform.size === 0) sources.push([name, readSources(where, label, this.#values[name], uniform)]);
      else if (Object.hasOwn(this.#values, name))
        numbers[name] = readNumbers(where, label, this.#values[name], uniform);
    }
    return { numbers, sources };
  }

  #set(where: string, name: string, value: UniformValue): void {
    const uniform = this.#active.get(name);
    try {
      if (BUILT_IN.includes(name)) throw new RangeError(`${where}: the uniform ${name} is set by the renderer`);
      if (uniform) (uniform.size === 0 ? readSources : readNumbers)(where, `the uniform ${name}`, value, uniform);
      else checkUnusedUniform(where, name, this.#active.keys(), this.#declared);
    } catch (error) {
      if (!this.#isStale) throw error;
      if (uniform) return;
    }
    this.#values[name] = value;
  }
}
