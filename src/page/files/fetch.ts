// Node's own classes take no relative URL and none of our blobs, and load a whole HTTP client.
import { AbortSignal } from "../core/abort.js";
import { listen } from "../core/event-target.js";
import { host, warnOnce } from "../core/host.js";
import { Blob, blobOf, bytesOf, joinBytes, streamOf, utf8 } from "./blob.js";
import { isAtHand, notFound, readAtHand, resolveUrl } from "./resources.js";

type HeadersInit = Iterable<readonly string[]> | Record<string, string>;

export class Headers {
  readonly #values = new Map<string, string>();

  constructor(init?: HeadersInit | null) {
    const pairs = init && Symbol.iterator in init ? (init as Iterable<string[]>) : Object.entries(init ?? {});
    for (const [name, value] of pairs) this.append(name, value);
  }

  get(name: string): string | null {
    return this.#values.get(String(name).toLowerCase()) ?? null;
  }

  has(name: string): boolean {
    return this.get(name) !== null;
  }

  set(name: string, value: string): void {
    this.#values.set(String(name).toLowerCase(), String(value).trim());
  }

  append(name: string, value: string): void {
    this.set(name, this.has(name) ? `${this.get(name)}, ${value}` : value);
  }

  delete(name: string): void {
    this.#values.delete(String(name).toLowerCase());
  }

  forEach(callback: (value: string, name: string, headers: this) => void, self?: unknown): void {
    for (const [name, value] of this) callback.call(self, value, name, this);
  }

  entries(): IterableIterator<[string, string]> {
    return [...this.#values].sort(([a], [b]) => (a < b ? -1 : 1)).values();
  }

  keys(): IterableIterator<string> {
    return [...this].map(([name]) => name).values();
  }

  values(): IterableIterator<string> {
    return [...this].map(([, value]) => value).values();
  }

  [Symbol.iterator](): IterableIterator<[string, string]> {
    return this.entries();
  }
}

const CONTENT = Symbol("content");

/** The bytes are the body's own. */
type Content = Uint8Array | ReadableStream<Uint8Array> | null;

const tagOf = (value: unknown) => Object.prototype.toString.call(value).slice("[object ".length, -1);

function toContent(body: unknown, headers: Headers): Content {
  if (body == null) return null;
  if (tagOf(body) === "ReadableStream") return body as Content;
  let content: Content;
  let type = body instanceof Blob ? body.type : typeof body === "string" ? "text/plain;charset=UTF-8" : "";
  if (tagOf(body) === "FormData" || tagOf(body) === "URLSearchParams") {
    const encoded = new (host.borrow("Response") as typeof globalThis.Response)(body as FormData);
    [content, type] = [encoded.body as Content, encoded.headers.get("content-type") ?? ""];
  } else content = new Uint8Array(bytesOf(body));
  if (type && !headers.has("content-type")) headers.set("content-type", type);
  return content;
}

class Body {
  [CONTENT]: Content;
  readonly headers: Headers;
  #isUsed = false;

  constructor(body: unknown, headers: HeadersInit | undefined) {
    this.headers = new Headers(headers);
    this[CONTENT] = toContent(body, this.headers);
  }

  get body(): ReadableStream<Uint8Array> | null {
    const content = this[CONTENT];
    return ArrayBuffer.isView(content) ? (this[CONTENT] = streamOf(content)) : content;
  }
  get bodyUsed(): boolean {
    return this.#isUsed;
  }

  async bytes(): Promise<Uint8Array> {
    if (this.#isUsed) throw new TypeError("The body has been read already");
    const content = this[CONTENT];
    this.#isUsed = content !== null;
    if (!content || ArrayBuffer.isView(content)) return content ?? new Uint8Array();
    const chunks = [];
    for await (const chunk of content as unknown as AsyncIterable<Uint8Array>) chunks.push(chunk);
    return joinBytes(chunks);
  }

  async arrayBuffer(): Promise<ArrayBufferLike> {
    return (await this.bytes()).buffer;
  }

  async blob(): Promise<Blob> {
    return blobOf(await this.bytes(), this.headers.get("content-type") ?? "");
  }

  async text(): Promise<string> {
    return utf8(await this.bytes());
  }

  async json(): Promise<unknown> {
    return JSON.parse(await this.text());
  }
}

function copyContent(body: Body): Content {
  if (body.bodyUsed) throw new TypeError("The body has been read already");
  const content = body[CONTENT];
  if (!content || ArrayBuffer.isView(content)) return content;
  const [kept, copy] = content.tee();
  body[CONTENT] = kept;
  return copy;
}

const REQUEST_DEFAULTS = {
  mode: "cors",
  credentials: "same-origin",
  cache: "default",
  redirect: "follow",
  integrity: "",
};

type RequestOptions = Partial<typeof REQUEST_DEFAULTS> & {
  method?: string;
  headers?: HeadersInit;
  body?: unknown;
  signal?: AbortSignal | null;
};

export class Request extends Body {
  readonly url: string;
  readonly method: string;
  readonly signal: AbortSignal;
  declare readonly redirect: string;
  declare readonly integrity: string;

