import type { Pixels, WebGLSurface } from "../common/webgl-link.js";
import { contextClass } from "./context-classes.js";
import { convertTo } from "./core/color-spaces.js";
import type { Context } from "./core/context.js";
import { ContextStamp, instanceOf } from "./idl/wrappers.js";

/** What a canvas holds of its context. */
export class Surface implements WebGLSurface {
  readonly context: object;
  readonly #inner: Context;
  #presented = -1;

  constructor(inner: Context) {
    this.#inner = inner;
    this.context = new ContextStamp(instanceOf(contextClass(inner.version)), inner);
  }

  get hasChanged(): boolean {
    return this.#inner.revision !== this.#presented;
  }

  get revision(): number {
    return this.#inner.revision;
  }

  resize(width: number, height: number): void {
    this.#inner.resize(width, height);
  }

  pixels({ into, bottomUp = false }: { into?: Uint8Array; bottomUp?: boolean } = {}): Pixels & { data: Uint8Array } {
    const c = this.#inner;
    const { width, height } = c.drawingBuffer;
    const data = into?.length === width * height * 4 ? into : new Uint8Array(width * height * 4);
    const premultiplied = c.attributes.premultipliedAlpha || !c.attributes.alpha;
    if (!c.isLost) c.drawingBuffer.copyTo(data, !bottomUp);
    c.relayMessages();
    if (c.isLost) data.fill(0);
    else if (c.drawingBufferColorSpace !== "srgb") convertTo("srgb", data, premultiplied);
    c.watch();
    return { width, height, data, premultiplied };
  }

  present(): void {
    const c = this.#inner;
    if (!c.isLost) c.connection.post();
    if (this.hasChanged && !c.attributes.preserveDrawingBuffer) c.drawingBuffer.discard();
    this.#presented = c.revision;
  }

  discard(): void {
    this.#inner.drawingBuffer.discard();
    this.#inner.changed();
  }

  destroy(): void {
    this.#inner.destroy();
  }
}
