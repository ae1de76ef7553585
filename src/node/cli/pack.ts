import { standardError, standardOutput } from "../host/process/output.js";
import { UsageError, type Command } from "./command.js";

export const pack: Command = {
  name: "pack",
  operand: "<entry>",
  usage: "-o <dir> [options]",
  summary: "Make a folder that plays a game on Linux with nothing installed. Start it with <dir>/play.",
  flags: {
    output: { short: "o", value: "DIR", help: "the folder to make; it must be new, empty or an earlier pack" },
    include: {
      value: "PATH",
      help: "a file or folder to add; repeatable (always: assets/ beside the entry and beside package.json)",
    },
    title: { value: "TEXT", help: "the window's title (default: the package's name)" },
  },

  async execute(line) {
    const entry = line.operand;
    const output = line.text("output");
    if (!output) throw new UsageError("-o <dir> is missing");
    const { packGame } = await import("../pack/pack-game.js");
    const launcher = await packGame({
      entry,
      output,
      include: line.texts("include"),
      title: line.text("title"),
      warn: (text) => standardError.writeLine(`gameplayer: warning: ${text}`),
    });
    standardOutput.writeLine(`Packed ${entry}. Play it with ${launcher}`);
    return 0;
  },
};
