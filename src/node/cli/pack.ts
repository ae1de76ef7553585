import { basename, sep } from "node:path";
import { PARTS, type Part } from "../../common/disk/parts.js";
import { quoted } from "../../common/platform/shell.js";
import { standardError, standardOutput } from "../host/process/output.js";
import { chooseTarget, TARGET_NAMES } from "../pack/target.js";
import { UsageError, type Command, type CommandLine } from "./command.js";

const PART_NAMES = Object.keys(PARTS) as Part[];

function keptParts(line: CommandLine): Part[] {
  const names = line.texts("keep").flatMap((text) => text.split(","));
  const unknown = names.find((name) => name !== "all" && !Object.hasOwn(PARTS, name));
  if (unknown !== undefined) throw new UsageError(`--keep must be ${PART_NAMES.join(", ")} or all, not "${unknown}"`);
  return PART_NAMES.filter((part) => names.includes(part) || names.includes("all"));
}

export const pack: Command = {
  name: "pack",
  operand: "<entry>",
  usage: "-o <dir or file> [options]",
  summary: "Make a folder, or one executable, that plays a game on Windows or Linux with nothing installed.",
  flags: {
    output: { short: "o", value: "PATH", help: "the folder or file to make; only an earlier pack is overwritten" },
    target: { value: "SYSTEM", help: "windows or linux (default: windows for a single .exe, else this system)" },
    "single-file": { help: "make one executable, which -o names" },
    include: {
      value: "PATH",
      help: "a file or folder to add; repeatable (always: assets/ beside the entry and beside package.json)",
    },
    title: { value: "TEXT", help: "the window's title (default: the package's name)" },
    icon: { value: "FILE", help: "the Windows icon (default: icon.ico or icon.png in the game's folder or assets/)" },
    keep: {
      value: "PART",
      help: `pack ${PART_NAMES.join(", ")} or all, even if the game seems not to use it; repeatable`,
    },
    runtime: { value: "FILE", help: "the target's Node executable (default: this one if it suits, else from npm)" },
  },

  async execute(line) {
    const entry = line.operand;
    const output = line.text("output");
    const singleFile = line.has("single-file");
    if (!output) throw new UsageError(`-o <${singleFile ? "file" : "dir"}> is missing`);
    const system = line.text("target") ?? (singleFile && /\.exe$/i.test(output) ? "windows" : undefined);
    const target = chooseTarget(system);
    if (!target) {
      throw new UsageError(`--target must be ${TARGET_NAMES.join(" or ")}${system ? `, not "${system}"` : ""}`);
    }
    const keep = keptParts(line);
    const { packGame } = await import("../pack/pack-game.js");
    const { launcher, leftOut } = await packGame({
      ...{ entry, output, target, singleFile, keep },
      include: line.texts("include"),
      title: line.text("title"),
      icon: line.text("icon"),
      runtime: line.text("runtime"),
      warn: (text) => standardError.writeLine(`gameplayer: warning: ${text}`),
      say: (text) => standardError.writeLine(`gameplayer: ${text}`),
    });
    if (leftOut.length > 0) standardOutput.writeLine(`Left out as unused: ${leftOut.join(", ")}. See --keep.`);
    const command = basename(launcher) === launcher ? `.${sep}${launcher}` : launcher;
    standardOutput.writeLine(`Packed ${entry}. Play it with ${quoted(command)}`);
    return 0;
  },
};
