import { outOfRange, pixels } from "../core/checks.js";
import { world } from "../core/engine.js";
import { HANDLE } from "../core/engine-object.js";
import { CubeImage, CubeSource, HDRCubeImage, SET_FACES } from "../images/cube-image.js";

const MAX_SIDE = 2048;

/** A cube of linear light for `renderCube` to draw on. A background that shows it also shows what is drawn later. */
export class CubeRenderTarget extends CubeSource {
  /** Makes a black cube. Its faces are square, of up to 2048 pixels each way. */
  constructor(width: number, height = width) {
    super();
    const where = "new CubeRenderTarget";
    width = pixels(where, "width", width, MAX_SIDE);
    if (pixels(where, "height", height, MAX_SIDE) !== width) {
      throw outOfRange(where, "height", `the same as the width, ${width}`, height);
    }
    this[SET_FACES](world.createCubeRenderTarget(width), width);
  }

  /** A copy of what has been drawn, in sRGB bytes. Light above 1 is clipped. */
  getCubeImage(): CubeImage {
    return new CubeImage()[SET_FACES](world.copyCubeRenderTarget(this[HANDLE], false), this.width);
  }

  /** A copy of what has been drawn, with all its light. */
  getHDRCubeImage(): HDRCubeImage {
    return new HDRCubeImage()[SET_FACES](world.copyCubeRenderTarget(this[HANDLE], true), this.width);
  }
}
