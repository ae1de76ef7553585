import type { Command } from "./command.js";

const EXIT_STATUS = "Exit status: 0; 1 for an error in a script or an asset; 2 for wrong usage.";

function table(rows: [string, string][]): string {
  const width = Math.max(...rows.map(([term]) => term.length));
  return rows.map(([term, meaning]) => `  ${term.padEnd(width)}  ${meaning}`).join("\n");
}

export function generalHelp(commands: readonly Command[]): string {
  return [
    "Usage: gameplayer <command> [options]",
    `Commands:\n${table(commands.map(({ name, operand, summary }) => [`${name} ${operand}`, summary]))}`,
    '"gameplayer <command> --help" lists a command\'s options, and "gameplayer --version" prints the version.',
    EXIT_STATUS,
  ].join("\n\n");
}

export function flagsHelp({ flags }: Command): string {
  const rows = Object.entries(flags).map(([flag, { short, value, help }]): [string, string] => [
    `${short ? `-${short}, ` : ""}--${flag}${value ? ` ${value}` : ""}`,
    help,
  ]);
  return rows.length > 0 ? `Options:\n${table(rows)}` : "";
}

export function commandHelp(command: Command): string {
  const { name, operand, usage, summary } = command;
  const form = ["Usage: gameplayer", name, operand, usage].filter(Boolean).join(" ");
  return [form, summary, flagsHelp(command), EXIT_STATUS].filter(Boolean).join("\n\n");
}
