import { expect, test } from "@jest/globals";
import { GamePlayer, pixelAt, startPlayer } from "../support/player.js";

const GAME = `
  const scene = new Scene();
  scene.background = new ColorBackground();
  scene.background.setColor(0, 0, 1);
  const box = new SimpleModel().createBox(1, 1, 1);
  scene.add(box);
  const camera = new PerspectiveCamera(45, 2, 1, 100).setPosition(0, 0, 5);
  const renderer = new GLRenderer();
  var seen = [];
  var clicks = 0;
  setCallback("OnMouseDown", () => clicks++);
  setCallback("render", () => {
    const { drawCalls, triangles, uploadedBytes, guiPaintMs } = gamePlayer.stats;
    seen.push([drawCalls, triangles, uploadedBytes, guiPaintMs]);
    renderer.render(scene, camera);
  });`;

async function play(options, frames) {
  const player = await startPlayer({ width: 240, height: 120, ...options });
  await player.loadSource(GAME);
  await player.step(frames);
  return player;
}

/** The box around the pixels that differ, as [left, top, right, bottom]. */
function differenceOf(a, b) {
  const box = [Infinity, Infinity, 0, 0];
  a.data.forEach((byte, at) => {
    if (byte === b.data[at]) return;
    const [x, y] = [(at >> 2) % a.width, Math.floor((at >> 2) / a.width)];
    box.splice(0, 4, Math.min(box[0], x), Math.min(box[1], y), Math.max(box[2], x + 1), Math.max(box[3], y + 1));
  });
  return box;
}

test.each([
  { msaa: 0, pixelRatio: 1 },
  { msaa: 4, pixelRatio: 2 },
])("the panel covers its corner, and changes neither the figures nor the input: %j", async (options) => {
  const plain = await play(options, 4);
  const shown = await play({ ...options, stats: true }, 4);
  const picture = shown.readPixels();
  expect(differenceOf(picture, plain.readPixels())).toEqual([72, 0, 240, 66].map((at) => at * options.pixelRatio));
  expect(pixelAt(picture, picture.width - 1, 0)[2]).toBeLessThan(160);
  // Nothing but the white letters has any red.
  expect(picture.data.some((byte, at) => at % 4 === 0 && byte > 200)).toBe(true);

  expect(JSON.stringify(shown.globals.seen)).toBe(JSON.stringify(plain.globals.seen));
  // The box is drawn as its three near faces.
  expect(shown.globals.gamePlayer.stats).toMatchObject({ drawCalls: 1, triangles: 6 });
  shown.send({ type: "mouseDown", x: 230, y: 10 });
  expect(shown.globals.clicks).toBe(1);
});

test("the panel follows the game, and frameMs is real time under a fixed step", async () => {
  const player = await startPlayer({ width: 240, height: 120, stats: true });
  await player.loadSource(`${GAME}; var hide = () => (box.visible = false);`);
  expect(player.globals.gamePlayer.stats.frameMs).toBe(0);
  await player.step(2);
  // The triangles' figure, which lies clear of the box.
  const figure = (picture = player.readPixels()) =>
    Array.from({ length: 30 * 16 }, (_, i) => pixelAt(picture, 210 + (i % 30), 44 + Math.floor(i / 30)));
  const before = figure();
  player.globals.hide();
  await new Promise((resolve) => setTimeout(resolve, 270));
  await player.step();
  expect(player.globals.gamePlayer.stats.frameMs).toBeGreaterThan(260);
  await player.step();
  expect(figure()).not.toEqual(before);
});

test("the option must be a boolean", () => {
  expect(() => new GamePlayer({ headless: true, stats: 1 })).toThrow("GamePlayer: stats must be a boolean, not 1");
});
