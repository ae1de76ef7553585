import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { extentOf } from "../gui/stage.js";
import { makeFolder } from "../support/cli.js";
import { pixelAt, startPlayer } from "../support/player.js";
import { describeTour, snippetAfter } from "./snippets.js";
import { ASSETS } from "./tour-game.js";

const FONT = createRequire(import.meta.url).resolve("@fontsource/noto-sans/files/noto-sans-latin-700-normal.woff2");
const PICTURE = fs.readFileSync(path.join(ASSETS, "textures/uv-colour.png"));

const isButton = ([red, green, blue]) => red > green + 40 && blue > red && green > 120;

/** The part of a picture between two corners, with its own coordinates. */
function crop(picture, [left, top, right, bottom]) {
  const [width, height] = [right - left, bottom - top];
  const pixels = Array.from({ length: width * height }, (_, i) =>
    pixelAt(picture, left + (i % width), top + Math.floor(i / width)),
  );
  return { width, height, data: Uint8Array.from(pixels.flat()) };
}

describeTour("the tour's GUI", () => {
  test("setupUI lays out its panel and its scroll viewer, and OK clears them", async () => {
    const root = makeFolder({
      "assets/fonts/NotoSansSC-Bold.otf": fs.readFileSync(FONT),
      ...Object.fromEntries(["ok", "cancel", "uv-test-col"].map((name) => [`assets/textures/${name}.png`, PICTURE])),
    });
    const player = await startPlayer({ width: 360, height: 520, root });
    await player.loadSource(`${snippetAfter("Example", "function setupUI()")}
      function ClearUI() { UIManager.clear(); }
      setupUI();`);
    const next = async () => (await player.step(), player.readPixels());
    const picture = await next();

    // The panel is at (15, 30) and 300 wide; the title hangs 30 below its client box's top.
    const [left, top, right] = extentOf(crop(picture, [20, 35, 310, 93]), ([red]) => red < 110);
    expect(Math.abs((left + right) / 2 - 145)).toBeLessThan(2);
    expect(top).toBeGreaterThanOrEqual(30);
    expect(top).toBeLessThan(40);
    // The viewer's client box runs from 255 to 485, which cuts off one button and hides the next.
    const buttons = (frame) => extentOf(crop(frame, [0, 440, 360, 520]), isButton);
    expect(buttons(picture)).toEqual([41, 16, 139, 45]);
    player.send({ type: "mouseWheel", x: 250, y: 400, delta: -120 });
    expect(buttons(await next())).toEqual([41, 0, 139, 45]);

    for (const type of ["mouseDown", "mouseUp"]) player.send({ type, x: 90, y: 175 });
    expect(extentOf(await next(), ([red]) => red > 0)[0]).toBe(Infinity);
    expect(player.warnings).toEqual([]);
  });
});

test("the GUI's example script draws its cards and its viewer", async () => {
  const player = await startPlayer({ width: 480, height: 250 });
  await player.load(fileURLToPath(new URL("../../scripts/gui.ts", import.meta.url)));
  await player.step();
  const picture = player.readPixels();
  expect(extentOf(picture, ([red]) => red > 100)).toEqual([15, 15, 465, 235]);
  const isFur = ([red, green, blue]) => red > 1.4 * green && green > 1.5 * blue;
  expect(extentOf(crop(picture, [326, 43, 459, 229]), isFur)[0]).toBeLessThan(66);
  expect(player.warnings).toEqual([]);
});
