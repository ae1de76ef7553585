import { expect, test } from "@jest/globals";
import { startPlayer } from "../support/player.js";
import { writeSound } from "./signals.js";

const level = writeSound("level.wav", 1, [() => 0.5]);

/** A sound one unit to the right of a camera, far from the origin. */
async function start() {
  const player = await startPlayer({ audio: "capture", width: 16, height: 16 });
  const api = player.globals;
  const [scene, renderer, at] = [new api.Scene(), new api.GLRenderer(), new api.Object3D()];
  const camera = new api.PerspectiveCamera().setPosition(100, 0, 0);
  scene.add(at.setPosition(101, 0, 0));
  new api.Sound(level).play({ at, loop: true });
  const hear = async (draw) => {
    api.setCallback("render", draw);
    await player.step(2);
    const { left, right } = player.readAudio(0.05);
    return [left.at(-1), right.at(-1)].map((value) => Math.abs(Number(value.toFixed(3))));
  };
  const flat = () => new api.OrthographicCamera(-1, 1, 1, -1, 0, 10);
  return { __proto__: api, scene, renderer, camera, at, hear, flat, world: () => renderer.render(scene, camera) };
}

function inViewport({ renderer, scene }, [x, y, width, height], camera) {
  renderer.viewport = { x, y, width, height };
  renderer.render(scene, camera);
  renderer.viewport = null;
}

test.each([
  ["a HUD", (g) => g.renderer.render(new g.Scene(), g.flat())],
  ["a held weapon", (g) => (g.renderer.clearDepth(), g.renderer.render(new g.Scene(), new g.PerspectiveCamera()))],
  ["a render target", (g) => g.renderer.render(g.scene, new g.PerspectiveCamera(), new g.GLRenderTarget(4, 4))],
  ["a minimap", (g) => inViewport(g, [0, 0, 4, 4], g.flat())],
  ["a rear-view mirror", (g) => inViewport(g, [4, 0, 8, 4], new g.PerspectiveCamera())],
])("drawing %s leaves the listener with the player", async (_, draw) => {
  const game = await start();
  expect(await game.hear(() => (game.world(), draw(game)))).toEqual([0, 0.5]);
});

test("a mirror in the scene and a flat backdrop leave the listener with the player", async () => {
  const game = await start();
  game.scene.add(new game.Reflector().setPosition(100, 0, -20));
  const backdrop = new game.Scene();
  expect(await game.hear(() => (game.renderer.render(backdrop, game.flat()), game.world()))).toEqual([0, 0.5]);
});

test("a pause screen that draws only the HUD leaves the listener where it was", async () => {
  const game = await start();
  game.at.removeFromParent();
  const hud = new game.Scene();
  const drawHud = () => game.renderer.render(hud, game.flat());
  await game.hear(() => (game.world(), drawHud()));
  expect(await game.hear(drawHud)).toEqual([0, 0.5]);
});

test("a game's own orthographic camera hears, under a HUD too", async () => {
  const { renderer, scene, Scene, flat, hear } = await start();
  const camera = flat().setPosition(103, 0, 0);
  expect(await hear(() => (renderer.render(scene, camera), renderer.render(new Scene(), flat())))).toEqual([0.25, 0]);
});

test("on a split screen the nearer camera hears", async () => {
  const game = await start();
  const other = new game.PerspectiveCamera().setPosition(105, 0, 0);
  const draw = () => (inViewport(game, [0, 0, 8, 16], game.camera), inViewport(game, [8, 0, 8, 16], other));
  expect(await game.hear(draw)).toEqual([0, 0.5]);
  game.at.position.x = 104;
  expect(await game.hear(draw)).toEqual([0.5, 0]);
});

test("gamePlayer.listener hears in place of the camera, whatever its scale, until it is disposed", async () => {
  const { gamePlayer, Object3D, hear, world } = await start();
  const ears = new Object3D().setPosition(99, 0, 0).setScale(5, 5, 5);
  gamePlayer.listener = ears;
  expect(await hear(world)).toEqual([0, 0.25]);
  ears.rotateY(Math.PI);
  expect(await hear(world)).toEqual([0.25, 0]);
  ears.dispose();
  expect([gamePlayer.listener, await hear(world)]).toEqual([null, [0, 0.5]]);
  expect(() => (gamePlayer.listener = {})).toThrow(/gamePlayer.listener: the value must be an Object3D/);
});
