import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { brotliCompressSync, constants, deflateSync } from "node:zlib";
import { ADVANCE, inkOf, MONO, startText } from "../gui/text/support.js";
import { makeFolder, runCli } from "../support/cli.js";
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

const FONT_FOLDERS =
  process.platform === "win32"
    ? ["local/Microsoft/Windows/Fonts"]
    : [".local/share/fonts/deep", ".fonts", "data/fonts", "shared/fonts"];

test.each(FONT_FOLDERS)("a font in ~/%s is used", async (folder) => {
  const font = readFileSync(WOFF2.replace("latin-900", "devanagari-400"));
  const code = `const label = Object.assign(new UIText(), { text: "हिन्दी" });
    const { width } = label.measure();
    gamePlayer.createFontFromFile("own", "${folder}/hindi.woff2");
    gamePlayer.createFontFromFile("own", "mono.ttf");
    const later = label.measure().width;
    gamePlayer.createFontFromFile("default", "${folder}/hindi.woff2");
    print(width, later, label.measure().width);`;
  const cwd = makeFolder({ [`${folder}/hindi.woff2`]: font, "mono.ttf": readFileSync(MONO), "game.js": code });
  const env = {
    HOME: cwd,
    XDG_DATA_HOME: `${cwd}/data`,
    XDG_DATA_DIRS: `/usr/share:${cwd}/shared`,
    LOCALAPPDATA: `${cwd}/local`,
  };
  const { stdout } = await runCli(["run", "game.js", "--headless", "--size", "8x8", "--frames", "1"], { cwd, env });
  const [installed, later, loaded] = stdout.split(" ").map(Number);
  expect(loaded).toBeGreaterThan(0);
  expect([installed, later]).toEqual([loaded, loaded]);
});

/** A TTF font as WOFF or WOFF2, with no table transformed. */
function repack(ttf, signature) {
  const words = (...values) => Buffer.from(Uint32Array.from(values).buffer).swap32();
  const padded = (bytes) => Buffer.concat([bytes, Buffer.alloc(-bytes.length & 3)]);
  const tables = Array.from({ length: ttf.readUInt16BE(4) }, (_, i) => {
    const [tag, sum, offset, length] = [0, 4, 8, 12].map((field) => ttf.readUInt32BE(12 + 16 * i + field));
    return { tag, sum, isMap: tag === 0x636d6170, data: ttf.subarray(offset, offset + length) };
  });
  let parts;
  if (signature === "wOFF") {
    const stored = tables.map(({ isMap, data }) => (isMap ? deflateSync(data) : data));
    const offsetOf = (index) =>
      stored.slice(0, index).reduce((sum, b) => sum + padded(b).length, 44 + 20 * tables.length);
    const entries = tables.map(({ tag, sum, data }, i) => words(tag, offsetOf(i), stored[i].length, data.length, sum));
    parts = [Buffer.alloc(24), ...entries, ...stored.map(padded)];
  } else {
    const base128 = (n, more = 0) => [...(n > 127 ? base128(n >> 7, 128) : []), (n & 127) | more];
    const params = { [constants.BROTLI_PARAM_QUALITY]: 0 };
    const packed = brotliCompressSync(Buffer.concat(tables.map(({ data }) => data)), { params });
    const entries = tables.map(({ tag, isMap, data }) =>
      Buffer.from([...(isMap ? [0] : [63, ...words(tag)]), ...base128(data.length)]),
    );
    parts = [words(packed.length), Buffer.alloc(24), ...entries, packed];
  }
  const body = padded(Buffer.concat(parts));
  return Buffer.concat([
    Buffer.from(signature),
    words(0x10000, 20 + body.length, tables.length << 16, ttf.length),
    body,
  ]);
}

test.each(["TTF", "wOFF", "wOF2"])(
  "an emoji font, as %s, draws the emoji and leaves spaces and digits",
  async (kind) => {
    const { add, draw, engine } = await startText();
    const ttf = readFileSync("/usr/share/fonts/truetype/noto/NotoColorEmoji.ttf");
    const label = add("UIText", "Score: 120 #1 *", { fontFace: "default" });
    const [size, picture] = [label.measure(), await draw()];
    engine.gamePlayer.createFontFromMemory("default", kind === "TTF" ? ttf : repack(ttf, kind));
    expect(label.measure()).toEqual(size);
    expect(Buffer.compare((await draw()).data, picture.data)).toBe(0);
    for (const emoji of ["😀", "1\ufe0f\u20e3"]) {
      label.text = emoji;
      expect(inkOf(await draw(), (red, _green, blue) => Math.abs(red - blue) > 50)).toBeDefined();
    }
  },
);
