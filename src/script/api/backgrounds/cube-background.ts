import { instance } from "../core/checks.js";
import { world } from "../core/engine.js";
import { HANDLE } from "../core/engine-object.js";
import { ADOPT } from "../core/resource.js";
import { CubeSource } from "../images/cube-image.js";
import { Background } from "../scene/background.js";

/** A background of six pictures, infinitely far away. It is black until it has them. */
export class CubeBackground extends Background {
  constructor() {
    super();
    this[ADOPT](world.createSkyBackground());
  }

  /** Shows the cube, looked up by world direction as OpenGL does. The image may be disposed afterwards. */
  setCubemap(image: CubeSource | null): this {
    const cube =
      image === null ? 0 : instance("CubeBackground.setCubemap", "image", image, CubeSource, "a CubeImage")[HANDLE];
    world.setSky(this[HANDLE], cube);
    return this;
  }
}
