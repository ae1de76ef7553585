import fs from "node:fs";
import path from "node:path";
import { makeFolder } from "../support/cli.js";
import { GamePlayer, pixelAt, startPlayer } from "../support/player.js";

const fill = (r, g, b) => `
  const renderer = new GLRenderer(), scene = new Scene(), camera = new PerspectiveCamera();
  scene.background = new ColorBackground();
  scene.background.setColor(${r}, ${g}, ${b});
  setCallback("render", () => renderer.render(scene, camera));`;

const LOG_SIZES = `
  setCallback("init", (...size) => print("init", ...size));
  setCallback("render", (...size) => print(...size));`;

describe("frames", () => {
  test("sizeChanged is true on the first frame and after a resize; 0×0 draws nothing", async () => {
    const player = await startPlayer();
    await player.loadSource(LOG_SIZES);
    await player.step(2);
    player.resize(0, 0);
    await player.step(2);
    player.resize(30, 20);
    await player.step(2);
    expect(player.printed).toEqual(["init 64 64", "64 64 true", "64 64 false", "30 20 true", "30 20 false"]);
    expect(player.readPixels()).toMatchObject({ width: 30, height: 20 });
  });

  test("a script that is loaded while minimised starts with the last real size", async () => {
    const player = await startPlayer();
    player.resize(0, 0);
    await player.loadSource(LOG_SIZES);
    expect(player.printed).toEqual(["init 64 64"]);
  });

  test("pixelRatio multiplies the pixels, not the script's size", async () => {
    const player = await startPlayer({ width: 40, height: 20, pixelRatio: 1.5 });
    await player.loadSource(LOG_SIZES);
    await player.step();
    expect(player.printed).toEqual(["init 40 20", "40 20 true"]);
    expect(player.readPixels()).toMatchObject({ width: 60, height: 30 });
  });

  test("gamePlayer.quit ends the game after its frame", async () => {
    const player = await startPlayer();
    await player.loadSource(`setCallback("render", () => { if (now() === 16) gamePlayer.quit(7); print(now()); });`);
    expect(await player.play()).toBe(7);
    expect(player.printed).toEqual(["0", "16"]);
  });

  test("sent events reach the script", async () => {
    const player = await startPlayer();
    await player.loadSource(`
      setCallback("OnMouseDown", (e) => print("down", e.x, e.y, e.button, e.clicks));
      setCallback("OnMouseWheel", (e) => print("wheel", e.delta));`);
    player.send({ type: "mouseDown", x: 3, y: 4 });
    player.send({ type: "mouseDown", x: 5, y: 6, button: 2, clicks: 2 });
    player.send({ type: "mouseWheel", x: 0, y: 0, delta: -120 });
    expect(player.printed).toEqual(["down 3 4 0 1", "down 5 6 2 2", "wheel -120"]);
  });

  test("players that are open at once keep their own pictures", async () => {
    const colours = [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ];
    const players = await Promise.all(colours.map(() => startPlayer()));
    await Promise.all(players.map((player, index) => player.loadSource(fill(...colours[index]))));
    await Promise.all(players.map((player) => player.step(2)));
    for (const [index, player] of players.entries()) {
      await player.step();
      expect(pixelAt(player.readPixels(), 9, 9)).toEqual([...colours[index].map((part) => part * 255), 255]);
      player.close();
    }
  });
});

