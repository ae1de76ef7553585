import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type { LaunchSettings } from "../launcher/settings.js";
import { writeFile } from "./files.js";
import type { NodeRuntime } from "./node-runtime.js";
import { BLOB_NAME, blobFor, FUSE } from "./sea.js";
import type { Target } from "./target.js";
import { windowsExecutable, type Branding } from "./windows-executable.js";

const SHELL_SCRIPT = `#!/bin/sh
# Starts the game. "--help" lists the options.
self=$(PATH="\${PATH:+$PATH:}/usr/bin:/bin" readlink -f -- "$0") || exit 1
runtime=\${self%/*}/runtime
lib=$runtime/lib
if [ -d "$lib" ]; then
  # The loader would split the path at these characters, or expand it.
  case $lib in *[:\\;\\$]*) exec 9<"$lib"; lib=/proc/self/fd/9 ;; esac
  export LD_LIBRARY_PATH="$lib\${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"
fi
unset NODE_OPTIONS NODE_PATH
exec "$runtime/node" "$runtime/start.cjs" "$@"
`;

/** In a process of its own, since postject prints warnings of no consequence about Node's sections. */
function injectForLinux(file: string, blob: Buffer): void {
  const [postject, blobFile] = [createRequire(__filename).resolve("postject/dist/cli.js"), `${file}.blob`];
  writeFile(blobFile, blob);
  const words = [postject, file, BLOB_NAME, blobFile, "--sentinel-fuse", FUSE];
  const { status, stdout, stderr } = spawnSync(process.execPath, words, { encoding: "utf8" });
  fs.rmSync(blobFile);
  if (status !== 0) throw new Error(`cannot make an executable of this Node: ${stdout}${stderr}`);
}

/** @param home Leads from the script's `__dirname`, which in an executable is that file's folder, to the pack's. */
function startScript(settings: LaunchSettings, home: string): string {
  const launcher = fs.readFileSync(path.join(__dirname, "launcher.cjs"), "utf8");
  return `${launcher}\nexports.launch(${JSON.stringify(settings)}, require("node:path").join(__dirname, "${home}"));\n`;
}

export const launcherName = (target: Target): string => (target.name === "windows" ? "play.exe" : "play");

/** Writes Node into a folder for Linux, with the shell script that starts it. */
export function writeShellLauncher(pack: string, runtime: NodeRuntime, settings: LaunchSettings): void {
  writeFile(path.join(pack, "play"), SHELL_SCRIPT, 0o755);
  writeFile(path.join(pack, "runtime/node"), runtime.bytes, 0o755);
  writeFile(path.join(pack, "runtime/start.cjs"), startScript(settings, ".."));
}

/** Writes a Node that starts the game by itself. */
export async function writeExecutable(
  file: string,
  target: Target,
  { bytes }: NodeRuntime,
  settings: LaunchSettings,
  branding: Branding,
): Promise<void> {
  const blob = blobFor(bytes, "start.cjs", startScript(settings, "."));
  if (target.name === "windows") return writeFile(file, await windowsExecutable(bytes, blob, branding), 0o755);
  writeFile(file, bytes, 0o755);
  injectForLinux(file, blob);
}
