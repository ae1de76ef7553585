import { Buffer } from "node:buffer";
import { listResources, readGltf, type ReadResult } from "../gltf/index.js";

const DOWNLOADS_AT_ONCE = 6;
const LARGEST_FILE = 2 ** 31;
/** What a file of unknown length has delivered when its progress shows a half. */
const TYPICAL_FILE = 2 ** 22;
/** The part of the progress that goes to the JSON of a .gltf, whose bulk lies in other files. */
const JSON_SHARE = 0.05;

type OnProgress = (share: number) => void;

async function download(url: string, onProgress: OnProgress): Promise<{ bytes: Uint8Array; url: string }> {
  const response = await fetch(url);
  if (!response.ok) {
    await response.body?.cancel();
    throw new Error(`the server answered ${response.status} ${response.statusText}`.trimEnd());
  }
  const length = Number(response.headers.get("content-length"));
  const chunks: Uint8Array[] = [];
  let received = 0;
  for await (const chunk of response.body ?? []) {
    chunks.push(chunk);
    received += chunk.length;
    if (received > LARGEST_FILE) throw new Error("it is larger than 2 GB");
    onProgress(Math.min(1, received / (length || received + TYPICAL_FILE)));
  }
  onProgress(1);
  return { bytes: Buffer.concat(chunks), url: response.url };
}

/** Node's `fetch` keeps the reason in its error's cause. */
function reasonOf(error: unknown): string {
  const { message, cause } = error as Error;
  return (cause instanceof Error && cause.message) || message;
}

/** Gives each file's bytes, or why there are none: whether that matters is for the reader to say. */
async function downloadBeside(base: string, paths: string[], onProgress: OnProgress) {
  const files = new Map<string, Uint8Array | string>();
  const shares = paths.map(() => 0);
  const waiting = paths.entries();
  let sum = 0;
  const lane = async () => {
    for (const [index, path] of waiting) {
      const onShare = (share: number) => {
        sum += share - shares[index];
        shares[index] = share;
        onProgress(sum / paths.length);
      };
      try {
        // With "./" before it, no path can name another host or scheme.
        const url = new URL(`./${encodeURI(path).replaceAll("#", "%23")}`, base);
        files.set(path, (await download(url.href, onShare)).bytes);
      } catch (error) {
        files.set(path, reasonOf(error));
      }
    }
  };
  await Promise.all(Array.from({ length: DOWNLOADS_AT_ONCE }, lane));
  return files;
}

/** Reads a model from a server, with the files beside it there. It can reach no local file. */
export async function readGltfUrl(url: string, onProgress: OnProgress): Promise<ReadResult> {
  const own = /\.gltf($|[?#])/i.test(url) ? JSON_SHARE : 1 - JSON_SHARE;
  const main = await download(url, (share) => onProgress(share * own)).catch((error: unknown) => {
    throw new Error(`Cannot load ${url}: ${reasonOf(error)}`);
  });
  const paths = listResources(main.bytes, url);
  const files = await downloadBeside(main.url, paths, (share) => onProgress(own + share * (1 - own)));
  const readUri = (path: string) => {
    const file = files.get(path) ?? "there is no such file";
    if (typeof file === "string") throw new Error(file);
    return file;
  };
  return readGltf(main.bytes, { name: url, readUri });
}
