import fs from "node:fs";
import path from "node:path";
import type { PackageFetcher } from "./fetch-package.js";
import { copy } from "./files.js";
import type { Target } from "./target.js";

export const ANGLE_LIBRARY = /^(libGLESv2|d3dcompiler_47)\./;

const librariesIn = (folder: string) => fs.readdirSync(folder).filter((name) => ANGLE_LIBRARY.test(name));

/** Copies webgl.node, which lies beside `addon`, and ANGLE into a runtime. Returns ANGLE's notices. */
export function copyWebGL(addon: string, runtime: string, target: Target, fetcher: PackageFetcher): string[] {
  const [from, to] = [path.dirname(addon), path.join(runtime, "build/Release")];
  copy(path.join(from, "webgl.node"), path.join(to, "webgl.node"));
  const angle = librariesIn(from).length > 0 ? from : fetcher.angle(target.id);
  for (const name of librariesIn(angle)) copy(path.join(angle, name), path.join(to, name));
  return [path.join(angle, "ANGLE-NOTICES.txt")].filter((file) => fs.existsSync(file));
}
