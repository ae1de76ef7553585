import type { SamplerData } from "./descriptors.js";
import type { Handle } from "./world.js";

/** A uniform that a shader uses, as the driver reports it. */
export interface ActiveUniform {
  name: string;
  /** A GL enumerator. */
  type: number;
  /** The driver may leave out the unused end of an array. */
  count: number;
  isInBlock: boolean;
}

/** Picture 0 is the scene, and any other the output of an earlier step. */
export type PassInput = { picture: number } | { texture: Handle; sampler?: SamplerData } | { cube: Handle };

/** One run of a pass. */
export interface PassStep {
  pass: Handle;
  numbers: Record<string, Float32Array>;
  samplers: Record<string, PassInput[]>;
  /** The picture that it writes. The last step draws on the destination instead. */
  output: number;
}

export interface PassMethods {
  /** Throws the driver's log. */
  createShaderPass(source: string): { handle: Handle; uniforms: ActiveUniform[] };
  /** Holds the pictures between passes. */
  createPassChain(): Handle;
}
