// Gem Hunt: fetch every gem before the time is up. Arrows, WASD or a stick run, Space or A jumps, Esc or Start pauses.
import { FollowCamera } from "./gem-hunt/camera.js";
import { Controls } from "./gem-hunt/controls.js";
import { Game } from "./gem-hunt/game.js";
import { Hud } from "./gem-hunt/hud.js";
import { Menu } from "./gem-hunt/menu.js";
import { Settings } from "./gem-hunt/settings.js";
import { addSky } from "./gem-hunt/sky.js";

const renderer = new GLRenderer();
const scene = new Scene();
const settings = new Settings(renderer, addSky(scene));
const game = new Game(scene);
const follower = new FollowCamera(game.fox.model.position);
const hud = new Hud();
const menu = new Menu(game, settings);
const controls = new Controls({ onPause: () => menu.togglePause(), onStart: () => menu.toggle() });
gamePlayer.title = "Gem Hunt";

setCallback("OnKeyDown", ({ code, repeat }) => {
  if (!repeat) controls.keyDown(code);
});

setCallback("update", (seconds) => {
  game.update(seconds, controls.read());
  follower.update(seconds, game.screen !== "playing");
});

setCallback("render", (width, height, sizeChanged) => {
  if (sizeChanged) follower.fit(width, height);
  controls.watchStart();
  game.fox.model.updateAnimation();
  hud.show(game);
  menu.show();
  renderer.render(scene, follower.camera);
});
