import { decodeText } from "../../../common/disk/decode-text.js";
import { Download } from "../../../common/download/download.js";
import { DEFAULT_LIMITS, type DownloadLimits } from "../../../common/download/limits.js";
import { between, boolean, callable, integer, lenientOptions, string } from "../core/checks.js";
import { onClose, warnOnce } from "../core/engine.js";
import { downloadBlocking } from "./blocking-download.js";
import { callBack, requireOpen } from "./call-back.js";

/** What one download may cost. */
export type HttpOptions = Partial<DownloadLimits>;
/** The body of a reply: a string if text was asked for. */
export type HttpBody<IsText extends boolean> = IsText extends true ? string : ArrayBuffer;

const DAY = 86400;
const OPTIONS = ["timeout", "maxBytes"];

function checkRequest(where: string, url: string, isText: boolean, options: HttpOptions): DownloadLimits {
  requireOpen(where);
  string(where, "url", url);
  boolean(where, "isText", isText);
  const { timeout = DEFAULT_LIMITS.timeout, maxBytes = DEFAULT_LIMITS.maxBytes } = lenientOptions(
    where,
    options,
    OPTIONS,
  );
  return {
    timeout: between(where, "timeout", timeout, 0.001, DAY),
    maxBytes: integer(where, "maxBytes", maxBytes, 0, 2 ** 31),
  };
}

function bodyOf<IsText extends boolean>(url: string, bytes: Uint8Array, isText: IsText): HttpBody<IsText> {
  return (isText ? decodeText(bytes, url, warnOnce) : new Uint8Array(bytes).buffer) as HttpBody<IsText>;
}

/** Downloads over HTTP and HTTPS. */
export const http = {
  /** Stops the game until the reply is whole. Returns its bytes, or its text if `isText`. Throws on failure. */
  get<IsText extends boolean = false>(
    url: string,
    isText: IsText = false as IsText,
    options: HttpOptions = {},
  ): HttpBody<IsText> {
    const reply = downloadBlocking(url, checkRequest("http.get", url, isText, options));
    if ("error" in reply) throw new Error(`Cannot load ${url}: ${reply.error}`);
    return bodyOf(url, reply.bytes, isText);
  },

  /** Downloads while the game runs, and calls back once: with true and the body, or with false and the reason. */
  getAsync<IsText extends boolean>(
    url: string,
    isText: IsText,
    callback: (...result: [ok: true, data: HttpBody<IsText>] | [ok: false, data: string]) => void,
    options: HttpOptions = {},
  ): void {
    const limits = checkRequest("http.getAsync", url, isText, options);
    callable("http.getAsync", "callback", callback);
    const download = new Download(url, limits);
    const stopWatching = onClose(() => download.cancel());
    download.result
      .then(({ bytes }) => bodyOf(url, bytes, isText))
      .finally(stopWatching)
      .then(
        (body) => callBack(() => callback(true, body)),
        ({ message }: Error) => callBack(() => callback(false, `Cannot load ${url}: ${message}`)),
      );
  },
};
