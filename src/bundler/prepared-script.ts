/** A source map, version 3. */
export interface SourceMap {
  version: number;
  /** Absolute paths. */
  sources: string[];
  names: string[];
  mappings: string;
}

/** A game as one classic script. */
export interface PreparedScript {
  /** Runs in sloppy mode. With top-level await, its completion value is a promise to wait for before `init`. */
  code: string;
  /** The absolute path of the entry. */
  file: string;
  map?: SourceMap;
  /** The absolute paths of the modules that went into it. */
  inputs: string[];
}
