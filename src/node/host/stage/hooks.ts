import type { ScriptSource } from "../context/script-source.js";

/** Lets a tool, such as `run --watch`, take part in how a player loads. All paths are absolute but `prepare`'s. */
export interface PlayerHooks {
  /** Makes a file ready to run, in place of the bundler. */
  prepare?(path: string): Promise<ScriptSource>;
  /** The script is about to read this file, or has looked for it in vain. */
  onFileNeeded?(path: string): void;
  onFileSaved?(path: string): void;
  /** Files were dropped on the window, and the script has no `OnDrop`. */
  onUnhandledDrop?(paths: readonly string[]): void;
  /** Comes before the folders that a script's relative paths lead to by default. */
  readonly filesFolder?: string;
  /** Where scripts keep their shaders, so that the next run can fall back on them. */
  readonly goodShaders?: Map<string, (readonly string[])[]>;
}
