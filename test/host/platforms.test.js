import path from "node:path";
import { loadSource } from "../support/source.js";

const folders = loadSource("common/platform/folders.ts");
const paths = loadSource("common/platform/paths.ts");
const shell = loadSource("common/platform/shell.ts");
const { rename } = loadSource("common/platform/rename.ts");

const { raw } = String;
const windows = (env = {}) => ({ platform: "win32", path: path.win32, env, home: () => raw`C:\Users\Zoë` });
const posix = (platform, env = {}) => ({ platform, path: path.posix, env, home: () => "/z" });
const [WINDOWS, LINUX] = [windows(), posix("linux")];

test.each([
  [
    windows({ APPDATA: raw`\\srv\r`, LOCALAPPDATA: raw`D:\l` }),
    [raw`D:\l\gameplayer`, raw`\\srv\r\gameplayer`, raw`D:\l\gameplayer\logs`],
  ],
  [
    WINDOWS,
    ["Local\\gameplayer", "Roaming\\gameplayer", "Local\\gameplayer\\logs"].map(
      (end) => `C:\\Users\\Zoë\\AppData\\${end}`,
    ),
  ],
  [
    posix("darwin"),
    ["/z/Library/Caches/gameplayer", "/z/Library/Application Support/gameplayer", "/z/Library/Logs/gameplayer/logs"],
  ],
  [LINUX, ["/z/.cache/gameplayer", "/z/.local/share/gameplayer", "/z/.local/state/gameplayer/logs"]],
  [
    posix("linux", { XDG_CACHE_HOME: "/c", XDG_DATA_HOME: "relative", XDG_STATE_HOME: "/s" }),
    ["/c/gameplayer", "/z/.local/share/gameplayer", "/s/gameplayer/logs"],
  ],
])("the cache, the saves and the logs lie where the system keeps such things (%#)", (system, expected) => {
  expect([folders.cacheFolder(system), folders.dataFolder(system), folders.logFolder(system)]).toEqual(expected);
});

test("Windows' fonts are added only from where Skia does not look", () => {
  const usual = windows({ SystemRoot: raw`C:\WINDOWS`, LOCALAPPDATA: raw`C:\Users\Zoë\AppData\Local` });
  expect(folders.furtherFontFolders(usual)).toEqual([]);
  const moved = windows({ SystemRoot: raw`D:\Win`, LOCALAPPDATA: raw`E:\l` });
  expect(folders.furtherFontFolders(moved)).toEqual([raw`D:\Win\Fonts`, raw`E:\l\Microsoft\Windows\Fonts`]);
});

test.each([
  [raw`C:\game`, raw`c:\Game\a b\é.png`, true],
  [raw`C:\game`, raw`C:\game\..a`, true],
  [raw`C:\game`, raw`C:\games`, false],
  [raw`C:\game`, raw`D:\game\a`, false],
  [raw`\\srv\share\game`, raw`\\srv\share\game\a`, true],
  [raw`\\srv\share\game`, raw`C:\game\a`, false],
])("%s holds %s: %s", (folder, file, expected) => {
  expect(paths.isWithin(folder, file, WINDOWS)).toBe(expected);
});

test.each([
  [raw`D:\game`, raw`a/b\c`, [raw`D:\game\a\b\c`]],
  [raw`D:\game`, "/a/b", [raw`D:\a\b`]],
  [raw`D:\game`, raw`\a\b`, [raw`D:\game\a\b`, raw`D:\a\b`]],
  [raw`D:\game`, "/C:/a b/é", [raw`C:\a b\é`]],
  [raw`D:\game`, "D:a", [raw`D:\game\a`]],
  [raw`D:\game`, raw`\\srv\share\a`, [raw`\\srv\share\a`]],
  [raw`\\srv\share\game`, "/a", [raw`\\srv\share\a`]],
])("from %s, %s leads to %j", (folder, file, expected) => {
  const routes = paths.routesOf(folder, paths.fromPathname(file, WINDOWS), WINDOWS);
  expect(routes.map(({ start, names }) => path.win32.join(start, ...names))).toEqual(expected);
});

test("a path takes the disk's letter case, and keeps its mapped drive", () => {
  const spelled = (file, real, system = WINDOWS) => paths.spelledAsOnDisk(file, system, () => real);
  expect(spelled(raw`c:\game\hero.ts`, raw`C:\Game\Hero.ts`)).toBe(raw`C:\Game\Hero.ts`);
  expect(spelled(raw`x:\src\hero.ts`, raw`\\srv\share\Src\Hero.ts`)).toBe(raw`X:\Src\Hero.ts`);
  expect(spelled("/a/hero.ts", "/a/Hero.ts", posix("darwin"))).toBe("/a/Hero.ts");
  expect(spelled("/a/hero.ts", "/a/Hero.ts", LINUX)).toBe("/a/hero.ts");
});

test("names that Windows cannot have are refused there alone", () => {
  for (const name of ["con", "Aux.png", "COM1.tar.gz", "nul .txt", "a:b", "what?", "end.", "end "]) {
    expect(() => paths.checkNewPath(`C:\\${name}\\a`, WINDOWS)).toThrow(/^Windows /);
    expect(() => paths.checkNewPath(`/${name}/a`, LINUX)).not.toThrow();
  }
  for (const file of [raw`C:\console\com10\é à.png`, raw`\\srv\share\.a`]) {
    expect(() => paths.checkNewPath(file, WINDOWS)).not.toThrow();
  }
  expect(["con", "@me/game", ""].map(paths.safeName)).toEqual(["con_", "_me_game", "_"]);
});

test("on Windows a rename waits for a file that is open, and for nothing else", () => {
  const attempts = (system, codes) => {
    let count = 0;
    rename("a", "b", system, () => {
      const code = codes[count++];
      if (code) throw Object.assign(new Error(code), { code });
    });
    return count;
  };
  expect(attempts(WINDOWS, ["EPERM", "EBUSY"])).toBe(3);
  expect(() => attempts(WINDOWS, ["ENOENT"])).toThrow("ENOENT");
  expect(() => attempts(LINUX, ["EPERM"])).toThrow("EPERM");
});

test("Windows' commands need no link and no shell", () => {
  expect(shell.quoted(raw`D:\My Game`, WINDOWS)).toBe(raw`"D:\My Game"`);
  expect(shell.commandFiles("go", "../a/go.js", WINDOWS)["go.cmd"]).toBe('@node "%~dp0..\\a\\go.js" %*\r\n');
  const script = raw`C:\Program Files\nodejs\node_modules\npm\bin\npm-cli.js`;
  const system = windows({ PATH: raw`C:\Windows;C:\Program Files\nodejs`, npm_execpath: raw`C:\yarn.js` });
  expect(shell.npmCommand(system, (file) => file === script || file.endsWith("yarn.js"))).toEqual([
    process.execPath,
    script,
  ]);
});
