import path from "node:path";
import { fileURLToPath } from "node:url";
import { makeFolder, runCli } from "../support/cli.js";
import { comparePictures, readPng } from "../support/compare.js";
import { pixelAt, startPlayer } from "../support/player.js";

const PROJECT = fileURLToPath(new URL("../..", import.meta.url));
const SHOWCASE = "scripts/showcase.ts";

/** The part of a picture between shares of its width and height. */
function crop(picture, [left, top, right, bottom]) {
  const [x, width] = [left, right - left].map((share) => Math.round(share * picture.width));
  const [y, height] = [top, bottom - top].map((share) => Math.round(share * picture.height));
  const pixels = Array.from({ length: width * height }, (_, i) =>
    pixelAt(picture, x + (i % width), y + Math.floor(i / width)),
  );
  return { width, height, pixels, data: pixels.flat() };
}

const shareOf = ({ pixels }, passes) => pixels.filter(passes).length / pixels.length;
const isFur = ([red, green, blue]) => red > 1.4 * green && green > 1.5 * blue;

const FOX = [0.42, 0.28, 0.56, 0.68];
const LAWN = [0.5, 0.72, 0.6, 0.78];
const ROOF = [0.58, 0.22, 0.68, 0.32];
const SKY = [0, 0, 1, 0.08];

test("the command line draws the showcase", async () => {
  const file = path.join(makeFolder(), "out.png");
  const options = ["--headless", "--size", "320x180", "--frames", "30", "--screenshot", file];
  expect(await runCli(["run", SHOWCASE, ...options], { cwd: PROJECT })).toMatchObject({ status: 0, stderr: "" });
  const picture = readPng(file);
  expect([picture.width, picture.height]).toEqual([320, 180]);
  expect(shareOf(crop(picture, SKY), ([red, , blue]) => blue > 200 && blue > red)).toBeGreaterThan(0.9);
  expect(shareOf(crop(picture, LAWN), ([red, green, blue]) => green > red + 20 && green > blue + 40)).toBeGreaterThan(
    0.5,
  );
  expect(shareOf(crop(picture, ROOF), ([red, green]) => red > 2 * green)).toBeGreaterThan(0.5);
  expect(shareOf(crop(picture, FOX), isFur)).toBeGreaterThan(0.05);
});

test("the fox moves through its whole routine while the cottage stands still, until a drag turns the view", async () => {
  const player = await startPlayer({ width: 320, height: 180, fixedStep: 2100 });
  await player.load(path.join(PROJECT, SHOWCASE));
  const next = async (frames) => (await player.step(frames), player.readPixels());
  const change = (a, b, part) => comparePictures(crop(a, part), crop(b, part)).mean;
  const first = await next(1);
  const dancing = await next(4);
  expect(change(first, dancing, FOX)).toBeGreaterThan(3);
  expect(change(first, dancing, ROOF)).toBeLessThan(1);
  const wavingAgain = await next(7);
  expect(shareOf(crop(wavingAgain, FOX), isFur)).toBeGreaterThan(0.05);

  player.send({ type: "mouseDown", x: 160, y: 90 });
  player.send({ type: "mouseMove", x: 280, y: 90 });
  expect(change(first, await next(3), ROOF)).toBeGreaterThan(20);
  expect(player.warnings).toEqual([]);
});
