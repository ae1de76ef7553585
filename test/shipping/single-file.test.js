import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { PNG } from "pngjs";
import { makeFolder, runCli, waitUntil } from "../support/cli.js";

const GAME = `
const [task, name] = gamePlayer.args;
if (task === "throw") throw new Error("no balls");
if (task === "save") fileSaver.saveTextFile("levels/mine.txt", "made");
if (task === "read") print(fileLoader.loadTextFile(name));
if (task === "reach") {
  const everything: any = globalThis;
  new everything[name](...JSON.parse(gamePlayer.args[2]));
}
print("playing");
setCallback("render", () => {});
setCallback("dispose", () => print("disposed"));
`;

const QUICK = ["--headless", "--size=200x80", "--msaa=0"];
const shelf = fs.mkdtempSync(path.join(os.tmpdir(), "gameplayer-test-"));
const executable = path.join(shelf, "jeux d'été", "pinball");
const children = [];

beforeAll(async () => {
  const cwd = makeFolder({ "package.json": '{"name":"pinball"}', "src/main.ts": GAME, "assets/é.txt": "packed" });
  const packed = await runCli(["pack", "src/main.ts", "--single-file", "-o", executable], { cwd });
  expect(packed).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("unused: gui, rays, sound, decoders, webgl"),
  });
}, 240_000);
afterEach(() => children.splice(0).forEach((child) => child.kill()));
afterAll(() => fs.rmSync(shelf, { recursive: true, force: true }));

function start(home, words, { file = executable, stdio = "pipe", env } = {}) {
  const child = spawn(file, words, { cwd: home, env: { HOME: home, ...env }, stdio });
  children.push(child);
  const game = { child, stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name]?.on("data", (text) => (game[name] += text));
  game.exited = once(child, "close").then(([status]) => ({ status, stdout: game.stdout, stderr: game.stderr }));
  return game;
}

const play = (home, args, options) => start(home, [...QUICK, "--frames=1", "--", ...args], options).exited;
const within = (folder) => fs.readdirSync(folder).map((name) => path.join(folder, name));
const copies = (home) => within(path.join(home, ".cache/gameplayer/games/pinball"));
const logs = (home) => within(path.join(home, ".local/state/gameplayer/logs/pinball"));
const READS = { status: 0, stdout: "packed\nplaying\ndisposed\n" };

test("copies that start at once all play, even after one that was killed while it unpacked", async () => {
  const home = path.join(makeFolder({ "a:b/.keep": "" }), "a:b");
  const first = start(home, QUICK);
  await waitUntil(() => fs.existsSync(path.join(home, ".cache/gameplayer/games/pinball")));
  first.child.kill("SIGKILL");
  await first.exited;
  const results = await Promise.all([1, 2, 3].map(() => play(home, ["read", "assets/é.txt"])));
  for (const result of results) expect(result).toMatchObject(READS);
  expect(copies(home)).toHaveLength(1);
  expect(logs(home)).toEqual([]);

  const [copy] = copies(home);
  fs.truncateSync(path.join(copy, "runtime/dist/api.cjs"), 100);
  fs.rmSync(path.join(copy, "game/assets"), { recursive: true });
  expect(await play(home, ["read", "assets/é.txt"])).toMatchObject(READS);
  const files = fs.readdirSync(copy, { recursive: true });
  expect(files.filter((file) => /skia|embree|openal|sndfile|\.wasm|bundler-|\.draft/.test(file))).toEqual([]);
  expect(files).toContain("licences/README.txt");
});

test("old copies go, unless they are running, and what the game saved stays", async () => {
  const games = ".cache/gameplayer/games";
  const daysUnused = { "pinball/a": 1, "pinball/b": 2, "pinball/running": 50, "other/a": 2, "other/b": 40 };
  const home = makeFolder({ [`${games}/pinball/running/.users/${process.pid}-a`]: "" });
  for (const [copy, days] of Object.entries(daysUnused)) {
    const [users, time] = [path.join(home, games, copy, ".users"), Date.now() / 1000 - days * 86_400];
    fs.mkdirSync(users, { recursive: true });
    fs.utimesSync(users, time, time);
  }
  expect(await play(home, ["save"])).toMatchObject({ status: 0 });
  const left = Object.keys(daysUnused).filter((copy) => fs.existsSync(path.join(home, games, copy)));
  expect(left).toEqual(["pinball/a", "pinball/running", "other/a"]);

  // With no cache to be had, it unpacks for one run.
  const env = { GAMEPLAYER_CACHE_DIR: executable, TMPDIR: makeFolder() };
  expect((await play(home, ["read", "levels/mine.txt"], { env })).stdout).toMatch(/^made\n/);
  expect(within(env.TMPDIR)).toEqual([]);
});

test("a failure leaves a log and says where, and so does output that has nowhere to go", async () => {
  const home = makeFolder();
  const { status, stderr } = await play(home, ["throw"]);
  const [log] = logs(home);
  expect([status, stderr]).toEqual([1, expect.stringContaining(`The log is in ${log}`)]);
  expect(fs.readFileSync(log, "utf8")).toMatch(/^pinball[^]*no balls\n.*main\.ts:3/);
  fs.rmSync(log);

  expect((await play(home, [], { stdio: "ignore" })).status).toBe(0);
  expect(fs.readFileSync(logs(home)[0], "utf8")).toMatch(/\nplaying\ndisposed\n$/);

  fs.rmSync(logs(home)[0]);

  const crashing = start(home, [...QUICK, "--fps=30"]);
  await waitUntil(() => crashing.stdout.includes("playing"));
  const [crashLog] = logs(home);
  // A log is named after the process that plays.
  process.kill(Number(/(\d+)\.log$/.exec(crashLog)[1]), "SIGABRT");
  expect((await crashing.exited).stderr).toContain(crashLog);
  expect(fs.readFileSync(crashLog, "utf8")).toMatch(/abort|SIGABRT/i);

  const noDisplay = await start(home, []).exited;
  expect(noDisplay).toMatchObject({ status: 1, stderr: expect.stringMatching(/display[^]*The log is in/i) });

  const file = path.join(home, "cut");
  fs.copyFileSync(executable, file);
  fs.truncateSync(file, fs.statSync(file).size - 1000);
  const cut = await play(makeFolder(), [], { file });
  expect(cut).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/cut is damaged or incomplete[^]*The log is in/),
  });
});

test("a part that was left out says how to keep it, and the options of `run` need none", async () => {
  const home = makeFolder();
  for (const [part, name, args] of [
    ["gui", "Label", ["a"]],
    ["rays", "BoundingVolumeHierarchy", [[]]],
    ["sound", "AudioBus", []],
  ]) {
    expect((await play(home, ["reach", name, JSON.stringify(args)])).stderr).toContain(`Pack it with --keep ${part}`);
  }
  const game = start(home, [...QUICK, "--stats", "--fps=30", "--screenshot=a.png"]);
  await waitUntil(() => game.stdout.includes("playing"));
  game.child.kill("SIGTERM");
  expect(await game.exited).toMatchObject({ status: 0, stdout: "playing\ndisposed\n" });
  await start(home, [...QUICK, "--stats", "--frames=2", "--screenshot=a.png"]).exited;
  const { data } = PNG.sync.read(fs.readFileSync(path.join(home, "a.png")));
  expect(data.filter((red, at) => at % 4 === 0 && red === 255).length).toBeGreaterThan(500);
  expect((await start(home, ["--help"]).exited).stdout).toMatch(/^Usage: pinball [^]*--fullscreen[^]*--licences/);
});
