import fs from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { decodeText } from "../../common/disk/decode-text.js";
import { BundleError, describeFileError, describePlace } from "./bundle-error.js";
import { KIT, TOOLS } from "./installation.js";
import type { SourceMap } from "./prepared-script.js";

export const isTypeScript = (file: string): boolean => /\.[cm]?tsx?$/.test(file);

export const isInPackage = (file: string): boolean => file.split(path.sep).includes("node_modules");

/** Whether a file is somebody else's code, rather than the game's own. */
export const isLibrary = (file: string): boolean => file === KIT || (isInPackage(file) && !file.startsWith(TOOLS));

/** The file of a module that is imported as `?raw` or `?url`. */
export const withoutQuery = (id: string): string => id.replace(/\?(raw|url)$/, "");

/** Reads UTF-8 or UTF-16, and drops the byte order mark. Anything else is Windows-1252, which `warn` is told of. */
export function readSource(file: string, warn: (message: string) => void = () => {}): string {
  try {
    const bytes = fs.readFileSync(file);
    // Without a byte order mark, the zero half of a first ASCII character gives UTF-16 away.
    if (bytes[0] > 0 && bytes[1] === 0) return new TextDecoder("utf-16le").decode(bytes);
    if (bytes[0] === 0 && bytes[1] > 0) return new TextDecoder("utf-16be").decode(bytes);
    return decodeText(bytes, describePlace(file), warn);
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
