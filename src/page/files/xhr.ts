import { AbortController } from "../core/abort.js";
import { ProgressEvent } from "../core/event.js";
import { defineHandlers, EventTarget, fire } from "../core/event-target.js";
import { defineConstants } from "../core/expose.js";
import { domError, global } from "../core/host.js";
import { blobOf } from "./blob.js";
import { answerAtHand, bytesAtHand, fetch, Headers, Request, type Response } from "./fetch.js";
import { isAtHand, resolveUrl } from "./resources.js";

const [UNSENT, OPENED, HEADERS_RECEIVED, LOADING, DONE] = [0, 1, 2, 3, 4];

type Parser = new () => { parseFromString(text: string, type: string): unknown };

export function decodeText(bytes: Uint8Array, type: string): string {
  const charset = /charset=["']?([\w-]+)/i.exec(type)?.[1] ?? "utf-8";
  if (charset !== "x-user-defined")
    return new TextDecoder(/^(us-)?ascii$/i.test(charset) ? "utf-8" : charset).decode(bytes);
  return Array.from(bytes, (byte) => String.fromCharCode(byte < 128 ? byte : 0xf700 + byte)).join("");
}

export class XMLHttpRequestEventTarget extends EventTarget {}

defineHandlers(XMLHttpRequestEventTarget.prototype, "loadstart progress load error abort timeout loadend");

export class XMLHttpRequest extends XMLHttpRequestEventTarget {
  responseType = "";
  timeout = 0;
  withCredentials = false;
  readonly upload = new XMLHttpRequestEventTarget();
  #state = UNSENT;
  #request = { method: "GET", url: "", isAsync: true, headers: new Headers() };
  /** Set while a request is under way. */
  #controller: AbortController | undefined;
  #response: Response | undefined;
  #bytes: Uint8Array | undefined;
  #mimeType: string | undefined;
  #value: unknown;

  get readyState(): number {
    return this.#state;
  }
  get status(): number {
    return this.#response?.status ?? 0;
  }
  get statusText(): string {
    return this.#response?.statusText ?? "";
  }
  get responseURL(): string {
    return this.#response?.url ?? "";
  }
  get responseText(): string {
    if (!this.#isText) throw domError("InvalidStateError", 'responseText needs a responseType of "" or "text"');
    return this.response as string;
  }
  get responseXML(): unknown {
    if (!this.#bytes || !(this.responseType === "document" || this.#type.includes("xml"))) return null;
    const type = this.#type.includes("html") ? "text/html" : "text/xml";
    return new (global.DOMParser as Parser)().parseFromString(decodeText(this.#bytes, this.#type), type);
  }
  get response(): unknown {
    if (!this.#bytes) return this.#isText ? "" : null;
    return (this.#value ??= this.#convert(this.#bytes));
  }
  get #isText(): boolean {
    return this.responseType === "" || this.responseType === "text";
  }
  get #type(): string {
    return this.#mimeType ?? this.getResponseHeader("content-type") ?? "";
  }

  open(method: string, url: unknown, ...[isAsync = true]: unknown[]): void {
    this.#request = { method, url: resolveUrl(url), isAsync: Boolean(isAsync), headers: new Headers() };
    this.#controller?.abort();
    this.#controller = this.#response = this.#bytes = this.#value = undefined;
    this.#enter(OPENED);
  }

  setRequestHeader(name: string, value: string): void {
    this.#request.headers.append(name, value);
  }

  overrideMimeType(type: string): void {
    this.#mimeType = String(type);
  }

  getResponseHeader(name: string): string | null {
    return this.#response?.headers.get(name) ?? null;
  }

  getAllResponseHeaders(): string {
    return [...(this.#response?.headers ?? [])].map(([name, value]) => `${name}: ${value}\r\n`).join("");
  }

  send(body?: unknown): void {
    if (this.#state !== OPENED || this.#controller) throw domError("InvalidStateError", "send needs an open before it");
    const { method, url, isAsync, headers } = this.#request;
    const controller = new AbortController();
    const request = new Request(url, {
      ...{ method, headers, signal: controller.signal },
      body: /^(GET|HEAD)$/i.test(method) ? null : body,
    });
    if (!isAsync) return this.#sendNow(request);
    this.#controller = controller;
    this.#tell("loadstart");
    void this.#await(request, () => this.#controller === controller);
  }

  abort(): void {
    if (this.#controller) this.#fail("abort");
    if (this.#state === DONE) this.#state = UNSENT;
  }

  #sendNow(request: Request): void {
    if (!isAtHand(request.url)) {
      throw domError("NetworkError", `A synchronous request reaches only the page's own files, and not ${request.url}`);
    }
    this.#response = answerAtHand(request);
    this.#bytes = bytesAtHand(this.#response);
    this.#finish("load");
  }

  async #await(request: Request, isCurrent: () => boolean): Promise<void> {
    const timer = this.timeout > 0 ? setTimeout(() => isCurrent() && this.#fail("timeout"), this.timeout) : undefined;
    try {
      const response = await fetch(request);
      if (!isCurrent()) return;
      this.#response = response;
      this.#enter(HEADERS_RECEIVED);
      const bytes = await response.bytes();
      if (!isCurrent()) return;
      this.#bytes = bytes;
      this.#enter(LOADING);
      if (isCurrent()) this.#tell("progress");
      if (isCurrent()) this.#finish("load");
    } catch {
      if (isCurrent()) this.#fail("error");
    } finally {
      clearTimeout(timer);
    }
  }

  #convert(bytes: Uint8Array): unknown {
    if (this.responseType === "arraybuffer") return bytes.buffer;
    if (this.responseType === "blob") return blobOf(bytes, this.#type);
    if (this.responseType === "document") return this.responseXML;
    const text = decodeText(bytes, this.#type);
    try {
      return this.#isText ? text : JSON.parse(text);
    } catch {
      return null;
    }
  }

  #fail(type: string): void {
    this.#controller?.abort();
    this.#response = this.#bytes = undefined;
    this.#finish(type);
  }

  #finish(type: string): void {
    this.#controller = undefined;
    this.#enter(DONE);
    this.#tell(type);
    this.#tell("loadend");
  }

  #enter(state: number): void {
    this.#state = state;
    fire(this, "readystatechange");
  }

  #tell(type: string): void {
    const total = this.#bytes?.length ?? 0;
    fire(this, new ProgressEvent(type, { lengthComputable: total > 0, loaded: total, total }));
  }
}

defineHandlers(XMLHttpRequest.prototype, "readystatechange");
defineConstants(XMLHttpRequest, { UNSENT, OPENED, HEADERS_RECEIVED, LOADING, DONE });
