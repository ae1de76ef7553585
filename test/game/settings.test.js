import fs from "node:fs";
import path from "node:path";
import { extentOf } from "../gui/stage.js";
import { makeFolder, startCli, waitUntil } from "../support/cli.js";
import { pixelAt } from "../support/player.js";
import { startXvfb } from "../support/xvfb.js";
import { GAME } from "./gem-hunt.js";
import { startGame } from "./start-game.js";

const KEYS = { up: "ArrowUp", down: "ArrowDown", left: "ArrowLeft", ok: "Enter", back: "Escape", pause: "Escape" };
const BUTTONS = { up: 12, down: 13, left: 14, ok: 0, back: 1, pause: 9 };
const DEVICES = {
  keyboard: (name, isDown) => ({ type: isDown ? "keyDown" : "keyUp", code: KEYS[name] }),
  gamepad: (name, isDown) => ({
    type: "gamepad",
    buttons: Array.from({ length: 17 }, (_, i) => Number(isDown && i === BUTTONS[name])),
  }),
};

async function use({ player }, device, names) {
  for (const name of names.split(" ")) {
    player.send(DEVICES[device](name, true));
    // The game looks for Start once a frame.
    if (name === "pause") await player.step();
    player.send(DEVICES[device](name, false));
  }
  await player.step();
}

const lookOf = ({ player, renderer }) => [
  player.globals.gamePlayer.fullscreen,
  renderer.msaa,
  renderer.resolutionScale,
];
const storageFile = (folder) => fs.readdirSync(folder).find((name) => name.endsWith(".json"));
const readSave = (folder) => JSON.parse(fs.readFileSync(path.join(folder, storageFile(folder)), "utf8"));

/** Where a point, counted from the middle of a menu's card, lies in a window. */
function inWindow([width, height], x, y) {
  const scale = Math.min(width / 1280, height / 720);
  return [width / 2 + (x - 325) * scale, height / 2 + y * scale].map(Math.round);
}

test.each(Object.keys(DEVICES))("by %s alone, a game is paused, set up and resumed, and remembers", async (device) => {
  const storage = makeFolder();
  const game = await startGame({ storage });
  const defaults = lookOf(game);
  await use(game, device, "ok pause down ok");
  expect(game.texts()).toEqual(expect.arrayContaining(["Settings", "Music", "Back"]));
  await use(game, device, "left left down left down ok down ok down ok");
  expect(lookOf(game)).toEqual([true, 0, 0.5]);
  await use(game, device, "back");
  expect(game.texts()).toContain("Paused");
  await use(game, device, "up ok");
  expect(game.texts()).toEqual(["Gems 0/12", "Score 0", "1:30"]);
  expect([game.fox.x, game.fox.y, game.fox.z]).toEqual([0, expect.closeTo(0), 1.2]);
  expect(game.player.globals.gamePlayer.timeScale).toBe(1);
  game.player.close();
  const settings = { version: 1, music: 0.9, effects: 0.95, fullscreen: true, quality: "Low" };
  expect(readSave(storage).values).toEqual({ settings });

  const next = await startGame({ storage });
  expect(lookOf(next)).toEqual([true, 0, 0.5]);
  await use(next, device, "down ok left down down ok down ok up ok down ok");
  expect(next.texts()).toContain("Gem Hunt");
  expect(lookOf(next)).toEqual(defaults);
  expect(readSave(storage).values.settings).toEqual({ ...settings, music: 0.85, fullscreen: false, quality: "Auto" });
});

test("each slider scales its own sound, by its square", async () => {
  async function loudness(settings, keys) {
    const storage = makeFolder();
    const { player, tap } = await startGame({ storage, audio: "capture" });
    player.globals.gamePlayer.storage.set("settings", settings);
    await player.load(GAME);
    for (const code of keys) tap(code);
    await player.step(3);
    const { left } = player.readAudio(0.3);
    player.close();
    return Math.sqrt(left.subarray(4800).reduce((sum, sample) => sum + sample ** 2, 0));
  }
  const music = await loudness({ effects: 0 }, []);
  expect((await loudness({ music: 0.5 }, [])) / music).toBeCloseTo(0.25, 2);
  const toEffects = ["ArrowDown", "Enter", "ArrowDown", "ArrowRight"];
  const effect = await loudness({ music: 0, effects: 0.95 }, toEffects);
  expect((await loudness({ music: 0, effects: 0.45 }, toEffects)) / effect).toBeCloseTo(0.25, 2);
});

