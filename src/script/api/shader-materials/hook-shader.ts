import type { HookTexture } from "../../../common/addon/hooks.js";
import type { Handle } from "../../../common/addon/world.js";
import { animationTime } from "../animation/stopwatch.js";
import * as check from "../core/checks.js";
import { beforeEachDrawing, frameNumber, isOpen, world } from "../core/engine.js";
import { EngineObject, HANDLE, IS_DISPOSED } from "../core/engine-object.js";
import { CubeSource } from "../images/cube-image.js";
import { TextureSource } from "../images/texture-source.js";
import type { FacedShader } from "../materials/material.js";
import { MAP, Texture } from "../materials/texture.js";
import { declaredUniforms } from "../rendering/glsl-source.js";
import { heldTexture } from "../rendering/held-textures.js";
import { compileOrKeepLast } from "../rendering/last-good-shaders.js";
import type { UniformValue } from "../rendering/shader-pass.js";
import { elementsOf, readNumbers } from "../rendering/uniform-values.js";
import { checkUnusedUniform } from "../rendering/unused-uniform.js";
import { type CompiledHooks, compileHooks, type HookTexts, type HookUniform } from "./hook-compiler.js";

export type Uniforms = Record<string, UniformValue>;

const clock = { frame: -1, seconds: 0 };

/** One reading serves a whole frame, so that all its views and materials agree. */
function frameTime(): number {
  if (clock.frame !== frameNumber) Object.assign(clock, { frame: frameNumber, seconds: animationTime() / 1000 });
  return clock.seconds;
}

const isDisposed = (value: unknown): boolean =>
  Array.isArray(value) ? value.some(isDisposed) : value instanceof EngineObject && value[IS_DISPOSED];

function readTextures(where: string, name: string, value: unknown, uniform: HookUniform): HookTexture[] {
  return elementsOf(where, name, value, uniform).map((element) => {
    if (uniform.kind === "samplerCube")
      return { cube: check.instance(where, name, element, CubeSource, "a cube")[HANDLE] };
    const source = check.instance(where, name, element, TextureSource, "an image, a Texture or a GLRenderTarget");
    return { texture: heldTexture(source), sampler: source instanceof Texture ? source[MAP].sampler : undefined };
  });
}

/** Compiled hooks and the values of their uniforms, which it hands to the addon until its last holder releases it. */
export class HookShader implements FacedShader {
  /** What the script sees of the values. */
  readonly uniforms: Uniforms;
  readonly #values: Uniforms = {};
  readonly #compiled: CompiledHooks;
  readonly #declared: string[];
  readonly #isStale: boolean;
  readonly #stop: () => void;
  #fault = "";
  #holders = 1;

  /** `faceOf` makes the `Material` that stands for a state with it. */
  constructor(
    where: string,
    readonly texts: HookTexts,
    readonly faceOf: FacedShader["faceOf"],
  ) {
    const made = compileOrKeepLast("ShaderMaterial", texts, (sources) => compileHooks(where, sources));
    this.#compiled = made.compiled;
    this.#isStale = made.isStale;
    this.#declared = [...new Set(made.sources.flatMap(declaredUniforms))];
    this.#stop = beforeEachDrawing(() => this.#refresh());
    this.uniforms = new Proxy(this.#values, {
      set: (_, name, value) => {
        if (this.#holders === 0 || !isOpen)
          throw new Error("ShaderMaterial.uniforms: these uniforms are no longer in use");
        this.set("ShaderMaterial.uniforms", String(name), value);
        return true;
      },
    });
  }

  get handle(): Handle {
    return this.#compiled.ref.handle;
  }

  set(where: string, name: string, value: UniformValue): void {
    const uniform = this.#compiled.uniforms.get(name);
    try {
      if (name === "time" && !this.#declared.includes(name)) {
        throw new RangeError(`${where}: the uniform time is set by the renderer, unless a hook declares it`);
      }
      if (uniform) this.#send(where, name, value, uniform);
      else checkUnusedUniform(where, name, this.#compiled.uniforms.keys(), this.#declared);
    } catch (error) {
      if (!this.#isStale) throw error;
    }
    this.#values[name] = value;
  }

  /** Takes those of another's values that fit. */
  takeValues(other: HookShader, copy: (value: UniformValue) => UniformValue = (value) => value): void {
    for (const [name, value] of Object.entries(other.#values)) {
      try {
        this.set("ShaderMaterial", name, copy(value));
      } catch {
        // The new source has no such uniform, or has it with another type.
      }
    }
  }

  retain(): void {
    this.#holders++;
  }

  release(): void {
    if (--this.#holders > 0) return;
    this.#stop();
    this.#compiled.ref.release();
  }

  #send(where: string, name: string, value: unknown, uniform: HookUniform): void {
    const label = `the uniform ${name}`;
    if (uniform.size === 0)
      world.setHookTextures(this.handle, uniform.inProgram, readTextures(where, label, value, uniform));
    else world.setHookNumbers(this.handle, uniform.inProgram, readNumbers(where, label, value, uniform));
  }

  /** A bad value fails only the scenes that hold the material. */
  #refresh(): void {
    let fault = "";
    for (const [name, uniform] of this.#compiled.uniforms) {
      const value = this.#values[name];
      try {
        if (name === "time" && uniform.name === "float" && value === undefined) {
          world.setHookNumbers(this.handle, uniform.inProgram, Float32Array.of(frameTime()));
        } else if (uniform.size === 0 ? !isDisposed(value) : typeof value === "object") {
          this.#send("ShaderMaterial", name, value, uniform);
        }
      } catch (error) {
        if (!this.#isStale) fault ||= (error as Error).message;
      }
    }
    if (fault !== this.#fault) world.setHookFault(this.handle, (this.#fault = fault));
  }
}
