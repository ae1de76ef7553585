import { nodeRequire } from "../host/process/node-realm.js";
import { exitWhenPrinted, standardError, standardOutput } from "../host/process/output.js";
import { describeError } from "../host/errors/script-error.js";
import { build } from "./build.js";
import { CommandLine, UsageError, type Command } from "./command.js";
import { doctor } from "./doctor.js";
import { commandHelp, generalHelp } from "./help.js";
import { init } from "./init.js";
import { pack } from "./pack.js";
import { run } from "./run.js";
import { view } from "./view.js";

export { runPacked } from "./packed.js";

export const COMMANDS: readonly Command[] = [init, run, build, view, pack, doctor];

function show(text: string): number {
  standardOutput.writeLine(text);
  return 0;
}

function findCommand(name: string | undefined): Command {
  const command = COMMANDS.find((candidate) => candidate.name === name);
  if (command) return command;
  const problem = name === undefined ? "a command is missing" : `unknown command "${name}"`;
  throw new UsageError(`${problem}; the commands are ${COMMANDS.map((known) => known.name).join(", ")}`);
}

async function dispatch([name, ...words]: string[]): Promise<number> {
  if (name === "help" && words.length > 0) return show(commandHelp(findCommand(words[0])));
  if (name === "help" || name === "--help" || name === "-h") return show(generalHelp(COMMANDS));
  if (name === "--version") return show((nodeRequire("../package.json") as { version: string }).version);
  const command = findCommand(name);
  const line = new CommandLine(command, words);
  return line.has("help") ? show(commandHelp(command)) : command.execute(line);
}

/** Carries out a command line, given without the program's name, and returns the exit status. */
export async function main(argv: string[]): Promise<number> {
  try {
    return await dispatch(argv);
  } catch (error) {
    standardError.writeLine(describeError(error));
    if (!(error instanceof UsageError)) return 1;
    const command = COMMANDS.some(({ name }) => name === argv[0]) ? ` ${argv[0]}` : "";
    standardError.writeLine(`See "gameplayer${command} --help".`);
    return 2;
  }
}

/** As `main`, and then ends the process. */
export async function runAndExit(argv: string[]): Promise<never> {
  return exitWhenPrinted(await main(argv));
}
