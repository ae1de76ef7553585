import { homedir } from "node:os";
import { isAbsolute, join, resolve } from "node:path";
import { env, platform } from "node:process";

/** The folders of installed fonts that Skia leaves out. It reads /usr/share/fonts and ~/.fonts, and all on other systems. */
export function furtherFontFolders(): string[] {
  if (platform !== "linux" || env.DISABLE_SYSTEM_FONTS_LOAD) return [];
  const user = [env.XDG_DATA_HOME ?? "", join(homedir(), ".local", "share")];
  const shared = [...(env.XDG_DATA_DIRS ?? "").split(":"), "/usr/local/share"];
  const folders = [...user, ...shared].filter((folder) => isAbsolute(folder)).map((folder) => resolve(folder, "fonts"));
  return [...new Set(folders)].filter((folder) => folder !== "/usr/share/fonts");
}
