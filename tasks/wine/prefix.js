import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { mustRun, run, SetupError } from "../../bin/setup/shell.js";
import { cachedTool } from "../downloads.js";

/**
 * Keeps wine quiet, and from offering to download Mono and Gecko or adding to the desktop's menus.
 * @param {string} prefix
 * @param {string} display
 */
export function wineEnvironment(prefix, display) {
  return {
    WINEPREFIX: prefix,
    WINEDEBUG: process.env.WINEDEBUG ?? "-all",
    WINEDLLOVERRIDES: "mscoree,mshtml,winemenubuilder.exe,winedbg.exe=",
    DISPLAY: display,
    // Wine reads the names of files in the locale's encoding.
    LC_ALL: "C.UTF-8",
  };
}

/**
 * @param {string} prefix
 * @param {string} display
 */
async function makePrefix(prefix, display) {
  const env = { ...process.env, ...wineEnvironment(prefix, display) };
  for (const command of [
    ["wine", "wineboot", "--init"],
    ["wine", "winecfg", "-v", "win10"],
    ["wineserver", "--wait"],
  ]) {
    if ((await run(command, { env })) !== 0) throw new SetupError(`${command.join(" ")} failed`);
  }
  const library = path.join(prefix, "drive_c/windows/system32/bcryptprimitives.dll");
  if (fs.existsSync(library)) return;
  const source = path.join(import.meta.dirname, "process-prng.c");
  await mustRun(["x86_64-w64-mingw32-gcc", "-shared", "-o", library, source], `${source} did not compile`);
}

/**
 * Puts a new Windows 10 at `prefix`. Each run has its own, since a prefix has one server, and that has one screen.
 * @param {string} prefix
 * @param {string} display
 */
export async function copyFreshPrefix(prefix, display) {
  const version = execFileSync("wine", ["--version"], { encoding: "utf8", stdio: "pipe" }).split(/\s/)[0];
  const folder = await cachedTool(version, (folder) => makePrefix(path.join(folder, "prefix"), display));
  const original = path.join(folder, "prefix");
  // The system's files are hundreds of megabytes, and nothing writes to them.
  const shared = "drive_c/windows";
  fs.cpSync(original, prefix, {
    recursive: true,
    verbatimSymlinks: true,
    filter: (file) => file !== path.join(original, shared),
  });
  fs.symlinkSync(path.join(original, shared), path.join(prefix, shared));
}
