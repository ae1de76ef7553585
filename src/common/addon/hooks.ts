import type { SamplerData } from "./descriptors.js";
import type { ActiveUniform } from "./passes.js";
import type { Handle } from "./world.js";

/** What follows the engine's GLSL in each stage. An empty text stands for no hook. */
export interface HookSources {
  vertex: string;
  surface: string;
  /** Whether the surface hook may make holes in an opaque surface, or move its depth. */
  discards: boolean;
}

export type HookTexture = { texture: Handle; sampler?: SamplerData } | { cube: Handle };

export interface HookMethods {
  /** Throws the driver's log. The uniforms include the engine's own. */
  createHooks(sources: HookSources): { handle: Handle; uniforms: ActiveUniform[] };
  /** Once for each of the hooks' own uniforms, before it is set. */
  declareHookUniform(hooks: Handle, name: string, isInSurface: boolean): void;
  setHookNumbers(hooks: Handle, name: string, numbers: Float32Array): void;
  setHookTextures(hooks: Handle, name: string, textures: HookTexture[]): void;
  /** Unless it is empty, drawing a scene that has these hooks throws the message. */
  setHookFault(hooks: Handle, message: string): void;
  setShaderData(node: Handle, data: number[]): void;
}
