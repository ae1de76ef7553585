import type { ScriptSource } from "../context/script-source.js";

/** Lets a tool, such as `run --watch`, take part in how a player loads. All paths are absolute but `prepare`'s. */
export interface PlayerHooks {
  /** Makes a file ready to run, in place of the bundler. */
  prepare?(path: string): Promise<ScriptSource>;
  /** The script is about to read this file, or has looked for it in vain. */
  onFileNeeded?(path: string): void;
  /** A page's bundle depends on this file, which had this signature when it was read. */
  onSourceNeeded?(path: string, signature: string): void;
  /** Gets a page's global object before its first script runs. */
  onPage?(window: Record<string, unknown>): void;
  /** A page has asked to be loaded again. */
  onReload?(): void;
  /** Whether a page's source that does not bundle ends it, as a game's does. */
  readonly showsErrors?: boolean;
  /** Whether a page's bundles carry their source maps, for a debugger. */
  readonly inspect?: boolean;
  /** Whether the window's title stays as it is, whatever a page's is. */
  readonly keepsTitle?: boolean;
  onFileSaved?(path: string): void;
  /** Files were dropped on the window, and the script has no `OnDrop`. */
  onUnhandledDrop?(paths: readonly string[]): void;
  /** Comes before the folders that a script's relative paths lead to by default. */
  readonly filesFolder?: string;
  /** Where scripts keep their shaders, so that the next run can fall back on them. */
  readonly goodShaders?: Map<string, (readonly string[])[]>;
}
