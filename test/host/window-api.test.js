import fs from "node:fs";
import path from "node:path";
import { startGui } from "../gui/stage.js";
import { makeFolder, runCli } from "../support/cli.js";
import { startPlayer } from "../support/player.js";

test("without a window, setSize sizes the picture, and the rest is remembered", async () => {
  const player = await startPlayer({ pixelRatio: 2 });
  const { gamePlayer, Image, OffscreenCanvas } = player.globals;
  gamePlayer.setSize(20.4, 10);
  await player.step();
  expect(player.readPixels()).toMatchObject({ width: 40, height: 20 });
  expect([gamePlayer.cursor, gamePlayer.icon, gamePlayer.focused]).toEqual(["default", null, true]);
  const canvas = new OffscreenCanvas(4, 4);
  for (const cursor of [canvas, { image: new Image(8), x: 7 }, "pointer"]) {
    gamePlayer.cursor = cursor;
    expect(gamePlayer.cursor).toBe(cursor);
  }
  gamePlayer.icon = canvas;
  for (const [misuse, message] of [
    [() => gamePlayer.setSize(0, 5), "gamePlayer.setSize: width must be"],
    [() => gamePlayer.setSize(5, 4097), /height must be .*4096/],
    [() => (gamePlayer.cursor = "hand"), '"pointer"'],
    [() => (gamePlayer.cursor = new Image(257, 1)), /longer side .*256/],
    [() => (gamePlayer.cursor = { image: canvas, y: 4 }), /y must be .*3/],
    [() => (gamePlayer.cursor = { image: canvas, hotspot: 1 }), "hotspot"],
    [() => (gamePlayer.icon = "icon.png"), "must be an Image"],
  ]) {
    expect(misuse).toThrow(message);
  }
  expect(gamePlayer.cursor).toBe("pointer");
  expect(gamePlayer.icon).toBe(canvas);
});

test("changes of focus, sideways turns and an input method's keys replay", async () => {
  const record = path.join(makeFolder(), "run.jsonl");
  const code = `print(gamePlayer.fullscreen);
    setCallback("OnFocusChange", print);
    setCallback("OnMouseWheel", (e) => print(e.deltaX));
    setCallback("OnKeyDown", (e) => print(e.code));`;
  const live = await startPlayer({ record, fullscreen: true });
  await live.loadSource(code);
  for (const type of ["focus", "blur", "blur", "focus"]) live.send({ type });
  live.send({ type: "mouseWheel", x: 1, y: 1, deltaX: 60 });
  for (const type of ["keyTaken", "keyReturned"]) live.send({ type, code: "KeyW" });
  await live.step();
  live.close();
  expect(live.printed).toEqual(["true", "false", "true", "60", "KeyW"]);
  const replay = await startPlayer({ replay: record });
  await replay.loadSource(code);
  await replay.play();
  expect(replay.printed).toEqual(live.printed);
});

test("a field types only the keys that went down in it, and waits for the input method", async () => {
  const { player, g, add, heard } = await startGui();
  const field = add("UILineEdit", [0, 0, 100, 40]);
  g.setCallback("OnKeyDown", () => field.focus());
  const send = (...events) => events.forEach(([type, key, repeat]) => player.send({ type, key, text: key, repeat }));
  for (const opening of [
    [
      ["keyDown", "T"],
      ["char", "T"],
      ["keyDown", "T", true],
      ["char", "T"],
      ["keyUp", "T"],
    ],
    [
      ["keyTaken", "t"],
      ["keyUp", "t"],
      ["keyReturned", "t"],
      ["char", "t"],
    ],
  ]) {
    field.blur();
    heard.length = 0;
    send(...opening);
    expect([field.text, heard.includes("KeyUp")]).toEqual(["", true]);
  }
  send(
    ["keyDown", "t"],
    ["char", "t"],
    ["keyDown", "t", true],
    ["char", "t"],
    ["char", "한"],
    ["keyTaken", "Backspace"],
  );
  expect(field.text).toBe("tt한");
  const sent = [];
  field.onSubmit = (text) => sent.push(text);
  send(["keyTaken", "Enter"], ["char", "글"], ["keyReturned", "Enter"]);
  expect(sent).toEqual(["tt한글"]);
});

test("exists and list look for paths as the loaders do, in the script's folder and its package's", async () => {
  const code = `const { exists, list } = fileLoader;
    print(["levels/1.txt", "LEVELS\\\\2.TXT", "Levels", "levels/3.txt", "levels/1.txt/x", "", "a\\0b"].map(exists).join());
    print(list("LEVELS\\\\").join(), list("levels/EXTRA").join(), list().includes("game.js"));
    for (const bad of ["none", "levels/1.txt", 5]) try { list(bad); } catch (error) { print(error.message); }`;
  const names = ["Levels/2.txt", "Levels/extra/b", "Levels/1.txt", "src/levels/1.txt", "src/levels/0.txt"];
  const cwd = makeFolder({
    "package.json": "{}",
    "src/game.js": code,
    ...Object.fromEntries(names.map((n) => [n, ""])),
  });
  fs.symlinkSync("nowhere", path.join(cwd, "Levels/3.txt"));
  const { stdout } = await runCli(["run", "src/game.js", "--headless", "--size", "8x8", "--frames", "1"], { cwd });
  expect(stdout.trim().split("\n")).toEqual([
    "true,true,true,false,false,false,false",
    "0.txt,1.txt,2.txt,extra b true",
    `Cannot list none: no such folder in ${cwd}/src or ${cwd}`,
    "Cannot list levels/1.txt: it is not a folder",
    expect.stringContaining("fileLoader.list: path must be a string"),
  ]);
});

test("screenshots and recordings take paths in the wrong case, and with backslashes", async () => {
  const cwd = makeFolder({ "game.js": "", "Out/Shot.png": "old" });
  const run = (...flags) =>
    runCli(["run", "game.js", "--headless", "--size", "8x8", "--frames", "1", ...flags], { cwd });
  expect(await run("--screenshot", "out\\shot.PNG", "--record", "OUT\\run.jsonl")).toMatchObject({ status: 0 });
  expect(await run("--replay", "out\\RUN.jsonl")).toMatchObject({ status: 0, stderr: "" });
  const player = await startPlayer();
  await player.step();
  player.saveScreenshot(`${cwd}/OUT\\new.png`);
  expect(fs.readdirSync(path.join(cwd, "Out")).sort()).toEqual(["Shot.png", "new.png", "run.jsonl"]);
  expect(fs.readFileSync(path.join(cwd, "Out/Shot.png"), "latin1")).toMatch(/^.PNG/);
  expect((await run("--record", "GAME.JS", "--screenshot", "OUT")).stderr).toContain("it is a folder");
  expect((await run("--record", "out/shot.png")).stderr).toContain("is not a recording");
});
