import { Buffer } from "node:buffer";
import type { Resource } from "../../common/page/link.js";
import { host } from "../core/host.js";
import { Blob, BYTES } from "./blob.js";

/** What relative URLs start from, which a page's `<base>` and its history may change. */
export const address = { base: () => host.url };

const blobs = new Map<string, Resource>();
let blobCount = 0;

export const readBlob = (url: string): Resource | undefined => blobs.get(url.replace(/#.*/, ""));

/** Throws a `TypeError` if it is no URL. */
export function resolveUrl(given: unknown, base = address.base()): string {
  const text = String(given);
  // Parsing megabytes would change nothing.
  if (text.startsWith("data:")) return text;
  if (!URL.canParse(text, base)) throw new TypeError(`"${text}" is not a valid URL`);
  return new URL(text, base).href;
}

/** A URL as it is named in a message. */
export const shortUrl = (url: string): string =>
  host.isOwn(url) ? decodeURI(new URL(url).pathname.replaceAll(/%(?![\da-f]{2})/gi, "%25")) : url.slice(0, 100);

function readData(url: string): Resource | undefined {
  const comma = url.indexOf(",");
  if (comma < 0) return undefined;
  const [head, body] = [url.slice("data:".length, comma), url.slice(comma + 1)];
  const binary = () =>
    Buffer.from(body)
      .toString("latin1")
      .replace(/%([\da-f]{2})/gi, (_, digits: string) => String.fromCharCode(parseInt(digits, 16)));
  const isBase64 = /;\s*base64\s*$/i.test(head);
  const bytes = isBase64
    ? Buffer.from(body.includes("%") ? binary() : body, "base64")
    : Buffer.from(binary(), "latin1");
  return { bytes, type: head.replace(/;\s*base64\s*$/i, "") || "text/plain;charset=US-ASCII" };
}

/** Whether it can be read at once, with no network. */
export const isAtHand = (url: string): boolean => /^(data|blob|about):/.test(url) || host.isOwn(url);

/** The bytes may be shared with a blob. */
export function readAtHand(url: string): Resource | undefined {
  if (url.startsWith("data:")) return readData(url);
  if (url.startsWith("blob:")) return readBlob(url) ?? host.readForeignBlob(url);
  return host.readOwn(url);
}

export const notFound = (url: string): Error =>
  new TypeError(`Cannot load ${shortUrl(url)}: ${host.isOwn(url) ? "there is no such file" : "the URL leads nowhere"}`);

/** Settles in a later task. A blob is taken now, so its URL may be revoked at once. */
export function loadResource(url: string): Promise<Resource> {
  const read = async () => {
    if (isAtHand(url)) return readAtHand(url) ?? Promise.reject(notFound(url));
    const response = await host.fetchRemote(url, {}).catch((cause: Error) => {
      throw new TypeError(`Cannot load ${url}: ${(cause.cause as Error | undefined)?.message ?? cause.message}`);
    });
    if (!response.ok) throw new TypeError(`Cannot load ${url}: the server says ${response.status}`);
    return { bytes: new Uint8Array(await response.arrayBuffer()), type: response.headers.get("content-type") ?? "" };
  };
  return host.track(read());
}

/** Node's `URL`, with object URLs for our blobs. */
export function createUrlClass(): typeof URL {
  const Base = host.borrow("URL") as typeof URL;
  // Told apart by the realm that made them, since a worker reads its page's too.
  const realm = "start" in host ? "1" : "0";
  return class URL extends Base {
    static override createObjectURL(blob: unknown): string {
      if (!(blob instanceof Blob)) throw new TypeError("URL.createObjectURL: the argument must be a Blob");
      const serial = (++blobCount).toString(16).padStart(12, "0");
      const url = `blob:${new Base(host.url).origin}/0000000${realm}-0000-4000-8000-${serial}`;
      blobs.set(url, { bytes: blob[BYTES], type: blob.type });
      return url;
    }

    static override revokeObjectURL(url: string): void {
      blobs.delete(String(url));
    }
  };
}
