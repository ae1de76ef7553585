import { fileURLToPath } from "node:url";
import { pixelAt, startPlayer } from "../support/player.js";

const [WIDTH, HEIGHT] = [240, 135];

/** The pixels between shares of a picture's width and height. */
function pixelsIn(picture, [left, top, right, bottom]) {
  const pixels = [];
  for (let y = Math.round(top * HEIGHT); y < bottom * HEIGHT; y++) {
    for (let x = Math.round(left * WIDTH); x < right * WIDTH; x++) pixels.push(pixelAt(picture, x, y));
  }
  return pixels;
}

const HILLS = [0, 0.2, 0.4, 0.3];
const WATER = [0.05, 0.38, 0.4, 0.45];
const GRASS = [0.1, 0.75, 0.9, 0.95];
const FIRE = [0.43, 0.55, 0.48, 0.62];
const FOX = [0.55, 0.35, 0.7, 0.65];

test("at the lake the water and the grass move, the fire burns and the fox dissolves, under still hills", async () => {
  const player = await startPlayer({ width: WIDTH, height: HEIGHT, fixedStep: 200 });
  await player.load(fileURLToPath(new URL("../../scripts/lake.ts", import.meta.url)));
  const next = async (frames) => (await player.step(frames), player.readPixels());
  const [first, later] = [await next(2), await next(8)];
  const changedShare = (part) => {
    const [before, after] = [first, later].map((picture) => pixelsIn(picture, part));
    return before.filter((pixel, i) => Math.abs(pixel[1] - after[i][1]) > 6).length / before.length;
  };
  const count = (picture, part, passes) => pixelsIn(picture, part).filter(passes).length;
  const isGlowingEdge = ([red, , blue]) => blue > 235 && blue > red + 30;

  expect(changedShare(HILLS)).toBe(0);
  expect(changedShare(WATER)).toBeGreaterThan(0.1);
  expect(changedShare(GRASS)).toBeGreaterThan(0.1);
  expect(count(later, FIRE, ([red, , blue]) => red > 230 && red > blue + 50)).toBeGreaterThan(20);
  expect(count(first, FOX, isGlowingEdge)).toBeGreaterThan(20);
  expect(count(later, FOX, isGlowingEdge)).toBe(0);
  expect(player.warnings).toEqual([]);
}, 120_000);
