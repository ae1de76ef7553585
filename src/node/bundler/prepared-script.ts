import type { PageBundle } from "../../common/page/bundles.js";

/** A source map, version 3. */
export interface SourceMap {
  version: number;
  /** Absolute paths. */
  sources: string[];
  /** The text of each source, or null for one that is left out. */
  sourcesContent?: (string | null)[];
  names: string[];
  mappings: string;
}

/** A game as one classic script. */
export interface PreparedScript {
  /** Runs in sloppy mode. */
  code: string;
  /** The absolute path of the entry. */
  file: string;
  map?: SourceMap;
  /** The absolute paths of the modules that went into it. */
  inputs: string[];
  /** What the user should hear of each time that it is played. */
  warnings: string[];
}

/** A file that a module finds through `import.meta`. */
export interface FileReference {
  module: string;
  /** From the module's folder. */
  path: string;
}

export interface ShippedScript extends PreparedScript {
  references: FileReference[];
}

export interface ShippedPage extends Omit<PreparedScript, "map" | "code"> {
  /** All the text that may run, to tell what it uses. */
  code: string;
  /** The files and folders that it names, which go with it as they are. */
  files: string[];
  /** By `packedKey`. */
  bundles: Record<string, PageBundle & { map: SourceMap }>;
}
