import path from "node:path";
import { writeFile } from "./files.js";

export const LAUNCHER = "play";

const SHELL_SCRIPT = `#!/bin/sh
# Starts the game. "--help" lists the options.
self=$(PATH="\${PATH:+$PATH:}/usr/bin:/bin" readlink -f -- "$0") || exit 1
runtime=\${self%/*}/runtime
lib=$runtime/lib
# The loader would split the path at these characters, or expand it.
case $lib in *[:\\;\\$]*) exec 9<"$lib"; lib=/proc/self/fd/9 ;; esac
export LD_LIBRARY_PATH="$lib\${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"
unset NODE_OPTIONS NODE_PATH GAMEPLAYER_ADDON
exec "$runtime/node" "$runtime/start.cjs" "$@"
`;

const startScript = (
  script: string,
  title: string,
) => `const script = require("node:path").join(__dirname, "..", ${JSON.stringify(script)});
const argv = ["run", script, "--no-drop", ${JSON.stringify(`--title=${title}`)}, ...process.argv.slice(2)];
require("./dist/cli.cjs").runAndExit(argv);
`;

/** Writes what starts `script`, a file in the pack. */
export function writeLauncher(pack: string, script: string, title: string): void {
  writeFile(path.join(pack, LAUNCHER), SHELL_SCRIPT, 0o755);
  writeFile(path.join(pack, "runtime/start.cjs"), startScript(path.relative(pack, script), title));
}
