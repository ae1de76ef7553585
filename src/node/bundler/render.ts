import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import { createHash } from "node:crypto";
import path from "node:path";
import type { OutputChunk, OutputOptions, Plugin, PreRenderedChunk } from "rollup";
import { MODULE_BODY, REGISTER } from "../../common/bundles.js";
import type { RenderedModule } from "./link.js";
import { withoutQuery } from "./source-file.js";

/** The id in a bundle of the module that rollup knows by `id`. It gives away no path. */
export const bundledId = (id: string): string => createHash("sha256").update(id).digest("base64url").slice(0, 12);

const moduleOf = (chunk: PreRenderedChunk) => chunk.facadeModuleId ?? chunk.moduleIds[0];

/** Renders each module by itself, in the one format of rollup's that has live bindings, cycles and top-level await. */
export const MODULE_OUTPUT = {
  format: "system",
  preserveModules: true,
  inlineDynamicImports: false,
  entryFileNames: (chunk) => bundledId(moduleOf(chunk)),
  strict: false,
  indent: false,
  generatedCode: "es2015",
} satisfies OutputOptions;

/** The start of a module's body, and the statement by which rollup exports its function declarations, if it has any. */
const BODY = /^(\s*execute: \((async )?function) \(\) \{(\s*exports[$\d]*\((?:"[^"]*", [^\s()]+|\{[^{}]*\})\);)?/m;

function exportsFunctions(statement: string, code: string): boolean {
  const last = /([^\s,:]+)\s*\}?\);$/.exec(statement)?.[1].replaceAll("$", "\\$");
  return new RegExp(`\\bfunction[\\s*]+${last}\\s*\\(`).test(code);
}

/**
 * In a cycle, a module's functions can be called before its body has run. So the body pauses once it has exported them,
 * for module-loader.ts to resume. These lines have no mappings to disturb.
 */
export const hoistingPlugin: Plugin = {
  name: "gameplayer-hoisting",
  renderChunk: {
    order: "pre",
    handler(code, chunk) {
      if (chunk.fileName !== bundledId(moduleOf(chunk))) return null;
      const rewrite = (_: string, start: string, isAsync?: string, first = "") => {
        if (!first || !exportsFunctions(first, code)) return `${start} ${MODULE_BODY}() {${first}`;
        if (!isAsync) return `${start}* ${MODULE_BODY}() {${first} yield;`;
        return `${start} ${MODULE_BODY}(gameplayer$turn) {${first} if (gameplayer$turn) await gameplayer$turn;`;
      };
      return { code: code.replace(BODY, rewrite), map: null };
    },
  },
};

/** A chunk of `MODULE_OUTPUT`, made ready for `link`. */
export function toModule(chunk: OutputChunk): RenderedModule {
  const code = chunk.code.replace("System.register", REGISTER).trimEnd();
  const decoded = decode(chunk.map?.mappings ?? "");
  let mappingsEnd: RenderedModule["mappingsEnd"] = [0, 0, 0];
  const lines = code.split("\n").map((_, line) =>
    (decoded[line] ?? []).map((segment): SourceMapSegment => {
      if (segment.length === 1) return segment;
      mappingsEnd = [segment[1], segment[2], segment[3]];
      return [segment[0], ...mappingsEnd];
    }),
  );
  const sources = chunk.map?.sources ?? [];
  const file = withoutQuery(moduleOf(chunk));
  return {
    id: chunk.fileName,
    metaFile: path.isAbsolute(file) && /\.meta\b/.test(code) ? file : undefined,
    exported: chunk.exports.toSorted(),
    code,
    sources,
    sourcesContent: sources.map((_, index) => chunk.map?.sourcesContent?.[index] ?? null),
    mappings: encode(lines),
    mappingsEnd,
  };
}
