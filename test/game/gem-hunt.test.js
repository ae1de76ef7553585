import { jest } from "@jest/globals";
import { makeFolder } from "../support/cli.js";
import { WINNING_RUN } from "./gem-hunt.js";
import { startGame } from "./start-game.js";

test("a recording plays from the title to the winning ending, and stores its score as the best", async () => {
  const { player, texts } = await startGame({ replay: WINNING_RUN });
  expect(texts()).toEqual(expect.arrayContaining(["Gem Hunt", "Best 0"]));
  const { Sound, gamePlayer } = player.globals;
  const play = jest.spyOn(Sound.prototype, "play");
  await player.play();
  const [hearts, seconds] = [3, 73];
  const score = 12 * 100 + hearts * 250 + seconds * 10;
  const sums = ["Gems: 12 × 100", `Hearts: ${hearts} × 250`, `Seconds left: ${seconds} × 10`];
  expect(texts().slice(0, 6)).toEqual(["You win!", `Score ${score}`, ...sums, "A new best!"]);
  // Jump, gem, spring and win.
  expect(new Set(play.mock.contexts).size).toBe(4);
  expect(gamePlayer.storage.get("best")).toBe(score);
});

test("a pause stops the clock and all that moves, even a fox in the air", async () => {
  const { player, scene, fox, texts, tap } = await startGame({ fixedStep: 250 });
  const places = () => scene.children.map(({ position }) => position.toArray());
  tap("Enter");
  await player.step();
  tap("Space");
  await player.step();
  tap("Escape");
  await player.step();
  const paused = places();
  expect(fox.y).toBeGreaterThan(1);
  await player.step(6);
  expect(places()).toEqual(paused);
  expect(texts()).toEqual(expect.arrayContaining(["Paused", "1:30"]));

  tap("Escape");
  await player.step(4);
  expect(fox.y).toBeCloseTo(0);
  expect(texts()).toEqual(["Gems 0/12", "Score 0", "1:29"]);
});

test("three falls lose the game, a new one starts afresh, and the best score lasts to the next run", async () => {
  const storage = makeFolder();
  const { player, texts, hearts, tap } = await startGame({ fixedStep: 250, storage });
  const seen = new Set();
  async function loseBy(code) {
    player.send({ type: "keyDown", code });
    for (let frame = 0; frame < 60 && !texts().includes("Game over"); frame++) {
      seen.add(hearts());
      await player.step();
    }
    player.send({ type: "keyUp", code });
    await player.step(3);
  }

  tap("Enter");
  player.send({ type: "keyDown", code: "KeyW" });
  await player.step(3);
  player.send({ type: "keyUp", code: "KeyW" });
  await loseBy("KeyD");
  expect([...seen]).toEqual([3, 2, 1]);
  expect(texts()).toEqual(expect.arrayContaining(["Game over", "You ran out of hearts.", "Score 200", "A new best!"]));

  tap("Enter");
  await player.step();
  expect([hearts(), ...texts()]).toEqual([3, "Gems 0/12", "Score 0", "1:30"]);
  await loseBy("KeyD");
  expect(texts()).toEqual(expect.arrayContaining(["Game over", "Score 0", "Best 200"]));
  player.close();
  expect((await startGame({ storage })).texts()).toContain("Best 200");
});

test("a gamepad starts, steers, jumps and pauses; the fence stops the fox, and a burr hurts it", async () => {
  const { player, scene, fox, texts, hearts } = await startGame({ fixedStep: 250 });
  async function pad(frames, { stick = [0, 0], button }) {
    const buttons = Array.from({ length: 17 }, (_, i) => Number(i === button));
    player.send({ type: "gamepad", axes: [...stick, 0, 0], buttons });
    await player.step(frames);
  }
  await pad(1, { button: 0 });
  await pad(2, { stick: [0.1, 0.1] });
  expect([fox.x, fox.y, fox.z]).toEqual([0, expect.closeTo(0), 1.2]);
  await pad(2, { stick: [0.5, 0] });
  await pad(2, {});
  // Half a second at half of 4.5 units a second.
  expect(fox.x).toBeCloseTo(1.125, 1);
  await pad(6, { button: 13 });
  expect([Math.hypot(fox.x, fox.z), fox.y]).toEqual([expect.closeTo(3.45, 0), expect.closeTo(0)]);
  await pad(1, { button: 0 });
  expect(fox.y).toBeGreaterThan(1);
  await pad(2, { button: 9 });
  expect(texts()).toContain("Paused");
  await pad(1, {});
  await pad(1, { button: 9 });

  fox.copy(scene.getObjectByName("Burr").position).setY(0.8);
  await pad(2, {});
  expect(hearts()).toBe(2);
});
