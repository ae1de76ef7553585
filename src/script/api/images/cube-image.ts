import type { Handle } from "../../../common/addon/world.js";
import { alive } from "../core/engine-object.js";
import { ADOPT, Resource } from "../core/resource.js";

export const SET_FACES = Symbol("setFaces");

/** Six square pictures of one size: +X, -X, +Y, -Y, +Z, -Z. */
export abstract class CubeSource extends Resource {
  #side = 0;

  /** Of a face, in pixels. */
  get width(): number {
    return alive(this).#side;
  }

  /** Of a face, in pixels. */
  get height(): number {
    return alive(this).#side;
  }

  /** @internal */
  [SET_FACES](cube: Handle, side: number): this {
    this.#side = side;
    return this[ADOPT](cube);
  }
}

/** A cube with 8 bits a channel, which `imageLoader` makes. A new one is empty. */
export class CubeImage extends CubeSource {}

/** A cube of linear light, which `HDRImageLoader` makes. A new one is empty. */
export class HDRCubeImage extends CubeSource {}
