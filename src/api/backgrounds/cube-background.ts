import { instance } from "../core/checks.js";
import { world } from "../core/engine.js";
import { HANDLE } from "../core/engine-object.js";
import { ADOPT } from "../core/resource.js";
import { CubeImage } from "../images/cube-image.js";
import { Background } from "./background.js";

/** A background of six pictures, infinitely far away. It is black until it has them. */
export class CubeBackground extends Background {
  constructor() {
    super();
    this[ADOPT](world.createCubeBackground());
  }

  /** Shows the cube, looked up by world direction as OpenGL does. The image may be disposed afterwards. */
  setCubemap(image: CubeImage | null): this {
    const cube = image === null ? 0 : instance("CubeBackground.setCubemap", "image", image, CubeImage)[HANDLE];
    world.setCubemap(this[HANDLE], cube);
    return this;
  }
}
