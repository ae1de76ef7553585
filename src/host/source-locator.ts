import type { SourceMap, SourceMapPayload } from "node:module";
import { nodeRequire } from "./node-realm.js";
import type { ScriptSource } from "./script-source.js";

/** A place in a file that the user wrote. Lines and columns count from 1. */
export interface SourceLocation {
  file: string;
  line: number;
  column: number;
}

/** Leads from places in a running bundle back to its sources. The map is not decoded until it is needed. */
export class SourceLocator {
  readonly #position: RegExp;
  #decoded: SourceMap | undefined;

  constructor(private readonly source: ScriptSource) {
    const file = source.file.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
    this.#position = new RegExp(`(?<=^|[ (])${file}:(\\d+)(?::(\\d+))?`, "gm");
  }

  /** The origin of the first position in the bundle that `text` names. */
  find(text: string): SourceLocation | undefined {
    const [match] = text.matchAll(this.#position);
    return match && this.#origin(match[1], match[2]);
  }

  /** `text` with each position in the bundle replaced by its origin. */
  rewrite(text: string): string {
    return text.replace(this.#position, (_match, bundleLine: string, bundleColumn?: string) => {
      const { file, line, column } = this.#origin(bundleLine, bundleColumn);
      return `${file}:${line}:${column}`;
    });
  }

  /** The text of a location's line, as it was when the script was bundled. */
  lineAt({ file, line }: SourceLocation): string | undefined {
    const map = this.source.map as Partial<SourceMapPayload> | undefined;
    const index = map?.sources?.indexOf(file) ?? -1;
    const text = index >= 0 ? map?.sourcesContent?.[index] : this.source.code;
    return text?.split(/\r?\n/)[line - 1];
  }

  #origin(lineDigits: string, columnDigits = "1"): SourceLocation {
    const [line, column] = [Number(lineDigits), Number(columnDigits)];
    const entry = this.#sourceMap()?.findEntry(line - 1, column - 1);
    // For a line that has no mapping, `findEntry` gives the last entry of an earlier one.
    if (entry && "originalSource" in entry && entry.originalSource && entry.generatedLine === line - 1) {
      return { file: entry.originalSource, line: entry.originalLine + 1, column: entry.originalColumn + 1 };
    }
    return { file: this.source.file, line, column };
  }

  #sourceMap(): SourceMap | undefined {
    if (!this.source.map) return undefined;
    try {
      const { SourceMap } = nodeRequire("node:module") as typeof import("node:module");
      return (this.#decoded ??= new SourceMap(this.source.map as SourceMapPayload));
    } catch {
      // A ready bundle's map may be broken, which must not hide the error that is being reported.
      return undefined;
    }
  }
}
