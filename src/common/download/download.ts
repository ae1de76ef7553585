// The one HTTP download behind http.get, http.getAsync and remote models. It also runs in scripts' contexts.

import { Buffer } from "node:buffer";
import type { ClientRequest, IncomingMessage } from "node:http";
import type * as Stream from "node:stream";
import { clearTimeout, setTimeout } from "node:timers";
import { URL } from "node:url";
import { type DownloadLimits, tooLarge, tooSlow } from "./limits.js";
import { reasonOf } from "./reason.js";

const MOST_REDIRECTS = 20;
const REDIRECTS = [301, 302, 303, 307, 308];
const HEADERS = { accept: "*/*", "accept-encoding": "gzip, br", "user-agent": "GamePlayer" };

export interface DownloadOptions extends DownloadLimits {
  /** Keeps connections for later downloads. Only for a thread that ends with its work, which closes them. */
  keepAlive?: boolean;
  /** Gets the bytes received so far, and how many will come if that is known. */
  onProgress?: (received: number, total: number | undefined) => void;
}

export interface Downloaded {
  bytes: Uint8Array;
  /** Where the redirects ended. */
  url: string;
}

function httpUrl(text: string, from?: URL): URL {
  const url = URL.canParse(text, from?.href) ? new URL(text, from) : undefined;
  if (url?.protocol === "https:" || (url?.protocol === "http:" && from?.protocol !== "https:")) return url;
  if (!from) throw new Error("it is not an http or https URL");
  throw new Error(`it redirects to ${text}, which is not an ${from.protocol === "http:" ? "http or " : ""}https URL`);
}

async function unpacked(response: IncomingMessage): Promise<Stream.Readable> {
  const encoding = response.headers["content-encoding"]?.toLowerCase() || "identity";
  if (encoding === "identity" || response.statusCode === 204) return response;
  if (!["gzip", "x-gzip", "deflate", "br"].includes(encoding)) throw new Error(`its encoding, ${encoding}, is unknown`);
  const zlib = await import("node:zlib");
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { pipeline } = require("node:stream") as typeof Stream;
  // The reader of the last stream gets any error.
  return pipeline(response, encoding === "br" ? zlib.createBrotliDecompress() : zlib.createUnzip(), () => {});
}

/** One GET, from its start to its last byte. */
export class Download {
  /** Rejects with an error whose message is the cause alone. */
  readonly result: Promise<Downloaded>;
  readonly #options: DownloadOptions;
  #request: ClientRequest | undefined;
  #isOver = false;
  #fail: (error: unknown) => void = () => {};

  constructor(url: string, options: DownloadOptions) {
    this.#options = options;
    const timer = setTimeout(() => this.#fail(new Error(tooSlow(options.timeout))), options.timeout * 1000);
    this.result = new Promise<Downloaded>((resolve, reject) => {
      this.#fail = (error) => {
        this.#isOver = true;
        this.#request?.destroy();
        reject(new Error(reasonOf(error)));
      };
      this.#follow(url).then(resolve, this.#fail);
    }).finally(() => clearTimeout(timer));
  }

  /** Closes the connection and rejects `result`. */
  cancel(): void {
    this.#fail(new Error("it was cancelled"));
  }

  async #follow(start: string): Promise<Downloaded> {
    let url = httpUrl(start);
    for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
      const response = await this.#ask(url);
      const { statusCode = 0, statusMessage = "", headers } = response;
      if (statusCode >= 200 && statusCode < 300) return { bytes: await this.#read(response), url: url.href };
      response.destroy();
      if (!REDIRECTS.includes(statusCode) || !headers.location) {
        throw new Error(`the server answered ${statusCode} ${statusMessage}`.trimEnd());
      }
      url = httpUrl(headers.location, url);
    }
    throw new Error(`it redirects more than ${MOST_REDIRECTS} times`);
  }

  async #ask(url: URL): Promise<IncomingMessage> {
    const { get } = url.protocol === "https:" ? await import("node:https") : await import("node:http");
    if (this.#isOver) throw new Error("it was cancelled");
    const options = { headers: HEADERS, agent: this.#options.keepAlive ? undefined : false, rejectUnauthorized: true };
    return new Promise((resolve) => (this.#request = get(url, options, resolve).on("error", this.#fail)));
  }

  async #read(response: IncomingMessage): Promise<Uint8Array> {
    const { maxBytes, onProgress } = this.#options;
    const body = await unpacked(response);
    const total = (body === response && Number(response.headers["content-length"])) || undefined;
    if (total && total > maxBytes) throw new Error(tooLarge(maxBytes));
    const chunks: Uint8Array[] = [];
    let received = 0;
    for await (const chunk of body as AsyncIterable<Uint8Array>) {
      received += chunk.length;
      if (received > maxBytes) throw new Error(tooLarge(maxBytes));
      chunks.push(chunk);
      onProgress?.(received, total);
    }
    return Buffer.concat(chunks);
  }
}
