import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { logFolder } from "../../common/platform/folders.js";
import { safeName } from "../../common/platform/paths.js";
import type { LaunchSettings } from "./settings.js";

const KEPT_LOGS = 10;
/** A game that prints in every frame must not fill the disk. */
const MAX_BYTES = 2 ** 22;

/** A game plays without its log. */
function attempt<T>(task: () => T): T | undefined {
  try {
    return task();
  } catch {
    return undefined;
  }
}

function begin(folder: string, heading: string): string {
  fs.mkdirSync(folder, { recursive: true });
  const logs = fs.readdirSync(folder).sort();
  for (const name of logs.slice(0, 1 - KEPT_LOGS)) fs.rmSync(path.join(folder, name), { force: true });
  const file = path.join(folder, `${new Date().toISOString().slice(0, 19).replace(/[T:]/g, "-")}-${process.pid}.log`);
  fs.writeFileSync(file, heading);
  return file;
}

/** The log of one run of a packed game. It is removed at the end if it has nothing to tell. Nothing here throws. */
export class GameLog {
  /** Undefined if there is nowhere to write. */
  readonly file: string | undefined;
  #bytes = 0;

  constructor({ name, version = "" }: LaunchSettings) {
    const heading = [
      `${name} ${version}`,
      `${os.type()} ${os.release()} ${process.arch}, Node ${process.versions.node}`,
      `Options: ${process.argv.slice(2).join(" ")}\n\n`,
    ].join("\n");
    const places = [
      () => path.join(logFolder(), safeName(name)),
      () => fs.mkdtempSync(path.join(os.tmpdir(), "game-")),
    ];
    for (const place of places) this.file ??= attempt(() => begin(place(), heading));
    process.on("exit", () =>
      attempt(() => this.file && fs.statSync(this.file).size === Buffer.byteLength(heading) && fs.rmSync(this.file)),
    );
  }

  readonly writeLine = (line: string): void => {
    if (this.#bytes > MAX_BYTES) return;
    this.#bytes += line.length + 1;
    this.#append(this.#bytes > MAX_BYTES ? "The rest of the output is left out." : line);
  };

  /** Writes why the game ends, however full the log is. Returns that with the log's place, for the player. */
  writeFailure(report: string): string {
    this.#append(report);
    return this.file ? `${report}\n\nThe log is in ${this.file}` : report;
  }

  #append(line: string): void {
    attempt(() => this.file && fs.appendFileSync(this.file, `${line}\n`));
  }
}
