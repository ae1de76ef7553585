import type { Pixels } from "../../common/webgl-link.js";
import { OffscreenCanvas, onScreen } from "../canvas/offscreen-canvas.js";
import { Surface, SURFACE } from "../canvas/surface.js";
import { guard } from "../core/event-target.js";
import { domError, host } from "../core/host.js";
import { canvases, NATURAL_SIZE } from "../css/layout.js";
import { ATTRIBUTE_CHANGED, attribute, setAttribute } from "../dom/element.js";
import { CONNECTED, DISCONNECTED } from "../dom/node.js";
import { base64, type Blob, blobOf } from "../files/blob.js";
import { PICTURE, PIXELS } from "../images/picture.js";
import { HTMLElement } from "./html-element.js";

const DEFAULTS = { width: 300, height: 150 };

type Side = keyof typeof DEFAULTS;

function sideOf(canvas: HTMLCanvasElement, side: Side): number {
  const value = parseInt(attribute(canvas, side) ?? "");
  return value >= 0 && value < 2 ** 31 ? value : DEFAULTS[side];
}

export class HTMLCanvasElement extends HTMLElement {
  [SURFACE] = new Surface(this, DEFAULTS.width, DEFAULTS.height, false);

  get width(): number {
    return this.#isHandedOver ? this[SURFACE].width : sideOf(this, "width");
  }
  set width(width) {
    this.#setSide("width", width);
  }
  get height(): number {
    return this.#isHandedOver ? this[SURFACE].height : sideOf(this, "height");
  }
  set height(height) {
    this.#setSide("height", height);
  }
  get #isHandedOver(): boolean {
    return this[SURFACE].canvas !== this;
  }

  getContext(type: string, attributes?: unknown): object | null {
    if (type === undefined) throw new TypeError("getContext needs the kind of context");
    this.#checkOwn();
    return this[SURFACE].getContext(String(type), attributes);
  }

  toDataURL(type?: string, quality?: number): string {
    const file = this[SURFACE].encode(type, quality);
    return file ? `data:${file.type};base64,${base64(file.bytes)}` : "data:,";
  }

  toBlob(callback: (blob: Blob | null) => void, type?: string, quality?: number): void {
    if (typeof callback !== "function") throw new TypeError("toBlob: the callback must be a function");
    const file = this[SURFACE].encode(type, quality);
    host.queueTask(() => guard(() => callback(file ? blobOf(file.bytes, file.type) : null)));
  }

  transferControlToOffscreen(): OffscreenCanvas {
    this.#checkOwn();
    if (this[SURFACE].hasContext) throw domError("InvalidStateError", "A canvas with a context cannot be handed over");
    const offscreen = new OffscreenCanvas(this.width, this.height);
    onScreen.add(offscreen);
    this[SURFACE] = offscreen[SURFACE];
    return offscreen;
  }

  override [ATTRIBUTE_CHANGED](name: string, value: string | null, oldValue: string | null): void {
    super[ATTRIBUTE_CHANGED](name, value, oldValue);
    if ((name === "width" || name === "height") && !this.#isHandedOver) this[SURFACE].resize(this.width, this.height);
  }

  override [CONNECTED](): void {
    super[CONNECTED]();
    canvases.add(this);
  }

  override [DISCONNECTED](): void {
    canvases.delete(this);
  }

  [NATURAL_SIZE](): Surface {
    return this[SURFACE];
  }

  [PICTURE](): Surface {
    return this[SURFACE];
  }

  [PIXELS](): Pixels {
    return this[SURFACE].pixels();
  }

  #setSide(side: Side, value: number): void {
    this.#checkOwn();
    setAttribute(this, side, String(value >>> 0 < 2 ** 31 ? value >>> 0 : DEFAULTS[side]));
  }

  #checkOwn(): void {
    if (this.#isHandedOver) throw domError("InvalidStateError", "The canvas has been handed to an OffscreenCanvas");
  }
}
