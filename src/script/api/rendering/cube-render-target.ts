import { integer, outOfRange } from "../core/checks.js";
import { world } from "../core/engine.js";
import { CubeSource, SET_FACES } from "../images/cube-image.js";

const MAX_SIDE = 2048;

/** A cube of linear light for `renderCube` to draw on. A background that shows it also shows what is drawn later. */
export class CubeRenderTarget extends CubeSource {
  /** Makes a black cube. Its faces are square, of up to 2048 pixels each way. */
  constructor(width: number, height = width) {
    super();
    const where = "new CubeRenderTarget";
    integer(where, "width", width, 1, MAX_SIDE);
    if (integer(where, "height", height, 1, MAX_SIDE) !== width) {
      throw outOfRange(where, "height", `the same as the width, ${width}`, height);
    }
    this[SET_FACES](world.createCubeRenderTarget(width), width);
  }
}
