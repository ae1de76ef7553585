import { relative } from "node:path";
import { loadBundler } from "../host/context/script-source.js";
import { standardError } from "../host/process/output.js";
import { UsageError, type Command } from "./command.js";

export const build: Command = {
  name: "build",
  operand: "<entry>",
  usage: "-o <bundle.js>",
  summary: "Check a game's types, and bundle it into one script with a source map.",
  flags: {
    output: { short: "o", value: "FILE", help: "the bundle to write; its source map goes to FILE.map" },
  },

  async execute(line) {
    const entry = line.operand;
    const output = line.text("output");
    if (!output) throw new UsageError("-o <bundle.js> is missing");
    if (relative(output, entry) === "") throw new UsageError(`the bundle would overwrite its entry ${entry}`);
    const warnings = await loadBundler().buildBundle(entry, output);
    for (const warning of warnings) standardError.writeLine(`gameplayer: warning: ${warning}`);
    return 0;
  },
};
