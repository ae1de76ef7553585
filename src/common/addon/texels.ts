import type { Handle } from "./world.js";

export type BlockFormat = "BC1" | "BC2" | "BC3" | "BC4" | "BC5" | "BC6H" | "BC7";

/** Floats are linear RGB and bytes sRGB RGBA, both top row first. */
export interface TexelMethods {
  /** `blocks` holds `levels` mipmaps, from the largest down. Returns 0 if the driver cannot take it. */
  createCompressedImage(format: BlockFormat, width: number, height: number, levels: number, blocks: Uint8Array): Handle;
  createFloatImage(light: Float32Array, width: number, height: number): Handle;
  readFloatImage(image: Handle, light: Float32Array): void;
  /** Floats for an HDR cube, and otherwise bytes. */
  readCubeFace(cube: Handle, face: number, texels: Float32Array | Uint8Array): void;
}
