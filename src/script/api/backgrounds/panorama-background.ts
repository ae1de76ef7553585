import { world } from "../core/engine.js";
import { HANDLE } from "../core/engine-object.js";
import { withRefs } from "../core/native-ref.js";
import { ADOPT } from "../core/resource.js";
import { textureOf, type TextureSource } from "../images/texture-source.js";
import { Background } from "../scene/background.js";

/** A background of one equirectangular picture, whose middle lies towards +X. It is black until it has one. */
export class PanoramaBackground extends Background {
  constructor() {
    super();
    this[ADOPT](world.createSkyBackground());
  }

  /** Shows an `Image` or an `HDRImage`, which may be disposed afterwards. */
  setTexture(image: TextureSource | null): this {
    const where = "PanoramaBackground.setTexture";
    withRefs((hold) => world.setSky(this[HANDLE], image === null ? 0 : hold(textureOf(where, "image", image))));
    return this;
  }
}
