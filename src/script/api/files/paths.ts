import { existsSync, mkdirSync, readdirSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { unescape } from "node:querystring";
import { fileURLToPath } from "node:url";
import { explainingFailure } from "../../../common/disk/errors.js";
import { findFile, placeFile } from "../../../common/disk/find-file.js";
import { replaceFile } from "../../../common/disk/replace-file.js";
import { checkNewPath } from "../../../common/platform/paths.js";
import { host } from "../core/engine.js";

function pathOf(name: string, failure: string): string {
  return name.startsWith("file:/") ? explainingFailure(failure, () => fileURLToPath(name)) : name;
}

function findIn(root: string, path: string): string | undefined {
  return findFile(root, path) ?? (isAbsolute(path) ? findFile(root, unescape(path)) : undefined);
}

function whereLooked(path: string): string {
  return isAbsolute(path) ? "" : ` in ${host.roots.join(" or ")}`;
}

/** The absolute path of a file that a script names by a path, a `file:` URL or such a URL's `pathname`. Throws if no root has it. */
export function locate(name: string): string {
  const path = pathOf(name, `Cannot load ${name}`);
  for (const root of host.roots) {
    const found = findIn(root, path);
    host.fileNeeded(found ?? resolve(root, path.replaceAll("\\", "/")));
    if (found) return found;
  }
  throw new Error(`Cannot load ${path}: no such file${whereLooked(path)}`);
}

/** Whether `locate` would find a file or a folder. */
export function exists(name: string): boolean {
  const path = pathOf(name, `Cannot look for ${name}`);
  return path !== "" && host.roots.some((root) => findIn(root, path) !== undefined);
}

/** The names in a folder, from every root that has it, sorted. Links that lead nowhere are left out. */
export function listFolder(name: string): string[] {
  const path = pathOf(name, `Cannot list ${name}`);
  const found = host.roots.flatMap((root) => findIn(root, path) ?? []);
  return explainingFailure(`Cannot list ${name}`, () => {
    if (found.length === 0) throw new Error(`no such folder${whereLooked(path)}`);
    const folders = found.filter((place) => statSync(place).isDirectory());
    if (folders.length === 0) throw new Error("it is not a folder");
    const names = folders.flatMap((folder) => readdirSync(folder).filter((entry) => existsSync(join(folder, entry))));
    return [...new Set(names)].sort();
  });
}

/** Writes a file under the first root, in one step, and makes its folder if need be. */
export function saveFile(path: string, content: Uint8Array | string): void {
  explainingFailure(`Cannot save ${path}`, () => {
    const target = placeFile(host.roots[0], path);
    checkNewPath(target);
    mkdirSync(dirname(target), { recursive: true });
    replaceFile(target, content);
    host.fileSaved(target);
  });
}
