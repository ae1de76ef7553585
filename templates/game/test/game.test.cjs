// Plays the game with no window, and looks at what it draws.
const path = require("node:path");
const { GamePlayer } = require("gameplayer/host");

// The first game on a machine compiles the engine.
jest.setTimeout(15 * 60 * 1000);

/** The last frame after half a second of the game. */
async function play({ click }) {
  const player = new GamePlayer({ headless: true, width: 160, height: 120, fixedStep: 50 });
  try {
    await player.load(path.join(__dirname, "../src/main.ts"));
    if (click) {
      player.send({ type: "mouseDown", x: 80, y: 60 });
      player.send({ type: "mouseUp", x: 80, y: 60 });
    }
    await player.step(10);
    return Buffer.from(player.readPixels().data);
  } finally {
    player.close();
  }
}

test("a click makes the fox dance", async () => {
  const idle = await play({ click: false });
  expect(idle.equals(await play({ click: false }))).toBe(true);
  expect(idle.equals(await play({ click: true }))).toBe(false);
});
