// Gem Hunt: fetch every gem before the time is up. Arrows, WASD or a stick run, Space or A jumps, Esc or Start pauses.
import { FollowCamera } from "./gem-hunt/camera.js";
import { Controls } from "./gem-hunt/controls.js";
import { Game } from "./gem-hunt/game.js";
import { Hud } from "./gem-hunt/hud.js";
import { Menu } from "./gem-hunt/menu.js";
import { addSky } from "./gem-hunt/sky.js";

const renderer = new GLRenderer();
const scene = new Scene();
addSky(scene);
const game = new Game(scene);
const controls = new Controls();
const follower = new FollowCamera(game.fox.model.position);
const hud = new Hud();
const menu = new Menu(() => controls.press("confirm"));
gamePlayer.title = "Gem Hunt";

setCallback("OnKeyDown", ({ code, repeat }) => {
  if (!repeat) controls.keyDown(code);
});

setCallback("update", (seconds) => {
  game.update(seconds, controls.read());
  follower.update(seconds, game.screen !== "playing" && game.screen !== "paused");
});

setCallback("render", (width, height, sizeChanged) => {
  if (sizeChanged) for (const part of [follower, hud, menu]) part.fit(width, height);
  game.fox.model.updateAnimation();
  hud.show(game);
  menu.show(game);
  renderer.render(scene, follower.camera);
});
