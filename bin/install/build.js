// Builds one missing part of an installed package into the cache: `build.js addon|copy <target>`.
import { say, SetupError } from "../setup/shell.js";
import { buildCachedAddon } from "./cached-addon.js";
import { buildCachedCopy } from "./cached-copy.js";

const [part, target] = process.argv.slice(2);
try {
  await (part === "addon" ? buildCachedAddon(target) : buildCachedCopy(target));
} catch (error) {
  const { message, syscall } = /** @type {NodeJS.ErrnoException} */ (error);
  if (error instanceof SetupError) say(message);
  else if (syscall) say(`cannot build in the cache: ${message}. Set GAMEPLAYER_CACHE_DIR to a writable folder`);
  else throw error;
  process.exitCode = 1;
}
