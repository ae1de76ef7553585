import path from "node:path";
import { spelledAsOnDisk } from "../../common/platform/paths.js";
import { findFile } from "../../common/disk/find-file.js";
import type { Dependencies } from "./dependencies.js";

const ENDINGS = [".ts", ".tsx", ".js", ".jsx", ".mjs", ".mts", ".json", ".d.ts"];

/** The files that a path may mean, best first. */
function candidatesFor(target: string): string[] {
  const [, stem, kind] = /^(.*)\.([cm]?)jsx?$/i.exec(target) ?? [];
  const sources = stem === undefined ? [] : [`${stem}.${kind}ts`, `${stem}.tsx`, `${stem}.d.${kind}ts`];
  const completed = [target, path.join(target, "index")].flatMap((base) => ENDINGS.map((ending) => base + ending));
  return [target, ...sources, ...completed];
}

/** The file that an import means by an absolute path. Letter case counts only where it tells two files apart. */
export function findModule(target: string, dependencies: Dependencies): string | undefined {
  const candidates = candidatesFor(target);
  const exact = candidates.find((file) => dependencies.note(file));
  if (exact) return spelledAsOnDisk(exact);
  const { root } = path.parse(target);
  return candidates.map((file) => findFile(root, file)).find((file) => file && dependencies.note(file));
}
