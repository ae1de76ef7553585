import fs from "node:fs";
import path from "node:path";
import { spelledAsOnDisk } from "../../common/platform/paths.js";
import { replaceFile } from "../../common/disk/replace-file.js";
import { BundleError, describeFileError, describePlace } from "./bundle-error.js";
import { bundle } from "./bundle.js";
import { relativeTo } from "./link.js";
import type { SourceMap } from "./prepared-script.js";
import { readSource } from "./source-file.js";
import { checkTypes } from "./type-check.js";

/** With relative paths, the map moves with the bundle and gives away none of the machine's folders. */
function portableMap(map: SourceMap, outFile: string): string {
  return JSON.stringify({
    ...map,
    file: path.basename(outFile),
    sources: map.sources.map(relativeTo(outFile)),
  });
}

/** Modules go by their real paths, so a path to them must start from one. The file need not exist yet. */
function realPathOf(file: string): string {
  if (fs.existsSync(file)) return spelledAsOnDisk(fs.realpathSync(file));
  // A drive that does not exist has nothing above it.
  return path.dirname(file) === file ? file : path.join(realPathOf(path.dirname(file)), path.basename(file));
}

/** Checks and bundles a game, and writes `outFile` and `outFile.map`. Both paths are absolute. Resolves to its warnings. */
export async function build(entry: string, outFile: string): Promise<string[]> {
  // A missing entry gets the same words as it does from `run`.
  readSource(entry);
  checkTypes(entry);
  const { code, map, inputs, warnings } = await bundle(entry, relativeTo(realPathOf(outFile)));
  if (fs.existsSync(outFile) && inputs.includes(realPathOf(outFile))) {
    throw new BundleError(`${describePlace(outFile)}: the bundle would overwrite one of its own sources`);
  }
  try {
    fs.mkdirSync(path.dirname(outFile), { recursive: true });
    // The map goes first, so that a failure of either leaves the last bundle in place.
    if (map) replaceFile(`${outFile}.map`, portableMap(map, outFile));
    replaceFile(outFile, `${code}//# sourceMappingURL=${encodeURIComponent(path.basename(outFile))}.map\n`);
  } catch (error) {
    throw new BundleError(`${describePlace(outFile)}: cannot write the bundle: ${describeFileError(error)}`);
  }
  return warnings;
}
