import { decode, encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import { createHash } from "node:crypto";
import path from "node:path";
import type { OutputChunk, OutputOptions, PreRenderedChunk } from "rollup";
import { REGISTER } from "../../common/bundles.js";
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
