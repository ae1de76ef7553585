import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { PNG } from "pngjs";
import { makeProject, node, repository } from "./project.js";

const project = makeProject({ "package.json": "{}" });
const installed = project.path("node_modules/gameplayer");
const game = project.path("My Game");
const env = { GAMEPLAYER_CACHE_DIR: project.path("cache"), GAMEPLAYER_ADDON: "", DISPLAY: "", WAYLAND_DISPLAY: "" };

const run = ([program, ...args], cwd = game) =>
  spawnSync(program, args, { cwd, encoding: "utf8", env: { ...process.env, ...env } });
const gameplayer = (args, more) =>
  node([path.join(installed, "bin/gameplayer.js"), ...args], { cwd: project.folder, env: { ...env, ...more } });
const tool = (name) => project.path(`node_modules/.bin/${name}`);
const listing = () => fs.readdirSync(installed, { recursive: true }).sort();

function succeed(command, cwd) {
  const { status, stdout, stderr } = run(command, cwd);
  if (status !== 0) throw new Error(`${command.join(" ")} failed:\n${stdout}${stderr}`);
  return stdout;
}

/** The game's fox is orange, and its ground is green. */
function expectTheGame(file) {
  const { data } = PNG.sync.read(fs.readFileSync(file));
  const pixels = Array.from({ length: data.length / 4 }, (_, index) => data.subarray(index * 4, index * 4 + 3));
  expect(pixels.filter(([r, g, b]) => r > g + 40 && g > b).length).toBeGreaterThan(pixels.length / 200);
  expect(pixels.filter(([r, g, b]) => g > r + 20 && g > b + 20).length).toBeGreaterThan(pixels.length / 20);
}
const draw = (file) => ["--headless", "--size", "160x120", "--frames", "2", "--screenshot", project.path(file)];

let before;
beforeAll(() => {
  const pack = ["npm", "pack", "--ignore-scripts", "--silent", "--pack-destination", project.folder];
  const tarball = succeed(pack, repository).trim();
  const install = ["npm", "install", "--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund"];
  succeed([...install, `./${tarball}`], project.folder);
  before = listing();

  // Compiling the addon again would take minutes. first-run.test.js builds a small one.
  const locate = 'require("./node_modules/gameplayer/bin/install/locate.cjs").cachedAddon()';
  const addon = succeed([process.execPath, "-p", locate], project.folder).trim();
  fs.cpSync(path.join(repository, "build/Release/gameplayer.node"), addon);
  succeed(["npx", "--no", "gameplayer", "init", "My Game"], project.folder);
}, 300_000);

test("the game that `init` writes draws at once, and nothing is written into the package", () => {
  succeed(["npm", "start", "--", ...draw("start.png")]);
  expectTheGame(project.path("start.png"));
  expect(JSON.parse(project.read("My Game/package.json"))).toMatchObject({
    name: "my-game",
    dependencies: { gameplayer: expect.stringMatching(/^file:\.\.\/gameplayer-.*\.tgz$/) },
  });
  expect(listing()).toEqual(before);
  // Programs are kept only where the driver hands them out.
  const cached = fs.readdirSync(project.path("cache")).filter((name) => !name.startsWith("programs-"));
  expect(cached.sort()).toEqual(["addons", "bundles"]);
});

test("its test passes as it is", () => {
  // With jest in reach, npx has nothing to fetch.
  fs.symlinkSync(path.join(repository, "node_modules/jest/bin/jest.js"), tool("jest"));
  const { status, stderr } = run(["npm", "test"]);
  expect(stderr).toMatch(/Tests: +1 passed, 1 total/);
  expect(status).toBe(0);
});

test("its tsconfig.json gives an editor the globals' types", () => {
  project.write("My Game/src/wrong.ts", "new Scene().nothing();");
  const errors = run([tool("tsc"), "-p", "."]).stdout.trim();
  expect(errors).toMatch(/^src\/wrong\.ts.*'nothing' does not exist on type 'Scene'\.$/);
});

test("a rollup config bundles it with the plugin, and the host library plays the bundle", () => {
  project.write(
    "My Game/rollup.config.js",
    `import gameplayer from "gameplayer/rollup";
    export default { input: "src/main.ts", output: { file: "out/game.js" }, plugins: [gameplayer()] };`,
  );
  succeed([tool("rollup"), "-c"]);
  project.write(
    "My Game/play.js",
    `import * as host from "gameplayer/host";
    import built from "../node_modules/gameplayer/dist/host.cjs";
    const player = new host.GamePlayer({ headless: true, width: 160, height: 120 });
    await player.load("out/game.js");
    await player.play(2);
    player.saveScreenshot("../host.png");
    player.close();
    console.log(Object.keys(built).filter((name) => !host[name]));`,
  );
  expect(succeed([process.execPath, "play.js"])).toBe("[]\n");
  expectTheGame(project.path("host.png"));
});

test("the output of plain rollup runs as it is", () => {
  project.write("plain.js", 'import { word } from "./word.js";\nsetCallback("init", () => print(word));');
  project.write("word.js", 'export const word = "plain";');
  succeed([tool("rollup"), "plain.js", "--file", "bundle.js"], project.folder);
  expect(gameplayer(["run", "bundle.js", "--headless", "--frames", "1"]).stdout).toBe("plain\n");
});

test("`init` overwrites nothing, keeps a package.json's own words, and links a project that is elsewhere", () => {
  expect(gameplayer(["init", "My Game"])).toMatchObject({ status: 1, stderr: expect.stringContaining("src/main.ts") });
  const other = makeProject({ "package.json": '{ "name": "mine", "scripts": { "start": "mine" } }' });
  expect(gameplayer(["init", other.folder]).status).toBe(0);
  expect(JSON.parse(other.read("package.json"))).toMatchObject({ name: "mine", scripts: { start: "mine" } });
  expect(succeed([other.path("node_modules/.bin/gameplayer"), "--version"], other.folder)).toMatch(/^\d+\.\d+/);
});

test("`doctor` reports the driver and the display, and the fix for what is missing", () => {
  const { status, stdout } = gameplayer(["doctor"]);
  expect(stdout).toMatch(/^ok +libglfw3-dev +3\.[^]*^ok +GL driver +\S.*\nnote +display +none/m);
  expect(status).toBe(0);
  const bare = gameplayer(["doctor"], { PATH: "", GAMEPLAYER_CACHE_DIR: project.path("empty") });
  expect(bare.stdout).toMatch(/^missing +g\+\+[^]*^note +addon[^]*sudo apt-get install .* g\+\+ cmake/m);
  expect(bare.status).toBe(1);
});
