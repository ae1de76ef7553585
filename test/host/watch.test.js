import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "@jest/globals";
import { makeFolder, runCli, startCli, waitUntil } from "../support/cli.js";

const { Session } = createRequire(import.meta.url)("../../dist/host.cjs");

const game = (body) => `import { word } from "./word";\nsetCallback("dispose", () => print("end " + word));\n${body}\n`;

test("--watch follows sources and assets, and recovers from each kind of error", async () => {
  const cwd = makeFolder({
    "game.ts": game(
      'const a = fileLoader.loadTextFile("a.txt"); fileSaver.saveTextFile("a.txt", "own"); print(word, a);',
    ),
    "word.ts": 'export const word: string = "one";',
    "a.txt": "first",
  });
  const write = (name, text) => fs.writeFileSync(path.join(cwd, name), text);
  const args = ["run", "game.ts", "--watch", "--headless", "--size", "64x64"];
  const cli = startCli(args, { cwd, env: { GAMEPLAYER_CACHE_DIR: path.join(cwd, "cache") } });
  const reported = (pattern) =>
    waitUntil(
      () => pattern.test(cli.stderr),
      () => `${pattern} in ${cli.stderr}`,
    );
  await cli.waitForLine("one first");

  write("draft", 'export const word = "two";');
  fs.renameSync(path.join(cwd, "draft"), path.join(cwd, "word.ts"));
  await cli.waitForLine("two own");
  write("a.txt", "second");
  await cli.waitForLine("two second");

  write("word.ts", "\nexport const word = ;");
  await reported(/word\.ts:2:21: Unexpected ";"/);
  // The game's own save has caused no run.
  expect(cli.lines()).toEqual(["one first", "end one", "two own", "end two", "two second", "end two"]);
  write("word.ts", 'export { word } from "./later";');
  await reported(/word\.ts:1: cannot import/);
  write("later.ts", 'export const word = "three";');
  await cli.waitForLine("three own");

  const model = JSON.stringify({ asset: { version: "2.0" }, buffers: [{ uri: "m%201.bin", byteLength: 1 }] });
  write("m.gltf", Buffer.from(`\ufeff${model}`, "utf16le"));
  write("game.ts", game('setCallback("init", () => print(fileLoader.loadTextFile("new/b.txt")));'));
  await reported(/Cannot load new\/b\.txt.*\n.*game\.ts:3:/);
  fs.mkdirSync(path.join(cwd, "new"));
  write("new/b.txt", "found");
  await cli.waitForLine("found");

  write("game.ts", game('fileLoader.loadTextFile("m.gltf"); print("model"); await new Promise(() => {});'));
  await cli.waitForLine("model");
  write("m 1.bin", "x");
  await waitUntil(() => cli.lines().filter((line) => line === "model").length === 2);

  write("game.ts", game('setCallback("render", () => {\n  throw new Error("boom");\n});'));
  await reported(/Error: boom\n.*game\.ts:4:/);
  cli.child.kill("SIGINT");
  // On Windows, one process can only end another outright.
  expect((await cli.exited).status).toBe(process.platform === "win32" ? null : 0);
});

test("--watch refuses --frames", async () => {
  const { status, stderr } = await runCli(["run", "game.ts", "--watch", "--frames", "3"]);
  expect([status, stderr.split("\n")[0]]).toEqual([2, "gameplayer: --watch and --frames cannot be used together"]);
});

test("a dropped script is played unless the game takes drops, and its error is drawn", async () => {
  const folder = makeFolder({
    "a.js": 'print("a");',
    "b.js": 'print("b"); setCallback("OnDrop", (paths) => { throw new Error("got " + paths.length); });',
  });
  const [a, b] = ["a.js", "b.js"].map((name) => path.join(folder, name));
  const lines = [];
  const collect = (line) => lines.push(line.split("\n")[0]);
  const options = { headless: true, width: 320, height: 200, msaa: 0, fps: 60, onPrint: collect, onWarn: collect };
  const session = new Session(a, options, { watch: true, inspect: false });
  const drop = (...paths) => session.player.send({ type: "drop", paths });
  const redPixels = () =>
    session.player.readPixels().data.filter((red, i, data) => i % 4 === 0 && red > 240 && data[i + 1] < 150).length;
  const played = session.play();
  try {
    await waitUntil(() => lines.length === 1);
    drop(path.join(folder, "picture.png"), b);
    await waitUntil(() => lines.length === 2);
    drop(a);
    await waitUntil(() => lines.length === 3);
    await waitUntil(() => redPixels() > 50);
    drop(a);
    await waitUntil(() => lines.length === 4);
    expect(lines).toEqual(["a", "b", "Error: got 1", "a"]);
  } finally {
    session.quit();
    await played.finally(() => session.close());
  }
});

test("reloads leave the heap and the GL objects flat", () => {
  const fixture = fileURLToPath(new URL("fixtures/reload-often.js", import.meta.url));
  const output = execFileSync(process.execPath, ["--expose-gc", fixture, "20"], { encoding: "utf8", timeout: 60_000 });
  const samples = output
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const [early, late] = [samples[2], samples[9]];
  expect(early.glObjects).toBeGreaterThan(0);
  expect(late.glObjects).toBe(early.glObjects);
  // Each of the 14 scripts in between holds 0.8 MB of ballast.
  expect(late.heapUsed - early.heapUsed).toBeLessThan(2e6);
});