test("a save from before the settings opens whole, and so does one with settings that make no sense", async () => {
  const storage = makeFolder();
  const first = await startGame({ storage });
  const defaults = lookOf(first);
  first.player.globals.gamePlayer.storage.set("best", 1);
  first.player.close();
  for (const settings of [undefined, "loud", { music: "a", effects: 7, fullscreen: 1, quality: "Ultra" }]) {
    const save = { format: "gameplayer-storage", version: 1, values: { best: 2680, settings } };
    fs.writeFileSync(path.join(storage, storageFile(storage)), JSON.stringify(save));
    const game = await startGame({ storage });
    expect([game.texts().includes("Best 2680"), lookOf(game)]).toEqual([true, defaults]);
    await use(game, "keyboard", "down ok left");
    game.player.close();
    const changed = { version: 1, music: 0.95, effects: 1, fullscreen: false, quality: "Auto" };
    expect(readSave(storage).values).toEqual({ best: 2680, settings: changed });
  }
});

test("the settings stay whole, in place and clickable through any resize", async () => {
  const game = await startGame();
  const { player } = game;
  // Against black, only the GUI shows.
  game.renderer.render = () => {};
  await use(game, "keyboard", "down ok");
  const sizes = { 0.25: [320, 180], 0.1: [1, 1], 0.5: [700, 120], 0.75: [200, 400] };
  for (const [value, size] of Object.entries(sizes)) {
    player.resize(...size);
    await player.step();
    if (size[0] === 1) continue;
    const corners = [...inWindow(size, -235, -250), ...inWindow(size, 235, 250)];
    const errors = extentOf(player.readPixels(), ([, , blue]) => blue > 20).map((edge, i) =>
      Math.abs(edge - corners[i]),
    );
    expect(Math.max(...errors)).toBeLessThanOrEqual(1);
    // The knob's middle goes 200 units, from 25 left of the card's.
    const [x, y] = inWindow(size, -25 + 200 * value, -95);
    for (const type of ["mouseDown", "mouseUp"]) player.send({ type, x, y });
    expect(player.globals.gamePlayer.storage.get("settings").music).toBe(Number(value));
  }
});

describe("in a real window", () => {
  let screen;
  afterEach(() => screen.stop());

  test("the mouse works the pause and the settings, before and after a resize", async () => {
    screen = await startXvfb({ width: 640, height: 400 });
    const storage = makeFolder();
    const args = ["run", GAME, "--size", "384x216", "--msaa", "0", "--storage", storage];
    const cli = startCli(args, { env: screen.env });
    const window = await screen.findWindow("Gem Hunt");
    let size = [384, 216];
    const moveTo = (x, y) => ["mousemove", "--window", window, ...inWindow(size, x, y)];
    const click = (x, y) => screen.xdotool(...moveTo(x, y), "click", 1);
    /** Waits until the orange button of a card is at `y`, or is not. */
    const seeButton = (y, isThere = true) =>
      waitUntil(async () => {
        const picture = await screen.capture(window);
        if (picture.width !== size[0]) return false;
        const [red, green, blue] = pixelAt(picture, ...inWindow(size, -115, y));
        return (red > 190 && green > 80 && green < 135 && blue < 85) === isThere;
      });
    const seeSaved = (name, value) =>
      waitUntil(
        () => storageFile(storage) && readSave(storage).values.settings[name] === value,
        () => `${name} to be ${value}`,
      );

    await seeButton(122);
    await click(0, 122);
    await seeButton(122, false);
    await screen.xdotool("windowfocus", window, "key", "Escape");
    await seeButton(122);
    await click(0, 192);
    await seeButton(192);
    await screen.xdotool(...moveTo(175, -95), "mousedown", 1, ...moveTo(75, -60), "mouseup", 1);
    await seeSaved("music", 0.5);

    size = [512, 380];
    await screen.xdotool("windowsize", window, ...size);
    await seeButton(192);
    await click(25, -30);
    await seeSaved("effects", 0.25);
    await click(60, 100);
    // The second row of the list, whose rows are 40 high.
    await click(60, 186);
    await seeSaved("quality", "Low");
    await click(0, 192);
    await seeButton(122);
    await click(0, 192);
    await seeButton(192);
    await click(-25, 35);
    await seeSaved("fullscreen", true);
    await screen.closeWindow(window);
    expect(await cli.exited).toMatchObject({ status: 0 });
  });
});
