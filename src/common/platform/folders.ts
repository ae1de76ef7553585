// Where each system keeps a user's files. Each function throws for a user who has no home.
import { thisSystem, type System } from "./system.js";

/** An XDG variable counts on every system, so that one setting moves the files anywhere. */
function userFolder(system: System, variable: string, places: Record<"windows" | "mac" | "other", () => string>) {
  const given = system.env[variable];
  if (given && system.path.isAbsolute(given)) return given;
  return places[system.platform === "win32" ? "windows" : system.platform === "darwin" ? "mac" : "other"]();
}

const atHome = ({ path, home }: System, relative: string) => path.join(home(), relative);
const localAppData = (system: System) => system.env.LOCALAPPDATA || atHome(system, "AppData/Local");

/** The user's cache, which has a folder for each kind of thing kept. */
export function cacheFolder(system = thisSystem): string {
  const { env, path } = system;
  if (env.GAMEPLAYER_CACHE_DIR) return path.resolve(env.GAMEPLAYER_CACHE_DIR);
  if (env.XDG_CACHE_HOME) return path.resolve(env.XDG_CACHE_HOME, "gameplayer");
  const base = userFolder(system, "XDG_CACHE_HOME", {
    windows: () => localAppData(system),
    mac: () => atHome(system, "Library/Caches"),
    other: () => atHome(system, ".cache"),
  });
  return path.resolve(base, "gameplayer");
}

/** For what games save. */
export function dataFolder(system = thisSystem): string {
  const base = userFolder(system, "XDG_DATA_HOME", {
    windows: () => system.env.APPDATA || atHome(system, "AppData/Roaming"),
    mac: () => atHome(system, "Library/Application Support"),
    other: () => atHome(system, ".local/share"),
  });
  return system.path.join(base, "gameplayer");
}

export function logFolder(system = thisSystem): string {
  const base = userFolder(system, "XDG_STATE_HOME", {
    windows: () => localAppData(system),
    mac: () => atHome(system, "Library/Logs"),
    other: () => atHome(system, ".local/state"),
  });
  return system.path.join(base, "gameplayer", "logs");
}

/** The folders of installed fonts that Skia leaves out. It knows only the usual places, and on macOS that is all. */
export function furtherFontFolders(system = thisSystem): string[] {
  const { env, path, platform } = system;
  if (env.DISABLE_SYSTEM_FONTS_LOAD || platform === "darwin") return [];
  const within = (folders: (string | undefined)[], name: string) =>
    folders.flatMap((folder) => (folder && path.isAbsolute(folder) ? path.resolve(folder, name) : []));
  const besides = (known: string[], folders: string[]) =>
    [...new Set(folders)].filter((folder) => known.every((other) => path.relative(other, folder) !== ""));
  if (platform === "win32") {
    const own = "Microsoft/Windows/Fonts";
    const known = ["C:/Windows/Fonts", atHome(system, `AppData/Local/${own}`)];
    return besides(known, [...within([env.SystemRoot], "Fonts"), ...within([env.LOCALAPPDATA], own)]);
  }
  const shared = [...(env.XDG_DATA_DIRS ?? "").split(":"), "/usr/local/share"];
  return besides(["/usr/share/fonts"], within([env.XDG_DATA_HOME, atHome(system, ".local/share"), ...shared], "fonts"));
}
