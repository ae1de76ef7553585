// Runs on Linux, and watches the Windows build under wine from outside. tasks/wine-tests.js runs it.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { jest } from "@jest/globals";
import { nodeOfVersion } from "../../tasks/downloads.js";
import { startWine } from "../../tasks/wine/index.js";
import { LAUNCHER, makeFolder, runCli, waitUntil } from "../support/cli.js";
import { readPng } from "../support/compare.js";
import { pixelAt } from "../support/player.js";
import { startXvfb } from "../support/xvfb.js";

const fileAt = (name) => fileURLToPath(new URL(`../../${name}`, import.meta.url));
const PREBUILT = fileAt("prebuilt/win32-x64");
const ADDON = path.join(PREBUILT, "gameplayer.node");
/** Beyond any one code page. */
const FOLDER = "Jeux vidéo 游戏 🎮";

// The lake imports three, whose hundreds of files take over a minute to bundle under wine.
jest.setTimeout(400_000);

let screen;
let wine;
beforeAll(async () => {
  screen = await startXvfb();
  wine = await startWine(screen.env.DISPLAY);
}, 600_000);
afterAll(async () => {
  await wine?.stop();
  await screen?.stop();
});

const startCommand = (args, options) => wine.startNode([wine.pathOf(LAUNCHER), ...args], options);
const command = async (args, options) => (await startCommand(args, options)).exited;
const linesOf = (program) => program.output().stdout.split("\n").slice(0, -1);
const waitForLine = (program, passes) =>
  waitUntil(
    () => linesOf(program).find(passes),
    () => `${passes}, in ${JSON.stringify(program.output())}`,
  );

/** A new folder on drive C. */
function folderOnC(name, files) {
  const folder = path.join(wine.driveC, FOLDER, name);
  fs.cpSync(makeFolder(files), folder, { recursive: true });
  return folder;
}

// Gem Hunt stands for the GUI: scripts/gui.ts has text in the fonts of whichever system it runs on.
test.each(["showcase", "materials", "effects", "lake", "gem-hunt"])("%s draws Linux's picture", async (name) => {
  const cwd = makeFolder();
  const options = ["--headless", "--size", "320x180", "--frames", "10", "--fixed-step", "50", "--storage", "saves"];
  const script = fileAt(`scripts/${name}.ts`);
  const env = { ALSOFT_DRIVERS: "null" };
  const results = await Promise.all([
    runCli(["run", script, ...options, "--screenshot", "linux.png"], { cwd, env }),
    command(["run", wine.pathOf(script), ...options, "--screenshot", "windows.png"], { cwd, env }),
  ]);
  expect(results).toMatchObject([{ status: 0 }, { status: 0, stderr: results[0].stderr }]);
  const [linux, windows] = ["linux", "windows"].map((system) => readPng(path.join(cwd, `${system}.png`)).data);
  expect(new Set(linux).size).toBeGreaterThan(100);
  const apart = linux.filter((value, i) => Math.abs(value - windows[i]) > 2).length;
  expect(apart / linux.length).toBeLessThan(0.001);
});

test("a game in a folder of any letters finds its files, and saves under APPDATA", async () => {
  const deep = `${"sous-dossier ".repeat(9)}a/${"sous-dossier ".repeat(9)}b/é.wav`;
  const cwd = folderOnC("files", {
    "renard é.glb": fs.readFileSync(fileAt("assets/models/fox.glb")),
    "son é.wav": fs.readFileSync(fileAt("assets/sounds/gem.wav")),
    "jeu é.ts": `
      const scene = new Scene().add(gltfLoader.loadModelFromFile(new URL("renard é.glb", import.meta.url).pathname));
      print(new Sound("son é.wav").duration > 0, new Sound(${JSON.stringify(deep)}).duration > 0);
      print(scene.children.length, gamePlayer.storage.get("runs", 0));
      gamePlayer.storage.set("runs", 1);`,
  });
  fs.cpSync(path.join(cwd, "son é.wav"), path.join(cwd, deep));
  const play = () => command(["run", wine.pathOf(path.join(cwd, "jeu é.ts")), "--headless", "--frames", "1"]);
  expect(await play()).toMatchObject({ status: 0, stdout: "true true\n1 0\n" });
  expect(await play()).toMatchObject({ status: 0, stdout: "true true\n1 1\n" });
  expect(fs.readdirSync(path.join(wine.appData, "gameplayer/storage"))).toEqual([expect.stringMatching(/^jeu/)]);
});

test("a renamed executable loads the addon and its libraries from such a folder", async () => {
  const cwd = folderOnC("renamed", {
    "gem.wav": fs.readFileSync(fileAt("assets/sounds/gem.wav")),
    "game.js": `
      const level = new BoundingVolumeHierarchy([new SimpleModel().createBox(10, 2, 10)]);
      print(level.intersect({ origin: { x: 0, y: 3, z: 0 }, direction: { x: 0, y: -1, z: 0 } }).distance.toFixed(2));
      print(new Sound("gem.wav").play().isPlaying);`,
  });
  fs.cpSync(PREBUILT, cwd, { recursive: true });
  fs.copyFileSync(await nodeOfVersion(22, "win"), path.join(cwd, "game.exe"));
  const env = { ...(await wine.packages()), GAMEPLAYER_ADDON: wine.pathOf(`${cwd}/gameplayer.node`) };
  const args = [wine.pathOf(LAUNCHER), "run", "game.js", "--headless", "--frames", "2"];
  const result = await wine.run([path.join(cwd, "game.exe"), ...args], { cwd, env });
  expect(result).toMatchObject({ status: 0, stdout: "2.00\ntrue\n" });
});

