// What a bundle and the host agree on. Bundles are kept by users, so none of it may change.

/** The function by which each module of a bundle registers. It is as long as `System.register`, which it replaces. */
export const REGISTER = "gameplayer$link";

/** The name of the function that holds a module's top level. */
export const MODULE_BODY = "gameplayer$module";

/** The key, for `Symbol.for`, of the global that holds a `BundleHost`. */
export const BUNDLE_HOST = "gameplayer.bundleHost";

export interface ModuleMeta {
  url: string;
  filename: string;
  dirname: string;
}

export interface BundleHost {
  /** The `import.meta` of a module, given its path from the bundle's folder. */
  metaOf(relativePath: string): ModuleMeta;
  /** Holds back `init` and the first frame until modules with top-level `await` have run. */
  waitFor(promise: Promise<unknown>): void;
}
