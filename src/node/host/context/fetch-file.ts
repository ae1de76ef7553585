import { statSync } from "node:fs";
import { extname, isAbsolute, resolve } from "node:path";
import { unescape } from "node:querystring";
import { fileURLToPath, pathToFileURL } from "node:url";
import { findFile, readRegularFile } from "../../../common/disk/find-file.js";
import type { HostLink } from "../../../common/link.js";
import { nodeGlobal } from "../process/node-realm.js";

export type FileAccess = Pick<HostLink, "roots" | "fileNeeded">;

const CONTENT_TYPES: Record<string, string> = {
  ".wasm": "application/wasm",
  ".json": "application/json",
  ".txt": "text/plain",
  ".gltf": "model/gltf+json",
  ".glb": "model/gltf-binary",
  ".png": "image/png",
  ".jpg": "image/jpeg",
  ".jpeg": "image/jpeg",
  ".webp": "image/webp",
};

/** Whether an address is a `file:` URL, or has neither a scheme nor a host. */
export const isLocal = (address: string): boolean =>
  /^file:/i.test(address) || !/^\s*([a-z][\w+.-]+:|\/\/)/i.test(address);

/** The paths that an address may mean, best first. One that begins with a slash may be meant from a root, as on the web. */
function pathsOf(address: string): string[] {
  if (/^file:/i.test(address)) return [fileURLToPath(address)];
  const decoded = unescape(address.replace(/[?#].*/, ""));
  return [...new Set([decoded, address, isAbsolute(decoded) ? `.${decoded}` : decoded])];
}

function locate(address: string, { roots, fileNeeded }: FileAccess): string | undefined {
  for (const path of pathsOf(address)) {
    for (const root of roots) {
      const found = findFile(root, path);
      fileNeeded(found ?? resolve(root, path));
      if (found && statSync(found).isFile()) return found;
    }
  }
  return undefined;
}

/** Answers from the game's files, as a web server would. */
export function fetchFile(address: string, method: string, files: FileAccess): { response: Response; url: string } {
  const file = locate(address, files);
  const url = pathToFileURL(file ?? resolve(files.roots[0], pathsOf(address)[0])).href;
  const refusal = (status: number, statusText: string) => new nodeGlobal.Response(null, { status, statusText });
  if (!/^(GET|HEAD)$/i.test(method)) return { response: refusal(405, "Method Not Allowed"), url };
  if (!file) return { response: refusal(404, "Not Found"), url };
  const bytes = readRegularFile(file) as Uint8Array<ArrayBuffer>;
  const headers = {
    "content-type": CONTENT_TYPES[extname(file).toLowerCase()] ?? "application/octet-stream",
    "content-length": String(bytes.length),
  };
  return {
    response: new nodeGlobal.Response(/^GET$/i.test(method) ? bytes : null, { statusText: "OK", headers }),
    url,
  };
}
