import { listResources, readGltf, type ReadResult } from "../../common/gltf/index.js";
import { Download, type Downloaded } from "../../common/download/download.js";
import { reasonOf } from "../../common/download/reason.js";

const DOWNLOADS_AT_ONCE = 6;
const LIMITS = { timeout: 600, maxBytes: 2 ** 31 };
/** What a file of unknown length has delivered when its progress shows a half. */
const TYPICAL_FILE = 2 ** 22;
/** The part of the progress that goes to the JSON of a .gltf, whose bulk lies in other files. */
const JSON_SHARE = 0.05;

type OnProgress = (share: number) => void;

async function download(url: string, onProgress: OnProgress): Promise<Downloaded> {
  const file = await new Download(url, {
    ...LIMITS,
    keepAlive: true,
    onProgress: (received, total) => onProgress(received / (total ?? received + TYPICAL_FILE)),
  }).result;
  onProgress(1);
  return file;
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
