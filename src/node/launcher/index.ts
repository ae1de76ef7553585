// What starts a packed game. In an executable it is all the code that there is, until the rest has been unpacked.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { dataFolder } from "../../common/platform/folders.js";
import { safeName } from "../../common/platform/paths.js";
import { showTextFile } from "../../common/platform/shell.js";
import { GameLog } from "./log.js";
import { restartWithLibraries, UNPACKED } from "./restart.js";
import type { Launch, LaunchSettings } from "./settings.js";
import { unpack } from "./unpack.js";

function start(settings: LaunchSettings, home: string, openLog: () => GameLog): void {
  const { name, title, script, archive } = settings;
  const unpacked = process.env[UNPACKED];
  for (const variable of [UNPACKED, "GAMEPLAYER_ADDON"]) delete process.env[variable];
  const pack = archive ? (unpacked ?? unpack(name, archive)) : home;
  const libraries = path.join(pack, "runtime/lib");
  if (archive && !unpacked && fs.existsSync(libraries)) return restartWithLibraries(pack, libraries);

  const cli = path.join(pack, "runtime/dist/cli.cjs");
  if (!fs.existsSync(cli)) throw new Error(`${cli} is missing. Keep the game's folder whole, and unzip all of it`);
  void (createRequire(cli)(cli) as { runPacked(launch: Launch): Promise<never> }).runPacked({
    title,
    script: path.join(pack, script),
    licences: path.join(pack, "licences"),
    // An unpacked copy is pruned, and the next version has another.
    filesFolder: archive && path.join(dataFolder(), "files", safeName(name), path.dirname(script)),
    log: openLog(),
  });
}

/** @param home The pack's folder, unless the settings have an archive. */
export function launch(settings: LaunchSettings, home: string): void {
  let log: GameLog | undefined;
  const openLog = () => (log ??= new GameLog(settings));
  try {
    start(settings, home, openLog);
  } catch (error) {
    const report = openLog().writeFailure(`${settings.title} cannot start: ${(error as Error).message}`);
    process.exitCode = 1;
    if (log?.file && !process.argv.includes("--headless")) showTextFile(log.file);
    try {
      fs.writeSync(2, `${report}\n`);
    } catch {
      // There is no console.
    }
  }
}