describe("loading", () => {
  const READ = `for (const name of ["a.txt", "b.txt"]) print(fileLoader.loadTextFile(name));`;
  const FILES = {
    "package.json": "{}",
    "a.txt": "package a",
    "b.txt": "package b",
    "src/game/a.txt": "script a",
    "src/game/main.js": READ,
    "src/b.txt": "between",
    "other/a.txt": "root a",
  };

  test("relative paths lead to the script's folder, then to its package's", async () => {
    const player = await startPlayer();
    await player.load(path.join(makeFolder(FILES), "src/game/main.js"));
    expect(player.printed).toEqual(["script a", "package b"]);
  });

  test("a root replaces both", async () => {
    const folder = makeFolder(FILES);
    const player = await startPlayer({ root: path.join(folder, "other") });
    await expect(player.load(path.join(folder, "src/game/main.js"))).rejects.toThrow("b.txt");
    expect(player.printed).toEqual(["root a"]);
  });

  test("init waits for top-level await", async () => {
    const source = `await new Promise((go) => setTimeout(go, 5));\nsetCallback("init", () => print("init"));`;
    const player = await startPlayer();
    await player.load(path.join(makeFolder({ "main.ts": source }), "main.ts"));
    expect(player.printed).toEqual(["init"]);
  });

  test("a script that does not bundle leaves the old one playing", async () => {
    const player = await startPlayer();
    await player.loadSource(`setCallback("render", () => print("old"));`);
    const broken = path.join(makeFolder({ "main.ts": "let = ;" }), "main.ts");
    await expect(player.load(broken)).rejects.toMatchObject({ name: "BundleError" });
    await player.step();
    expect(player.printed).toEqual(["old"]);
  });
});

describe("screenshots", () => {
  test("replace the file that a link points to, and leave nothing else behind", async () => {
    const folder = makeFolder({ "shot.png": "old" });
    fs.symlinkSync("shot.png", path.join(folder, "link.png"));
    const player = await startPlayer({ root: folder });
    await player.loadSource(fill(1, 0, 1));
    await player.step();
    player.saveScreenshot(path.join(folder, "link.png"));
    const drawn = player.readPixels().data;
    await player.loadSource(`saved = imageLoader.loadFile("shot.png").data;`);
    expect([...player.globals.saved]).toEqual([...drawn]);
    expect(fs.readdirSync(folder).sort()).toEqual(["link.png", "shot.png"]);
  });

  test.each([
    ["a.jpg", "\xff\xd8\xff"],
    ["a.webp", "RIFF"],
    ["a", "\x89PNG"],
  ])("%s gets the format of its name", async (name, signature) => {
    const file = path.join(makeFolder(), name);
    const player = await startPlayer();
    await player.step();
    player.saveScreenshot(file);
    expect(fs.readFileSync(file, "latin1").slice(0, signature.length)).toBe(signature);
  });

  test("an unwritable path is named with the cause", async () => {
    const file = path.join(makeFolder(), "absent/a.png");
    const player = await startPlayer();
    await player.step();
    expect(() => player.saveScreenshot(file)).toThrow(`cannot write the screenshot ${file}: no such file or directory`);
  });
});

describe("misuse", () => {
  test.each([
    [{ width: 0 }, "width must be a whole number from 1 to 16384, not 0"],
    [{ height: "9" }, "height must be a whole number from 1 to 16384, not '9'"],
    [{ fixedStep: NaN }, "fixedStep must be a number above 0, not NaN"],
    [{ onPrint: 1 }, "onPrint must be a function"],
    [{ args: "a" }, "args must be an array"],
    [{ root: import.meta.filename }, "is not a folder"],
  ])("the option %j is refused", (options, message) => {
    expect(() => new GamePlayer({ headless: true, ...options })).toThrow(message);
  });

  test("wrong arguments and wrong order are named", async () => {
    const player = await startPlayer();
    expect(() => player.send({ type: "click", x: 0, y: 0 })).toThrow("event.type must be one of");
    expect(() => player.send({ type: "mouseMove", x: 0 })).toThrow("event.y must be a finite number");
    expect(() => player.resize(-1, 1)).toThrow("GamePlayer.resize: width");
    await expect(player.step(0.5)).rejects.toThrow("GamePlayer.step: frames");
    const stepping = player.step(2);
    await expect(player.step()).rejects.toThrow("step has not finished");
    await stepping;
    await player.unload();
    await expect(player.step()).rejects.toThrow("no script is loaded");
    player.close();
    expect(() => player.readPixels()).toThrow("the player is closed");
  });

  test("closing ends a game that is playing, with one dispose", async () => {
    const player = await startPlayer();
    await player.loadSource(`setCallback("dispose", () => print("dispose"));`);
    const playing = player.play();
    player.close();
    player.close();
    expect(await playing).toBe(0);
    expect(player.printed).toEqual(["dispose"]);
  });
});
