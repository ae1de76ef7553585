import type { Handle } from "./world.js";

/** native/bindings/particle_methods.cpp. Each `time` is the clock's, in seconds. The addon goes on reading `settings`. */
export interface ParticleMethods {
  makeEmitter(node: Handle, settings: Float64Array, time: number): void;
  makePoints(node: Handle, settings: Float64Array): void;
  /** An emitter has no geometry. */
  dressCloud(node: Handle, material: Handle, geometry?: Handle): void;
  /** Of all emitters. */
  advanceParticles(time: number): void;
  burstParticles(emitter: Handle, time: number, count: number): void;
  fastForwardParticles(emitter: Handle, time: number, seconds: number): void;
  resetParticles(emitter: Handle, time: number): void;
  countParticles(emitter: Handle, time: number): number;
  readParticles(emitter: Handle, time: number): Float64Array;
}
