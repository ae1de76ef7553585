import { existsSync, fstatSync } from "node:fs";
import process from "node:process";
import { isWindows, thisSystem } from "./system.js";

/** A word as the user would type it. Double quotes serve both cmd and PowerShell. */
export function quoted(word: string, system = thisSystem): string {
  if (isWindows(system)) return /^[\w./\\:-]+$/.test(word) ? word : `"${word}"`;
  return /^[\w./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** The files of node_modules/.bin that run a script, by name. Windows gets one for cmd, and Git's shell reads the other. */
export function commandFiles(name: string, script: string, system = thisSystem): Record<string, string> {
  const forShell = { [name]: `#!/bin/sh\nexec node "$(dirname "$0")/${script}" "$@"\n` };
  if (!isWindows(system)) return forShell;
  return { ...forShell, [`${name}.cmd`]: `@node "%~dp0${script.replaceAll("/", "\\")}" %*\r\n` };
}

/** The words that start npm. On Windows `npm` is a batch file, which only a shell can run, so its script is found instead. */
export function npmCommand(system = thisSystem, exists: (file: string) => boolean = existsSync): string[] {
  if (!isWindows(system)) return ["npm"];
  const { env, path } = system;
  const folders = [...(env.PATH ?? "").split(path.delimiter), path.dirname(process.execPath)];
  const scripts = folders.map((folder) => path.join(folder, "node_modules/npm/bin/npm-cli.js"));
  const script = [env.npm_execpath ?? "", ...scripts].find((file) => file.endsWith("npm-cli.js") && exists(file));
  return script ? [process.execPath, script] : ["npm"];
}

const isTerminal = (descriptor: number) => process.getBuiltinModule("node:tty").isatty(descriptor);

/** Whether a standard stream is a console of Windows, which takes bytes for its own code page and not for UTF-8. */
export const isWindowsConsole = (descriptor: number): boolean => isWindows() && isTerminal(descriptor);

/** Whether nobody can read a standard stream, as in a program that was started from the desktop. */
export function leadsNowhere(descriptor: number): boolean {
  try {
    // Node opens the null device in place of a missing stream.
    return fstatSync(descriptor).isCharacterDevice() && !isTerminal(descriptor);
  } catch {
    // Windows tells nothing of a file that is open only for writing.
    return false;
  }
}

/** On Windows, opens a text in Notepad, for when there is neither a console nor the addon's message box. */
export function showTextFile(file: string): void {
  if (!isWindows()) return;
  const { spawn } = process.getBuiltinModule("node:child_process");
  const notepad = thisSystem.path.join(process.env.SystemRoot ?? "C:\\Windows", "System32/notepad.exe");
  spawn(notepad, [file], { detached: true, stdio: "ignore" })
    .on("error", () => {})
    .unref();
}
