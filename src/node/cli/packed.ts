import { basename } from "node:path";
import { loadAddon } from "../../common/addon/load.js";
import { leadsNowhere, showTextFile } from "../../common/platform/shell.js";
import { describeError } from "../host/errors/script-error.js";
import { nodeRequire } from "../host/process/node-realm.js";
import { exitWhenPrinted, standardError, standardOutput } from "../host/process/output.js";
import type { Launch } from "../launcher/settings.js";
import { CommandLine, UsageError, type Command } from "./command.js";
import { flagsHelp } from "./help.js";
import { play, run } from "./run.js";

/** A message box does not scroll. */
const BOX_LINES = 12;

const PACKED: Command = { ...run, flags: { ...run.flags, licences: { help: "say where the licence notices are" } } };

/** The start of a long report, and its last line, which says where the rest is. */
function shortened(report: string): string {
  const lines = report.split("\n").map((line) => line.slice(0, 500));
  return (lines.length > BOX_LINES + 2 ? [...lines.slice(0, BOX_LINES), "…", ...lines.slice(-2)] : lines).join("\n");
}

/** Shows a message box where the system has them. Returns false if the addon does not load. */
function showBox(title: string, text: string): boolean {
  try {
    loadAddon(nodeRequire).showError(title, text);
    return true;
  } catch {
    return false;
  }
}

async function playPacked({ title, script, licences, filesFolder, log }: Launch): Promise<number> {
  const words = process.argv.slice(2);
  const isWatched = !words.includes("--headless");
  const inform = (text: string) => {
    if (isWatched && leadsNowhere(1)) showBox(title, text);
    standardOutput.writeLine(text);
    return 0;
  };
  standardError.copyTo = log.writeLine;
  if (leadsNowhere(1)) standardOutput.copyTo = log.writeLine;
  try {
    const line = new CommandLine(PACKED, [script, "--no-drop", `--title=${title}`, ...words]);
    const program = filesFolder ? basename(process.execPath) : "play";
    if (line.has("help")) return inform(`Usage: ${program} ${run.usage}\n\n${flagsHelp(PACKED)}`);
    if (line.has("licences")) return inform(`The licence notices are in ${licences}`);
    if (log.file) loadAddon(nodeRequire).logCrashesTo(log.file, isWatched ? title : "");
    return await play(line, { filesFolder });
  } catch (error) {
    standardError.copyTo = undefined;
    const isUsage = error instanceof UsageError;
    const report = log.writeFailure(describeError(error) + (isUsage ? '\n"--help" lists the options.' : ""));
    standardError.writeLine(report);
    if (isWatched && !showBox(title, shortened(report)) && log.file) showTextFile(log.file);
    return isUsage ? 2 : 1;
  }
}

/** Plays a packed game with the process's arguments, and ends the process. The player may have no console to read. */
export async function runPacked(launch: Launch): Promise<never> {
  return exitWhenPrinted(await playPacked(launch));
}
