import { fileURLToPath } from "node:url";
import { pixelAt, startPlayer } from "../support/player.js";

const BUNDLE = fileURLToPath(new URL("fixtures/classic-bundle.js", import.meta.url));

/** The strongest channel at each of some columns of the middle row. */
function coloursAt(picture, columns) {
  return columns.map((x) => {
    const channels = pixelAt(picture, x, picture.height / 2).slice(0, 3);
    return ["red", "green", "blue"][channels.findIndex((value) => value > 200)];
  });
}

test("a ready bundle drives the engine with its own Vector3 and controls", async () => {
  const player = await startPlayer({ width: 160, height: 80 });
  await player.load(BUNDLE);
  await player.step();
  // The balls are 2 units from the middle: 2 / 10 / tan 22.5° × 40 = 19 pixels.
  expect(coloursAt(player.readPixels(), [41, 61, 80, 99, 119])).toEqual(["blue", "green", "blue", "red", "blue"]);

  player.send({ type: "mouseDown", x: 0, y: 0 });
  player.send({ type: "mouseMove", x: 180, y: 0 });
  player.send({ type: "mouseUp", x: 180, y: 0 });
  player.send({ type: "mouseWheel", x: 0, y: 0, delta: 120 });
  await player.step();
  expect(coloursAt(player.readPixels(), [41, 61, 80, 99, 119])).toEqual(["red", "blue", "blue", "blue", "green"]);

  await player.unload();
  const near = (x, y, z) => ({ x: expect.closeTo(x, 4), y: expect.closeTo(y, 4), z: expect.closeTo(z, 4) });
  expect(JSON.parse(player.printed[0])).toEqual({ eye: near(0, 0, -5), forward: near(0, 0, 1), ownClass: true });
});
