import { readFileSync } from "node:fs";
import type { SourceMap, SourceMapPayload } from "node:module";
import { isAbsolute, normalize } from "node:path";
import { MODULE_BODY, REGISTER } from "../../../common/bundles.js";
import { decodeText } from "../../../common/disk/decode-text.js";
import { nodeRequire } from "../process/node-realm.js";
import type { ScriptSource } from "../context/script-source.js";

/** A place in a file that the user wrote. Lines and columns count from 1. */
export interface SourceLocation {
  file: string;
  line: number;
  column: number;
}

export type Locator = Pick<SourceLocator, "find" | "rewrite" | "lineAt">;

const BODY = MODULE_BODY.replace("$", "\\$");
const TOP_LEVEL_FRAME = new RegExp(`^( +at (?:async )?)${BODY} \\((.*)\\)$`, "gm");
const LOADER_FRAME = new RegExp(`\\n +at (.*<bundle>\\)?|${BODY}\\.next .*)$`, "gm");

/** A map spells paths with slashes on every system. */
const asPath = (source: string) => (isAbsolute(source) ? normalize(source) : source);

/** Leads from the frames of a running bundle back to its sources. The map is not decoded until it is needed. */
export class SourceLocator {
  /** Matches a line of a stack up to the end of its position in the bundle. */
  readonly #frame: RegExp;
  #decoded: SourceMap | undefined;

  constructor(private readonly source: ScriptSource) {
    const file = source.file.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
    this.#frame = new RegExp(`^( +at (?:.*?[ (])?)${file}:(\\d+):(\\d+)`, "gm");
  }

  /** The origin of a line of a stack; undefined if it is not the script's. */
  find(frame: string): SourceLocation | undefined {
    const [match] = frame.matchAll(this.#frame);
    return match && this.#origin(Number(match[2]), Number(match[3]));
  }

  /** `text` with the script's frames of any stack in it pointing at their origins. */
  rewrite(text: string): string {
    const rewritten = text.replace(this.#frame, (_match, start: string, line: string, column: string) => {
      const origin = this.#origin(Number(line), Number(column));
      return start + (origin ? `${origin.file}:${origin.line}:${origin.column}` : "<bundle>");
    });
    return rewritten.replace(LOADER_FRAME, "").replace(TOP_LEVEL_FRAME, "$1$2");
  }

  /** The text of a location's line, if its file is still there. */
  lineAt({ file, line }: SourceLocation): string | undefined {
    try {
      const text = this.source.map ? decodeText(readFileSync(file), file, () => {}) : this.source.code;
      return text.split(/\r?\n/)[line - 1];
    } catch {
      return undefined;
    }
  }

  #origin(line: number, column: number): SourceLocation | undefined {
    const { file, map } = this.source;
    if (!map) return { file, line, column };
    const { SourceMap } = nodeRequire("node:module") as typeof import("node:module");
    this.#decoded ??= new SourceMap(map as SourceMapPayload);
    const entry = this.#decoded.findEntry(line - 1, column - 1);
    // For a line that has no mapping, `findEntry` gives the last entry of an earlier one.
    if ("originalSource" in entry && entry.originalSource && entry.generatedLine === line - 1) {
      return { file: asPath(entry.originalSource), line: entry.originalLine + 1, column: entry.originalColumn + 1 };
    }
    // A bundle that was made in memory bears its entry's name, so its own lines would mislead. Those of any
    // bundle of ours belong to the loader of its modules.
    return map.sources.some((source) => source && asPath(source) === file) || this.source.code.includes(REGISTER)
      ? undefined
      : { file, line, column };
  }
}
