import type * as Undici from "undici";
import { DEFAULT_LIMITS, tooLarge, tooSlow } from "../../../common/download/limits.js";
import { nodeGlobal, nodeRequire } from "../process/node-realm.js";
import { fetchFile, isLocal, type FileAccess } from "./fetch-file.js";

type Guard = (task: () => void) => void;

/** Gives a response, and its clones, the members that its constructor cannot set. */
function describedAs(
  response: Response,
  original: Pick<Response, "url" | "redirected" | "type" | "status" | "statusText" | "ok">,
): Response {
  const { url, redirected, type, status, statusText, ok } = original;
  const clone = () => describedAs(nodeGlobal.Response.prototype.clone.call(response), original);
  for (const [name, value] of Object.entries({ url, redirected, type, status, statusText, ok, clone })) {
    Object.defineProperty(response, name, { value });
  }
  return response;
}

/** Reads the arguments as Node does. Scripts have Node's `Request` and `FormData`, which the package does not know. */
async function toPlainRequest(...[input, init]: Parameters<typeof fetch>): Promise<[string, Undici.RequestInit]> {
  const request = new nodeGlobal.Request(input, init);
  const { url, method, redirect, integrity, cache, credentials, referrer, referrerPolicy } = request;
  // Only a stream goes as one: any other body has a length, and can be sent again after a redirect.
  const isStream = Symbol.asyncIterator in Object(init?.body);
  const body = isStream || !request.body ? request.body : new Uint8Array(await request.arrayBuffer());
  const options = { method, redirect, integrity, cache, credentials, referrer, referrerPolicy, body };
  const headers: [string, string][] = [];
  request.headers.forEach((value, name) => headers.push([name, value]));
  return [url, { ...options, headers, duplex: "half" } as Undici.RequestInit];
}

/** `fetch` for one script: with limits, with connections of its own, and silent once the script has ended. */
export class ScriptFetch {
  #agent: Undici.Agent | undefined;
  #isClosed = false;
  readonly #ScriptPromise: PromiseConstructor;
  readonly #guard: Guard;
  readonly #files: FileAccess;

  constructor(ScriptPromise: PromiseConstructor, guard: Guard, files: FileAccess) {
    this.#files = files;
    this.#ScriptPromise = ScriptPromise;
    this.#guard = guard;
  }

  readonly fetch: typeof fetch = (input, init) => {
    // Node's failure has no frame of the script in its stack, so the call's are kept for it.
    const call = new Error().stack?.replace(/^.*/, "") ?? "";
    return this.#whileAlive(
      this.#request(input, init).catch((error: unknown) => {
        if (error instanceof nodeGlobal.TypeError) error.stack = `${String(error)}${call}`;
        throw error;
      }),
    );
  };

  /** Aborts every request and closes every connection. */
  close(): void {
    this.#isClosed = true;
    void this.#agent?.destroy();
  }

  /** A promise of the script's own, which stays pending if the script ends first. */
  #whileAlive<T>(promise: Promise<T>): Promise<T> {
    return new this.#ScriptPromise((resolve, reject) => {
      promise.then(
        (value) => this.#guard(() => resolve(value)),
        (error: unknown) => this.#guard(() => reject(error)),
      );
    });
  }

  async #request(...[input, init]: Parameters<typeof fetch>): Promise<Response> {
    if (this.#isClosed) throw new Error("fetch: the script has been unloaded");
    const request = input instanceof nodeGlobal.Request ? input : undefined;
    const address = request?.url ?? String(input);
    if (isLocal(address)) {
      (init?.signal ?? request?.signal)?.throwIfAborted();
      const { response, url } = fetchFile(address, init?.method ?? request?.method ?? "GET", this.#files);
      const { status, statusText, ok } = response;
      return describedAs(response, { url, redirected: false, type: "basic", status, statusText, ok });
    }
    // Node's own `fetch` takes only an agent of the undici inside it, whose version changes with Node's.
    const undici = nodeRequire("undici") as typeof Undici;
    this.#agent ??= new undici.Agent({ connect: { rejectUnauthorized: true } });
    const signal = init?.signal ?? request?.signal ?? this.#deadline();
    const [url, options] = await toPlainRequest(input, init);
    return this.#limited(await undici.fetch(url, { ...options, signal, dispatcher: this.#agent }));
  }

  #deadline(): AbortSignal {
    const controller = new nodeGlobal.AbortController();
    const { timeout } = DEFAULT_LIMITS;
    const expire = () => controller.abort(new nodeGlobal.DOMException(`fetch: ${tooSlow(timeout)}`, "TimeoutError"));
    nodeGlobal.setTimeout(expire, timeout * 1000).unref();
    return controller.signal;
  }

  /** Every way to read a body goes through its stream, so that is where it is counted and silenced. */
  #limited(response: Undici.Response): Response {
    const headers = [...response.headers];
    if (!response.body) return describedAs(new nodeGlobal.Response(null, { headers }), response);
    const reader = (response.body as ReadableStream<Uint8Array>).getReader();
    let received = 0;
    const body = new nodeGlobal.ReadableStream<Uint8Array>({
      pull: async (controller) => {
        const { done, value } = await this.#whileAlive(reader.read());
        if (done) return controller.close();
        received += value.length;
        if (received <= DEFAULT_LIMITS.maxBytes) return controller.enqueue(value);
        await reader.cancel();
        throw new RangeError(`Cannot load ${response.url}: ${tooLarge(DEFAULT_LIMITS.maxBytes)}`);
      },
      cancel: (reason) => reader.cancel(reason),
    });
    return describedAs(new nodeGlobal.Response(body, { headers }), response);
  }
}
