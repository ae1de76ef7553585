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
}
