// The unpacked copies of single files: which are in use, and which can go.
import fs from "node:fs";
import path from "node:path";

/** The folder of a copy whose files are named after the processes that use it. It changes with each start. */
const USERS = ".users";
const KEEP_MS = 30 * 24 * 60 * 60 * 1000;
/** Of one game: the one that is starting, and the one before. */
const KEPT_VERSIONS = 2;

function isRunning(pid: number): boolean {
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

function entriesOf(folder: string): string[] {
  try {
    return fs.readdirSync(folder).map((name) => path.join(folder, name));
  } catch {
    return [];
  }
}

const isLive = (userFile: string) => isRunning(parseInt(path.basename(userFile)));

/** Keeps a copy from being pruned while this process lives. Returns a path there that is this process's own to write. */
export function claim(copy: string): string {
  const users = path.join(copy, USERS);
  fs.mkdirSync(users, { recursive: true, mode: 0o700 });
  // Two containers may share a cache and a process id.
  const own = path.join(users, `${process.pid}-${Math.random().toString(36).slice(2)}`);
  fs.writeFileSync(own, "");
  for (const file of entriesOf(users)) if (!isLive(file)) fs.rmSync(file, { force: true });
  return `${own}.draft`;
}

function lastUseOf(copy: string): number {
  const times = [copy, path.join(copy, USERS)].map((file) => fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs);
  return times[1] ?? times[0] ?? 0;
}

/** Removes a game's older versions, and any game's copies that went unused for a month. What is running stays. */
export function pruneCopies(games: string, ownGame: string): void {
  for (const game of entriesOf(games)) {
    try {
      const copies = entriesOf(game).map((copy) => ({ copy, lastUse: lastUseOf(copy) }));
      for (const [rank, { copy, lastUse }] of copies.sort((a, b) => b.lastUse - a.lastUse).entries()) {
        const isOld = Date.now() - lastUse > KEEP_MS || (game === ownGame && rank >= KEPT_VERSIONS);
        if (!isOld || entriesOf(path.join(copy, USERS)).some(isLive)) continue;
        // Moved away first, so that a start of it meanwhile unpacks anew and loses no file later.
        const discarded = `${copy}.${process.pid}`;
        fs.renameSync(copy, discarded);
        fs.rmSync(discarded, { recursive: true, force: true });
      }
    } catch {
      // The next new version tries again.
    }
  }
}