  constructor(input: unknown, init?: RequestOptions | null) {
    const from = input instanceof Request ? input : undefined;
    super(init?.body ?? (from && copyContent(from)), init?.headers ?? from?.headers);
    this.url = from?.url ?? resolveUrl(input);
    this.method = (init?.method ?? from?.method ?? "GET").toUpperCase();
    this.signal = init?.signal ?? from?.signal ?? new AbortSignal();
    for (const [name, fallback] of Object.entries(REQUEST_DEFAULTS)) {
      Reflect.set(this, name, Reflect.get(init ?? {}, name) ?? Reflect.get(from ?? {}, name) ?? fallback);
    }
  }

  clone(): Request {
    return new Request(this);
  }
}

interface ResponseOptions {
  status?: number;
  statusText?: string;
  headers?: HeadersInit;
}

export class Response extends Body {
  readonly status: number;
  readonly statusText: string;
  url = "";
  type = "default";
  redirected = false;

  constructor(body?: unknown, init?: ResponseOptions) {
    super(body, init?.headers);
    this.status = init?.status ?? 200;
    this.statusText = init?.statusText ?? "";
  }

  static json(value: unknown, init?: ResponseOptions): Response {
    return new Response(new Blob([JSON.stringify(value)], { type: "application/json" }), init);
  }

  static error(): Response {
    return Object.assign(new Response(null, { status: 0 }), { type: "error" });
  }

  get ok(): boolean {
    return this.status >= 200 && this.status < 300;
  }

  clone(): Response {
    const { url, type, redirected } = this;
    return Object.assign(new Response(copyContent(this), this), { url, type, redirected });
  }
}

/** The bytes of a response from `answerAtHand`. */
export const bytesAtHand = (response: Response): Uint8Array =>
  (response[CONTENT] as Uint8Array | null) ?? new Uint8Array();

/** Answers as a web server would, ranges included. */
export function answerAtHand({ url, method, headers: asked }: Request): Response {
  const answer = (status: number, statusText: string, body?: Uint8Array, headers?: HeadersInit) =>
    Object.assign(new Response(body, { status, statusText, headers }), { url: url.replace(/#.*/, ""), type: "basic" });
  if (method !== "GET" && method !== "HEAD") return answer(405, "Method Not Allowed");
  const resource = readAtHand(url);
  if (!resource) {
    if (!host.isOwn(url)) throw notFound(url);
    warnOnce(notFound(url).message);
    return answer(404, "Not Found");
  }
  const { length } = resource.bytes;
  const [, from, to] = /^bytes=(\d+)-(\d*)$/.exec(asked.get("range") ?? "") ?? [];
  const bytes = from ? resource.bytes.subarray(Number(from), to ? Number(to) + 1 : length) : resource.bytes;
  const headers = { "content-type": resource.type, "content-length": String(bytes.length) };
  const body = method === "GET" ? bytes : undefined;
  if (!from) return answer(200, "OK", body, headers);
  const range = `bytes ${from}-${Number(from) + bytes.length - 1}/${length}`;
  return answer(206, "Partial Content", body, { ...headers, "content-range": range });
}

async function answerFromNetwork(request: Request): Promise<Response> {
  const { url, method, redirect, integrity } = request;
  const controller = new (host.borrow("AbortController") as typeof AbortController)();
  listen(request.signal, "abort", () => controller.abort(request.signal.reason));
  const body = request[CONTENT] && (await request.bytes());
  const init = { method, redirect, integrity, body, headers: [...request.headers], signal: controller.signal };
  const remote = await host.fetchRemote(url, init as RequestInit);
  // With a fixed step the body, too, must arrive before the next frame.
  const content = host.isClockFixed && remote.body ? await remote.arrayBuffer() : remote.body;
  const { status, statusText, headers, redirected } = remote;
  const response = new Response(content, { status, statusText });
  headers.forEach((value, name) => response.headers.append(name, value));
  return Object.assign(response, { url: remote.url, type: "cors", redirected });
}

export async function fetch(input: unknown, init?: RequestOptions): Promise<Response> {
  const request = new Request(input, init);
  request.signal.throwIfAborted();
  const isLocal = isAtHand(request.url);
  const answer = isLocal ? Promise.resolve(answerAtHand(request)) : answerFromNetwork(request);
  const response = await (isLocal || host.isClockFixed ? host.track(answer) : answer);
  request.signal.throwIfAborted();
  return response;
}
