// What a page and a worker both have.
import { platform } from "node:process";
import type { RealmRuntime } from "../../common/page/link.js";
import { skia } from "../../common/skia/skia.js";
import { WEBGL_CLASSES } from "../../common/webgl-link.js";
import { CanvasRenderingContext2D, OffscreenCanvasRenderingContext2D } from "../canvas/context-2d.js";
import { FontFace, FontFaceSet } from "../canvas/fonts.js";
import { OffscreenCanvas } from "../canvas/offscreen-canvas.js";
import { ImageBitmapRenderingContext } from "../canvas/surface.js";
import { AbortController, AbortSignal } from "../core/abort.js";
import { CustomEvent, ErrorEvent, Event, MessageEvent, ProgressEvent, PromiseRejectionEvent } from "../core/event.js";
import { WebGLContextEvent } from "../core/event.js";
import { EventTarget, reportException, reportRejection } from "../core/event-target.js";
import { defineGlobal, defineGlobals, defineLazyGlobal, exposeClasses } from "../core/expose.js";
import { DOMRect, DOMRectReadOnly } from "../core/geometry.js";
import { closeAll, global, host } from "../core/host.js";
import { Blob, File } from "../files/blob.js";
import { fetch, Headers, Request, Response } from "../files/fetch.js";
import { FileReader } from "../files/file-reader.js";
import { importModule, resolveImport } from "../files/modules.js";
import { createUrlClass, readBlob } from "../files/resources.js";
import { XMLHttpRequest } from "../files/xhr.js";
import { createImageBitmap, ImageBitmap } from "../images/image-bitmap.js";
import { ImageData } from "../images/image-data.js";
import { structuredClone } from "../threads/clone.js";
import { MessageChannel, MessagePort } from "../threads/ports.js";
import { Worker } from "../threads/worker.js";
import { fixDate, Performance } from "./clock.js";

const STREAMS = `ReadableStream WritableStream TransformStream CompressionStream DecompressionStream TextDecoderStream
  TextEncoderStream ByteLengthQueuingStrategy CountQueuingStrategy`.split(/\s+/);
const SYSTEMS: Partial<Record<string, [platform: string, system: string]>> = {
  win32: ["Win32", "Windows NT 10.0; Win64; x64"],
  darwin: ["MacIntel", "Macintosh; Intel Mac OS X 10_15_7"],
};

export class Navigator {
  readonly platform = SYSTEMS[platform]?.[0] ?? "Linux x86_64";
  readonly appName = "Netscape";
  readonly product = "Gecko";
  readonly vendor = "";
  /** It names no browser, so that libraries apply none of their workarounds. */
  readonly userAgent = `Mozilla/5.0 (${SYSTEMS[platform]?.[1] ?? "X11; Linux x86_64"}) GamePlayer`;
  readonly appVersion = this.userAgent.slice("Mozilla/".length);
  readonly maxTouchPoints = 0;
  readonly onLine = true;

  get language(): string {
    return new Intl.DateTimeFormat().resolvedOptions().locale;
  }
  get languages(): string[] {
    return [this.language];
  }
  get hardwareConcurrency(): number {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- few pages ask
    return (require("node:os") as typeof import("node:os")).availableParallelism();
  }
}

/** V8 compiles on other threads, which a run that must repeat has to wait for. Its streaming takes only Node's responses. */
function adaptWebAssembly(): void {
  const wasm = global.WebAssembly as Record<string, (...args: unknown[]) => Promise<unknown>>;
  for (const name of ["compile", "instantiate"]) {
    const original = wasm[name];
    wasm[name] = (...args) => host.track(original(...args));
    wasm[`${name}Streaming`] = async (source, ...rest) => {
      const response = (await source) as Response;
      if (!response.ok) throw new TypeError(`WebAssembly: ${response.url} came with the status ${response.status}`);
      return wasm[name](await response.arrayBuffer(), ...rest);
    };
  }
}

/** The old way, with code in a string. */
function allowTimerStrings(): void {
  for (const name of ["setTimeout", "setInterval"]) {
    const start = global[name] as (...args: unknown[]) => number;
    defineGlobal(name, (handler: unknown, ...rest: unknown[]) => {
      const run = () => host.runClassic({ code: String(handler), line: 0, column: 0 }, host.url);
      return start(typeof handler === "function" ? handler : run, ...rest);
    });
  }
}

/** Skia's own, which its contexts take and give. */
function defineSkiaClasses(): void {
  for (const name of ["Path2D", "DOMMatrix", "DOMPoint"] as const) defineLazyGlobal(name, () => skia()[name]);
  const context = () => skia().createCanvas(1, 1).getContext("2d");
  defineLazyGlobal("DOMMatrixReadOnly", () => skia().DOMMatrix);
  defineLazyGlobal("CanvasGradient", () => context().createLinearGradient(0, 0, 1, 1).constructor);
  defineLazyGlobal("CanvasPattern", () => context().createPattern(skia().createCanvas(1, 1), "repeat")?.constructor);
}

export function installCommonGlobals(): Omit<RealmRuntime, "modules"> & {
  modules: Omit<RealmRuntime["modules"], "addStyle">;
} {
  exposeClasses({
    ...{ EventTarget, Event, CustomEvent, ErrorEvent, MessageEvent, ProgressEvent, PromiseRejectionEvent },
    ...{ AbortController, AbortSignal, Blob, File, FileReader, Headers, Request, Response, XMLHttpRequest },
    ...{ ImageData, ImageBitmap, OffscreenCanvas, CanvasRenderingContext2D, OffscreenCanvasRenderingContext2D },
    ...{ ImageBitmapRenderingContext, WebGLContextEvent, FontFace, FontFaceSet, DOMRect, DOMRectReadOnly },
    ...{ Worker, MessageChannel, MessagePort, Navigator, Performance },
  });
  defineGlobals({
    ...{ fetch, createImageBitmap, structuredClone, self: global, URL: createUrlClass() },
    ...{ performance: new Performance(), navigator: new Navigator(), isSecureContext: true, crossOriginIsolated: true },
    origin: new URL(host.url).origin,
    reportError: reportException,
    close: () => host.close(),
  });
  for (const name of STREAMS) defineLazyGlobal(name, () => host.borrow(name));
  for (const name of WEBGL_CLASSES) defineLazyGlobal(name, () => host.loadWebGL().classes[name]);
  defineSkiaClasses();
  adaptWebAssembly();
  allowTimerStrings();
  if (host.isClockFixed) fixDate();
  return {
    modules: { import: importModule, resolve: resolveImport },
    uncaught: (error, promise) => (promise ? reportRejection(error, promise) : reportException(error)),
    readBlob,
    close: closeAll,
  };
}
