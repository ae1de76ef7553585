import { ADVANCE, MONO } from "../gui/text/support.js";
import { pixelAt } from "../support/player.js";
import { startStage } from "../support/stage.js";

function fill(context, color, ...rect) {
  context.fillStyle = color;
  context.fillRect(...rect);
}

test("a model shows its canvas upright, and later drawing, a new size and the last state too", async () => {
  const { add, ambient, at, draw, engine } = await startStage();
  ambient();
  const canvas = new engine.OffscreenCanvas(16, 16);
  const context = canvas.getContext("2d");
  const expectHue = (pixel, channel) =>
    expect(pixel.slice(0, 3).map((v) => v > 127)).toEqual([0, 1, 2].map((i) => i === channel));
  fill(context, "red", 0, 0, 16, 8);
  fill(context, "blue", 0, 8, 16, 8);
  add("Plane", 4, 4).setColorTexture(canvas);
  await draw();
  expectHue(at(0, 1), 0);
  expectHue(at(0, -1), 2);
  fill(context, "lime", 0, 0, 16, 8);
  await draw();
  expectHue(at(0, 1), 1);
  canvas.width = 40;
  fill(context, "red", 20, 0, 20, 16);
  canvas.dispose();
  await draw();
  expectHue(at(1, 1), 0);
  expect(() => context.fillRect(0, 0, 1, 1)).toThrow("OffscreenCanvas has been disposed");
});

test("drawImage takes images as they are now, and canvases", async () => {
  const { engine, image } = await startStage();
  const [first, second] = [0, 1].map(() => new engine.OffscreenCanvas(4, 4));
  const source = image(1, 1, () => [255, 0, 0, 255]);
  first.getContext("2d").drawImage(source, 0, 0);
  source.data.set([0, 0, 255, 128]);
  first.getContext("2d").drawImage(source, 1, 0);
  second.getContext("2d").drawImage(first, 1, 2);
  const picture = second.getImage();
  expect([0, 1, 2].map((x) => pixelAt(picture, x, 2))).toEqual([
    [0, 0, 0, 0],
    [255, 0, 0, 255],
    [0, 0, 255, 128],
  ]);
});

test("the context knows the script's fonts, and refuses what is too large", async () => {
  const { gamePlayer, OffscreenCanvas } = (await startStage()).engine;
  gamePlayer.createFontFromFile("my mono", MONO);
  const context = new OffscreenCanvas(4, 4).getContext("2d");
  context.font = '100px "my mono", serif';
  expect(context.font).toBe('100px "my mono", serif');
  expect(context.measureText("iiii").width).toBeCloseTo(400 * ADVANCE, 1);
  expect(() => new OffscreenCanvas(8193, 1)).toThrow("width must be a whole number from 1 to 8192");
  expect(() => context.getImageData(0, 0, 1e5, 1e5)).toThrow("getImageData: width");
  expect(() => context.drawImage({}, 0, 0)).toThrow("an Image or an OffscreenCanvas");
});
