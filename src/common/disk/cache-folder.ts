import { homedir } from "node:os";
import { join, resolve } from "node:path";

/** The user's cache, which has a folder for each kind of thing kept. Throws for a user who has no home. */
export function cacheFolder(): string {
  const { GAMEPLAYER_CACHE_DIR, XDG_CACHE_HOME } = process.env;
  return resolve(GAMEPLAYER_CACHE_DIR || join(XDG_CACHE_HOME || join(homedir(), ".cache"), "gameplayer"));
}
