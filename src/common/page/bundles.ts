// What the host and the bundler agree on about a page's modules.
import type { ModuleRequest } from "./link.js";

/** The name by which a bundle's code knows its `BundleScope`. */
export const SCOPE = "gameplayer$page";

/** A bundle is the text of an async function that takes this. */
export interface BundleScope {
  /** Each module tells of itself once it has run, so that a later bundle can share it. */
  register(url: string, exports: unknown): void;
  exportsOf(url: string): unknown;
  /** Takes the exports of the module that was asked for. */
  done(exports: unknown): void;
  meta(url: string): object;
  import(specifier: unknown, base: string): Promise<unknown>;
  addStyle(css: string, url: string): void;
}

/** By URL, with whether each is CommonJS. */
export type ModuleKinds = Record<string, boolean>;

export interface BundleRequest extends ModuleRequest {
  /** The file that errors in `text` are said to be in. */
  textFile?: string;
  /** The modules that earlier bundles have. */
  known: ModuleKinds;
}

export interface PageBundle {
  code: string;
  /** The modules that it runs for certain. */
  provides: ModuleKinds;
  /** Those of the known modules that it imports. */
  needs: string[];
}

/** The folder beside a packed page that holds its bundles, and the list of them in it. */
export const packedBundlesOf = (page: string): string => `${page}.bundles`;
export const PACKED_LIST = "list.json";
export const PACKED_VERSION = 1;

export interface PackedList {
  version: number;
  /** By `packedKey`. Each has its code in `<name>.js`, and its source map beside that. */
  bundles: Record<string, Omit<PageBundle, "code"> & { name: string }>;
}

/** A worker shares no modules with its page, so it has bundles of its own. */
export const packedKey = (specifier: string, isWorker: boolean): string =>
  `${isWorker ? "worker" : "page"} ${specifier}`;

/**
 * Matches `import` in `import(…)`, but not in a method of that name. Node lets no script that it is given call it, so
 * calls are sent to a function of ours.
 */
export const IMPORT_CALL = /(?<![\w$.#"'`])import(?=\s*\((?!\s*\)|[\w\s,=]*\)\s*\{|\s*\w+\??\s*:))/g;

/** Whether a script imports or exports by a statement. One that does not can run as a module with no bundler. */
export const hasModuleSyntax = (code: string): boolean =>
  /(^|[;}])\s*(import\s*(["'{*]|\s[\w$]+\s*(,|from\b))|export\s*([{*]|\s(default|const|let|var|function|class|async)\b))|\bimport\.meta\b/m.test(
    code,
  );

/** What names a module that is written in the page itself. */
export const inlineModuleUrl = (page: string, { line, column }: { line: number; column: number }): string =>
  `${page.replace(/[?#].*/, "")}?script=${line}:${column}`;
