import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { ADVANCE, MONO } from "../gui/text/support.js";
import { startPlayer } from "../support/player.js";

const WOFF2 = createRequire(import.meta.url).resolve("@fontsource/noto-sans/files/noto-sans-latin-900-normal.woff2");
const TTC = "/usr/share/fonts/truetype/wqy/wqy-microhei.ttc";

function widthOf({ UIText }, fontFace) {
  const label = Object.assign(new UIText(), { text: "Rift" });
  label.setStyle({ fontFace, fontSize: 100 });
  return label.measure().width;
}

test("fonts load from files and from memory, under any name", async () => {
  const engine = (await startPlayer()).globals;
  const builtIn = widthOf(engine, "default");
  expect(engine.gamePlayer.hasFont("default")).toBe(false);
  expect(widthOf(engine, "unknown")).toBe(builtIn);
  for (const file of [WOFF2, TTC]) {
    engine.gamePlayer.createFontFromFile('a "name", 1', file);
    expect(widthOf(engine, 'a "name", 1')).not.toBeCloseTo(builtIn, 0);
  }
  const bytes = readFileSync(MONO);
  engine.gamePlayer.createFontFromMemory("default", bytes);
  bytes.fill(0);
  expect(engine.gamePlayer.hasFont("default")).toBe(true);
  expect(widthOf(engine, "default")).toBeCloseTo(400 * ADVANCE, 1);
});

test("a font goes with its script, and stays for another that loaded the same file", async () => {
  const [first, second] = [await startPlayer(), await startPlayer()];
  for (const player of [first, second]) player.globals.gamePlayer.createFontFromFile("mono", MONO);
  await first.loadSource("");
  expect(first.globals.gamePlayer.hasFont("mono")).toBe(false);
  expect(widthOf(first.globals, "mono")).toBe(widthOf(first.globals, "default"));
  expect(widthOf(second.globals, "mono")).toBeCloseTo(400 * ADVANCE, 1);
});

test("a bad font is refused with its cause", async () => {
  const { gamePlayer } = (await startPlayer()).globals;
  for (const [bytes, cause] of [
    [Buffer.alloc(0), "it is empty"],
    [Buffer.from("<html></html>"), "not a TTF"],
    [readFileSync(MONO).subarray(0, 5000), "cut short"],
    [readFileSync(WOFF2).subarray(0, 5000), "cut short"],
    [readFileSync(WOFF2).fill(7, 200), "damaged"],
    [Buffer.from("OTTO\0\0\0\0\0\0\0\0"), 'no "cmap" table'],
  ]) {
    expect(() => gamePlayer.createFontFromMemory("bad", bytes)).toThrow(cause);
  }
  expect(() => gamePlayer.createFontFromFile("bad", "none.ttf")).toThrow("Cannot load none.ttf: no such file");
  expect(gamePlayer.hasFont("bad")).toBe(false);
});
