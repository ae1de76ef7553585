import type { DisplaySize } from "../../../common/addon/display.js";
import type { Handle, NativeWorld } from "../../../common/addon/world.js";
import { resampled } from "../../../common/images/resample.js";
import type { Layer, PagePicture } from "../../../common/page/link.js";

interface Sheet {
  width: number;
  height: number;
  data: Uint8Array;
}

/** Keeps a canvas that is stretched far beyond the window from taking all memory. */
const LARGEST_STRETCH = 8192;

function isOpaque({ pixels: { data }, isOpaque: isKnown, opacity }: Layer): boolean {
  if (opacity < 1 || isKnown) return opacity === 1;
  const words = new Int32Array(data.buffer, data.byteOffset, data.length / 4);
  let all = -1;
  for (let at = 0; at < words.length; at++) all &= words[at];
  return all >>> 24 === 255;
}

/** As a browser does, without undoing the sRGB curve. `scale` is the sheet's pixels to a unit, across and down. */
function blend(sheet: Sheet, layer: Layer, scale: number[]): void {
  const [left, top] = [Math.round(layer.x * scale[0]), Math.round(layer.y * scale[1])];
  const size = [layer.width, layer.height].map((side, axis) =>
    Math.min(Math.round(side * scale[axis]), LARGEST_STRETCH),
  );
  if (size[0] < 1 || size[1] < 1) return;
  const { width, height, data, premultiplied } = resampled(layer.pixels, size[0], size[1], layer.isSmooth);
  const [first, last] = [Math.max(-left, 0), Math.min(width, sheet.width - left)];
  const { opacity } = layer;
  const out = new Uint8ClampedArray(sheet.data.buffer);
  for (let row = Math.max(-top, 0); row < Math.min(height, sheet.height - top); row++) {
    let to = 4 * ((row + top) * sheet.width + left + first);
    for (let from = 4 * (row * width + first); from < 4 * (row * width + last); from += 4, to += 4) {
      const alpha = (data[from + 3] * opacity) / 255;
      const share = premultiplied ? opacity : alpha;
      out[to] = data[from] * share + out[to] * (1 - alpha);
      out[to + 1] = data[from + 1] * share + out[to + 1] * (1 - alpha);
      out[to + 2] = data[from + 2] * share + out[to + 2] * (1 - alpha);
    }
  }
}

/** Puts a page's canvases on the display's frame. */
export class Compositor {
  #surface: Handle | undefined;
  #image: Handle | undefined;
  #scratch = new Uint8Array();
  #shown: { picture: PagePicture; size: DisplaySize; isStretched: boolean } | undefined;

  constructor(private readonly world: NativeWorld) {}

  /** Comes between the display's `beginFrame` and `present`. */
  draw(picture: PagePicture, size: DisplaySize): void {
    const { world } = this;
    if (this.#shown?.picture !== picture || this.#shown.size !== size) {
      const { width, height, data } = this.#compose(picture, size);
      const isStretched = width !== size.pixelWidth || height !== size.pixelHeight;
      if (isStretched) world.updateImage((this.#image ??= world.createMutableImage()), data, width, height);
      else world.updateUiSurface((this.#surface ??= world.createUiSurface()), width, height, data, 0, 0, width, height);
      this.#shown = { picture, size, isStretched };
    }
    if (this.#shown.isStretched) world.renderTexture(this.#image as Handle, [0, 0, 1, 1], 1, 0, 1, 0);
    else world.drawUiSurface(this.#surface as Handle, 0, 0);
  }

  /** A first canvas that fills the window gives the sheet its resolution, and the GPU stretches that. */
  #compose({ background, layers }: PagePicture, size: DisplaySize): Sheet {
    const [base, ...rest] = layers;
    const isNear = (a: number, b: number) => Math.abs(a - b) <= 1;
    const fills = base?.x === 0 && base.y === 0 && isNear(base.width, size.width) && isNear(base.height, size.height);
    const leads = fills && (base.isSmooth || isNear(base.pixels.width, size.pixelWidth));
    const { width, height } = leads ? base.pixels : { width: size.pixelWidth, height: size.pixelHeight };
    const covers = leads && isOpaque(base);
    if (covers && rest.length === 0) return base.pixels as Sheet;
    if (this.#scratch.length !== width * height * 4) this.#scratch = new Uint8Array(width * height * 4);
    const sheet = { width, height, data: this.#scratch };
    const [red, green, blue] = background;
    if (covers) sheet.data.set(base.pixels.data);
    else new Int32Array(sheet.data.buffer).fill(red | (green << 8) | (blue << 16) | (255 << 24));
    const whole = leads ? base : size;
    for (const layer of covers ? rest : layers) blend(sheet, layer, [width / whole.width, height / whole.height]);
    return sheet;
  }
}