test.each([[[]], [["--headless"]]])("a driver without OpenGL 4.1 gets a plain message, with %j", async (flags) => {
  const options = { cwd: makeFolder({ "game.js": "" }), env: { MESA_GL_VERSION_OVERRIDE: "3.3" } };
  const { status, stderr } = await command(["run", "game.js", "--frames", "1", ...flags], options);
  expect(status).toBe(1);
  expect(stderr).toMatch(/^[^\n]*OpenGL 4\.1[^\n]*Install the newest graphics driver[^\n]*\n$/);
});

// Not an overflow of the stack: wine 8 keeps no room for the handler, and ends the thread.
test.each([
  ["BAD_WRITE", "an invalid memory access"],
  ["BAD_INSTRUCTION", "an illegal instruction"],
])("%s in native code is logged, and a fault of WebAssembly is not", async (way, cause) => {
  const folder = folderOnC(way, {});
  const [log, faulty] = ["crash.log", "faulty.node"].map((name) => path.join(folder, name));
  const source = fileAt("test/robustness/fixtures/faulty.c");
  execFileSync("x86_64-w64-mingw32-gcc", ["-shared", `-D${way}`, "-o", faulty, source]);
  const args = [fileAt("test/robustness/fixtures/crash.cjs"), ADDON, log, faulty].map((file) => wine.pathOf(file));
  const { status, stdout, stderr } = await wine.node(args);
  expect(stdout).toBe("RuntimeError\n");
  expect(stderr).toBe(`The game has crashed. The details are in ${wine.pathOf(log)}\n`);
  expect(status).toBeGreaterThan(0);
  expect(fs.readFileSync(log, "utf8")).toMatch(new RegExp(`^A crash in native code: ${cause} .*\nfaulty.node\\+0x`));
});

test("the clipboard carries text from one process to another", async () => {
  const open = `const display = require(${JSON.stringify(wine.pathOf(ADDON))}).openDisplay({ headless: false, width: 64,
    height: 64, pixelRatio: 1, title: "", fullscreen: false, vsync: false, msaa: 0 });`;
  const cwd = makeFolder({
    "copy.cjs": `${open} display.setClipboard("${FOLDER}");`,
    "paste.cjs": `${open} console.log(display.getClipboard());`,
  });
  expect(await wine.node(["copy.cjs"], { cwd })).toMatchObject({ status: 0 });
  expect(await wine.node(["paste.cjs"], { cwd })).toMatchObject({ status: 0, stdout: `${FOLDER}\n` });
});

test("init makes a game that builds and plays, and doctor finds nothing amiss", async () => {
  const cwd = folderOnC("init", {});
  expect(await command(["init", "jeu"], { cwd })).toMatchObject({ status: 0 });
  const game = { cwd: path.join(cwd, "jeu") };
  const [script] = fs.readdirSync(game.cwd, { recursive: true }).filter((file) => /^(src\/)?\w+\.ts$/.test(file));
  expect(await command(["build", script, "-o", "out.js"], game)).toMatchObject({ status: 0 });
  expect(await command(["run", "out.js", "--headless", "--frames", "2"], game)).toMatchObject({ status: 0 });
  expect(await command(["doctor"], game)).toMatchObject({ status: 0 });
});

test.each([1, 2])("at a scale of %d a window shows its picture, hears input and closes", async (scale) => {
  const setting = ["HKCU\\Control Panel\\Desktop", "/v", "LogPixels", "/t", "REG_DWORD", "/d", `${96 * scale}`, "/f"];
  expect(await wine.run(["reg", "add", ...setting])).toMatchObject({ status: 0 });
  const cwd = makeFolder({
    "game.js": `
      const [renderer, scene, camera] = [new GLRenderer(), new Scene(), new PerspectiveCamera()];
      scene.background = new ColorBackground().setColor(0, 0, 1);
      setCallback("render", (width, height, isNew) => {
        if (isNew) print("size", width, height, gamePlayer.pixelRatio);
        renderer.render(scene, camera);
      });
      setCallback("OnMouseDown", ({ x, y }) => print("mouse", x, y));
      setCallback("OnKeyDown", ({ code, key }) => print("key", code, key));
      setCallback("dispose", () => print("disposed"));`,
  });
  const game = await startCommand(["run", "game.js", "--size", "200x100", "--title", `scale${scale}`], { cwd });
  expect(await waitForLine(game, (line) => line.startsWith("size"))).toBe(`size 200 100 ${scale}`);
  const window = await screen.findWindow(`scale${scale}`);
  const picture = await waitUntil(async () => {
    const shown = await screen.capture(window);
    return String(pixelAt(shown, shown.width - 1, shown.height - 1)) === "0,0,255,255" && shown;
  });
  expect([picture.width, picture.height]).toEqual([200 * scale, 100 * scale]);
  await screen.xdotool("windowfocus", window, "mousemove", "--window", window, 50 * scale, 20 * scale, "click", 1);
  expect(await waitForLine(game, (line) => line.startsWith("mouse"))).toBe("mouse 50 20");
  await screen.xdotool("key", "shift+a");
  expect(await waitForLine(game, (line) => line.startsWith("key KeyA"))).toBe("key KeyA A");
  await screen.closeWindow(window);
  expect(await game.exited).toMatchObject({ status: 0, stdout: expect.stringMatching(/disposed\n$/), stderr: "" });
});
