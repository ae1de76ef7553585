import { resampled } from "../../common/images/resample.js";
import type { Pixels } from "../../common/webgl-link.js";
import { fire } from "../core/event-target.js";
import { domError, nextTask, warnOnce } from "../core/host.js";
import { NATURAL_SIZE } from "../css/layout.js";
import { ATTRIBUTE_CHANGED, attribute, reflect, setAttribute } from "../dom/element.js";
import { IS_LIVE, OWNER, tree } from "../dom/node.js";
import { loadResource, resolveUrl, shortUrl } from "../files/resources.js";
import { decodePicture, type Picture, PICTURE, PIXELS } from "../images/picture.js";
import { blankPixels, fitsInMemory } from "../images/pixels.js";
import { HTMLElement } from "./html-element.js";
import { delayLoad } from "./load-delay.js";

async function loadPicture(source: string): Promise<Picture> {
  if (source === "") throw await nextTask();
  const url = resolveUrl(source);
  const { bytes } = await loadResource(url);
  return decodePicture(bytes).catch((error: Error) => {
    throw new Error(`Cannot load ${shortUrl(url)}: ${error.message}`);
  });
}

export class HTMLImageElement extends HTMLElement {
  declare src: string;
  #picture: Picture | undefined;
  #loading: Promise<void> | undefined;
  #isBroken = false;

  get complete(): boolean {
    return !this.#loading;
  }
  get currentSrc(): string {
    return this.#picture ? this.src : "";
  }
  get naturalWidth(): number {
    return this.#picture?.width ?? 0;
  }
  get naturalHeight(): number {
    return this.#picture?.height ?? 0;
  }
  get width(): number {
    return this.#given("width") ?? this.naturalWidth;
  }
  set width(width) {
    setAttribute(this, "width", String(width >>> 0));
  }
  get height(): number {
    return this.#given("height") ?? this.naturalHeight;
  }
  set height(height) {
    setAttribute(this, "height", String(height >>> 0));
  }

  async decode(): Promise<void> {
    while (this.#loading) await this.#loading;
    if (!this.#picture) throw domError("EncodingError", "The source image cannot be decoded");
  }

  override [ATTRIBUTE_CHANGED](name: string, value: string | null, oldValue: string | null): void {
    super[ATTRIBUTE_CHANGED](name, value, oldValue);
    if (name !== "src" || this[OWNER] !== tree.document) return;
    if (value === null) return void (this.#picture = this.#loading = undefined);
    const finish = (picture?: Picture) => {
      if (this.#loading !== loading) return;
      [this.#picture, this.#loading, this.#isBroken] = [picture, undefined, !picture];
      if (this[IS_LIVE]) tree.revision++;
      fire(this, picture ? "load" : "error");
    };
    const loading: Promise<void> = loadPicture(value).then(finish, (error?: Error) => {
      if (error && this.#loading === loading) warnOnce(error.message);
      finish();
    });
    delayLoad((this.#loading = loading));
  }

  [NATURAL_SIZE](): { width: number; height: number } {
    return { width: this.width, height: this.height };
  }

  [PICTURE](): Picture | undefined {
    if (this.#isBroken && !this.#loading)
      throw domError("InvalidStateError", `The image ${shortUrl(this.src)} is broken`);
    return this.#picture;
  }

  /** WebGL takes a drawing at the element's size, and any other image at its own. */
  [PIXELS](): Pixels {
    const { width, height } = this;
    const pixels = this.#picture?.pixels() ?? blankPixels(0, 0);
    const isDrawing = this.#picture && !this.#picture.remake && width > 0 && height > 0 && fitsInMemory(width, height);
    return isDrawing ? resampled(pixels, width, height, true) : pixels;
  }

  #given(side: string): number | undefined {
    const value = parseInt(attribute(this, side) ?? "");
    return value >= 0 ? value : undefined;
  }
}

reflect(HTMLImageElement, "url", "src");
reflect(HTMLImageElement, "text", "alt crossOrigin decoding loading referrerPolicy srcset sizes");
