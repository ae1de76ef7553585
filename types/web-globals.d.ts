// The web's globals that the host gives to games, which have neither the DOM's types nor Node's.

/** `log`, `info` and `debug` write to standard output; `warn`, `error` and `trace` to standard error. */
declare var console: Console;
interface Console {
  log(...values: unknown[]): void;
  info(...values: unknown[]): void;
  debug(...values: unknown[]): void;
  warn(...values: unknown[]): void;
  error(...values: unknown[]): void;
  trace(...values: unknown[]): void;
  assert(condition?: unknown, ...values: unknown[]): void;
  dir(value?: unknown): void;
  table(rows?: unknown, columns?: string[]): void;
  group(...labels: unknown[]): void;
  groupEnd(): void;
  count(label?: string): void;
  countReset(label?: string): void;
  time(label?: string): void;
  timeLog(label?: string, ...values: unknown[]): void;
  timeEnd(label?: string): void;
}

/** Calls a function once, after a delay on the game's clock in milliseconds (default 0). Returns the timer's id. */
declare function setTimeout<Args extends unknown[]>(fn: (...args: Args) => void, delay?: number, ...args: Args): number;
/** Calls a function every so many milliseconds of the game's clock. Returns the timer's id. */
declare function setInterval<Args extends unknown[]>(
  fn: (...args: Args) => void,
  delay?: number,
  ...args: Args
): number;
/** Cancels a `setTimeout`. */
declare function clearTimeout(id: number | undefined): void;
/** Cancels a `setInterval`. */
declare function clearInterval(id: number | undefined): void;
/** Calls a function once, in the next frame, with `now()` in milliseconds. Returns the request's id. */
declare function requestAnimationFrame(fn: (time: number) => void): number;
/** Cancels a `requestAnimationFrame`. */
declare function cancelAnimationFrame(id: number): void;
/** Calls a function as soon as the running code has returned. */
declare function queueMicrotask(fn: () => void): void;
/** Copies plain data deeply. The buffers in `transfer` are moved instead. */
declare function structuredClone<T>(value: T, options?: { transfer?: ArrayBuffer[] }): T;

/** Decodes Base64 into a string of one character a byte. */
declare function atob(base64: string): string;
/** Encodes a string of one character a byte as Base64. */
declare function btoa(bytes: string): string;

/** Randomness that cannot be predicted. */
declare var crypto: Crypto;
interface Crypto {
  getRandomValues<T extends ArrayBufferView>(array: T): T;
  randomUUID(): string;
}

/** The real clock, whatever `--fixed-step` does to `now()`. */
declare var performance: Performance;
interface Performance {
  /** Milliseconds on the real clock. */
  now(): number;
}

/** Turns strings into UTF-8. */
declare class TextEncoder {
  readonly encoding: string;
  encode(text?: string): Uint8Array<ArrayBuffer>;
  encodeInto(text: string, destination: Uint8Array): { read: number; written: number };
}

/** Turns bytes into strings. */
declare class TextDecoder {
  /** @param encoding Default "utf-8". */
  constructor(encoding?: string, options?: { fatal?: boolean; ignoreBOM?: boolean });
  readonly encoding: string;
  readonly fatal: boolean;
  readonly ignoreBOM: boolean;
  decode(bytes?: ArrayBufferLike | ArrayBufferView, options?: { stream?: boolean }): string;
}

/** The query of a `URL`. */
declare class URLSearchParams {
  constructor(query?: string | Record<string, string> | Iterable<[string, string]>);
  [Symbol.iterator](): IterableIterator<[string, string]>;
  readonly size: number;
  get(name: string): string | null;
  getAll(name: string): string[];
  has(name: string, value?: string): boolean;
  set(name: string, value: string): void;
  append(name: string, value: string): void;
  delete(name: string, value?: string): void;
  sort(): void;
  keys(): IterableIterator<string>;
  values(): IterableIterator<string>;
  entries(): IterableIterator<[string, string]>;
  forEach(fn: (value: string, name: string) => void): void;
  toString(): string;
}

/** A parsed URL. */
declare class URL {
  constructor(url: string | URL, base?: string | URL);
  static canParse(url: string | URL, base?: string | URL): boolean;
  href: string;
  protocol: string;
  username: string;
  password: string;
  host: string;
  hostname: string;
  port: string;
  pathname: string;
  search: string;
  hash: string;
  readonly origin: string;
  readonly searchParams: URLSearchParams;
  toString(): string;
  toJSON(): string;
}

/** Tells when an `AbortController` has been used. */
declare class AbortSignal {
  private constructor();
  /** A signal that aborts after so many milliseconds of real time. */
  static timeout(delay: number): AbortSignal;
  readonly aborted: boolean;
  readonly reason: unknown;
  addEventListener(type: "abort", listener: () => void): void;
  removeEventListener(type: "abort", listener: () => void): void;
}

/** Cancels the requests that were given its `signal`. */
declare class AbortController {
  readonly signal: AbortSignal;
  abort(reason?: unknown): void;
}

/** The headers of a request or a response. */
declare class Headers {
  constructor(headers?: Record<string, string> | Iterable<[string, string]>);
  [Symbol.iterator](): IterableIterator<[string, string]>;
  set(name: string, value: string): void;
  append(name: string, value: string): void;
  delete(name: string): void;
  get(name: string): string | null;
  has(name: string): boolean;
  forEach(fn: (value: string, name: string) => void): void;
}

/** The options of `fetch`. */
interface RequestInit {
  /** Default "GET". */
  method?: string;
  headers?: Record<string, string> | [string, string][] | Headers;
  body?: string | ArrayBuffer | ArrayBufferView | URLSearchParams | null;
  /** Default "follow". */
  redirect?: "follow" | "error" | "manual";
  signal?: AbortSignal | null;
}

/** What `fetch` resolves to. Its body can be read once. */
interface Response {
  /** Whether the status is from 200 to 299. */
  readonly ok: boolean;
  readonly status: number;
  readonly statusText: string;
  readonly url: string;
  readonly redirected: boolean;
  readonly headers: Headers;
  readonly bodyUsed: boolean;
  arrayBuffer(): Promise<ArrayBuffer>;
  text(): Promise<string>;
  json(): Promise<unknown>;
}

/**
 * Makes an HTTP request, or reads one of the game's files by a relative or a `file:` URL. It rejects if the network
 * fails, but not for an error status.
 */
declare function fetch(url: string | URL, options?: RequestInit): Promise<Response>;

// What `using` needs.
interface SymbolConstructor {
  readonly dispose: unique symbol;
  readonly asyncDispose: unique symbol;
}
interface Disposable {
  [Symbol.dispose](): void;
}
interface AsyncDisposable {
  [Symbol.asyncDispose](): PromiseLike<void>;
}

/** Where a module's source file lies. In a pack, that is the same place among the packed files. */
interface ImportMeta {
  url: string;
  filename: string;
  dirname: string;
}
