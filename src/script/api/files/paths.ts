import { mkdirSync } from "node:fs";
import { dirname, isAbsolute, resolve } from "node:path";
import { unescape } from "node:querystring";
import { fileURLToPath } from "node:url";
import { explainingFailure } from "../../../common/disk/errors.js";
import { findFile, placeFile } from "../../../common/disk/find-file.js";
import { replaceFile } from "../../../common/disk/replace-file.js";
import { host } from "../core/engine.js";

/** The absolute path of a file that a script names by a path, a `file:` URL or such a URL's `pathname`. Throws if no root has it. */
export function locate(name: string): string {
  const path = name.startsWith("file:/") ? explainingFailure(`Cannot load ${name}`, () => fileURLToPath(name)) : name;
  for (const root of host.roots) {
    const found = findFile(root, path) ?? (isAbsolute(path) ? findFile(root, unescape(path)) : undefined);
    host.fileNeeded(found ?? resolve(root, path.replaceAll("\\", "/")));
    if (found) return found;
  }
  throw new Error(`Cannot load ${path}: no such file${isAbsolute(path) ? "" : ` in ${host.roots.join(" or ")}`}`);
}

/** Writes a file under the first root, in one step, and makes its folder if need be. */
export function saveFile(path: string, content: Uint8Array | string): void {
  explainingFailure(`Cannot save ${path}`, () => {
    const target = placeFile(host.roots[0], path);
    mkdirSync(dirname(target), { recursive: true });
    replaceFile(target, content);
    host.fileSaved(target);
  });
}
