import path from "node:path";
import type { NormalizedOutputOptions, OutputBundle, OutputOptions, PluginContext, SourceMap } from "rollup";
import { link, relativeTo } from "./link.js";
import { MODULE_OUTPUT, toModule } from "./render.js";

/** Has a user's own rollup render a game's modules one by one, and then joins them into the script that was asked for. */
export class GameOutput {
  /** By the function that names an output's chunks, which is all that leads from rollup's options back to the user's. */
  readonly #wishes = new Map<unknown, { script: string; options: OutputOptions }>();

  optionsFor(script: string, options: OutputOptions): OutputOptions {
    const entryFileNames: OutputOptions["entryFileNames"] = (chunk) => MODULE_OUTPUT.entryFileNames(chunk);
    this.#wishes.set(entryFileNames, { script, options });
    return {
      ...options,
      ...MODULE_OUTPUT,
      entryFileNames,
      strict: options.strict ?? false,
      file: undefined,
      dir: path.dirname(script),
      banner: undefined,
      footer: undefined,
      sourcemap: options.sourcemap ? "hidden" : false,
    };
  }

  async join(context: PluginContext, { entryFileNames }: NormalizedOutputOptions, bundle: OutputBundle): Promise<void> {
    const wish = this.#wishes.get(entryFileNames);
    const chunks = Object.values(bundle).filter((file) => file.type === "chunk");
    const entry = chunks.find((chunk) => chunk.isEntry);
    if (!wish || !entry) return;
    const { sourcemap, banner, footer } = wish.options;
    const textOf = async (addon: typeof banner) => {
      const text = typeof addon === "function" ? await addon(entry) : addon;
      return text ? `${text}\n` : "";
    };
    const [before, after] = [await textOf(banner), await textOf(footer)];
    const { code, map } = link(entry.fileName, chunks.map(toModule), relativeTo(wish.script));
    for (const { fileName } of chunks) for (const name of [fileName, `${fileName}.map`]) delete bundle[name];

    const fileName = path.basename(wish.script);
    const fields = { ...map, file: fileName, mappings: ";".repeat(before.split("\n").length - 1) + map.mappings };
    const json = JSON.stringify(fields);
    const toUrl = () => `data:application/json;charset=utf-8;base64,${Buffer.from(json).toString("base64")}`;
    const url = sourcemap === "inline" ? toUrl() : `${encodeURIComponent(fileName)}.map`;
    const isBeside = sourcemap && sourcemap !== "inline";
    if (isBeside) context.emitFile({ type: "asset", fileName: `${fileName}.map`, source: json });
    bundle[fileName] = Object.assign(entry, {
      fileName,
      code: before + code + after + (sourcemap && sourcemap !== "hidden" ? `//# sourceMappingURL=${url}\n` : ""),
      map: sourcemap ? ({ ...fields, toString: () => json, toUrl } as SourceMap) : null,
      sourcemapFileName: isBeside ? `${fileName}.map` : null,
      imports: [],
      dynamicImports: [],
    });
  }
}
