import fs from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { BundleError, describeFileError, describePlace } from "./bundle-error.js";
import { KIT, TOOLS } from "./installation.js";
import type { SourceMap } from "./prepared-script.js";

export const isTypeScript = (file: string): boolean => /\.[cm]?tsx?$/.test(file);

export const isInPackage = (file: string): boolean => file.split(path.sep).includes("node_modules");

/** Whether a file is somebody else's code, rather than the game's own. */
export const isLibrary = (file: string): boolean => file === KIT || (isInPackage(file) && !file.startsWith(TOOLS));

function encodingOf([first, second]: Uint8Array): string {
  // Without a byte order mark, the zero half of a first ASCII character gives UTF-16 away.
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return "utf-16be";
  return "utf-8";
}

/** Reads UTF-8 or UTF-16, and drops the byte order mark. */
export function readSource(file: string): string {
  try {
    const bytes = fs.readFileSync(file);
    return new TextDecoder(encodingOf(bytes)).decode(bytes);
  } catch (error) {
    throw new BundleError(`${describePlace(file)}: cannot read the file: ${describeFileError(error)}`);
  }
}

/** The map that a script names in its last line. One that is missing or broken is no reason not to play. */
export function readSourceMap(file: string, code: string): SourceMap | undefined {
  const start = code.lastIndexOf("//# sourceMappingURL=");
  const reference = start < 0 ? undefined : /^[^=]+=(\S+)\s*$/.exec(code.slice(start))?.[1];
  if (!reference) return undefined;
  try {
    const inline = /^data:[^,]*;base64,(.*)/.exec(reference);
    const mapFile = inline ? file : fileURLToPath(new URL(reference, pathToFileURL(file)));
    const text = inline ? Buffer.from(inline[1], "base64").toString() : readSource(mapFile);
    const {
      sources,
      sourcesContent,
      sourceRoot,
      names = [],
      mappings,
    } = JSON.parse(text) as SourceMap & { sourceRoot?: string };
    if (typeof mappings !== "string") return undefined;
    const absolute = (source: string) =>
      source.startsWith("file:")
        ? fileURLToPath(source)
        : path.resolve(path.dirname(mapFile), sourceRoot ?? "", source);
    return { version: 3, sources: sources.map(absolute), sourcesContent, names, mappings };
  } catch {
    return undefined;
  }
}
