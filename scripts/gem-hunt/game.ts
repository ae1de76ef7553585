import { Vector3 } from "gameplayer";
import { music, playSound } from "./audio.js";
import { Burst } from "./burst.js";
import type { Intent } from "./controls.js";
import { Fox } from "./fox.js";
import { Level } from "./level.js";

export type Screen = "title" | "playing" | "paused" | "won" | "lost";

export const HEARTS = 3;
export const POINTS = { gem: 100, heart: 250, second: 10 };
const TIME_LIMIT = 90;
/** The seconds after a hurt in which burrs do no harm. */
const MERCY = 1.5;
/** The seconds for which an ending ignores presses, since a gamepad's jump also confirms. */
const ENDING_HOLD = 0.7;
const GEM_REACH = 0.8;
const BURR_REACH = 0.65;
const ABYSS = -7;

/** The rules. They read neither a clock nor a random number, so the same input always gives the same game. */
export class Game {
  readonly level: Level;
  readonly fox: Fox;
  screen: Screen = "title";
  hearts = HEARTS;
  gems = 0;
  best = Number(gamePlayer.storage.get("best", 0)) || 0;
  isNewBest = false;
  #timeLeft = TIME_LIMIT;
  #mercyLeft = 0;
  #holdLeft = 0;
  /** The first update after a menu drops what was pressed in it. */
  #hasJustBegun = false;
  readonly #sparkle: Burst;
  readonly #sting: Burst;

  constructor(scene: Scene) {
    this.level = new Level(scene);
    this.fox = new Fox(scene, this.level);
    this.#sparkle = new Burst(scene, `+${POINTS.gem}`, new Vector3(1, 0.8, 0.2));
    this.#sting = new Burst(scene, "Ouch!", new Vector3(1, 0.1, 0.25));
    this.fox.perform("Wave");
    music.play();
  }

  get secondsLeft(): number {
    return Math.max(Math.ceil(this.#timeLeft), 0);
  }

  get score(): number {
    const bonus = this.hearts * POINTS.heart + this.secondsLeft * POINTS.second;
    return this.gems * POINTS.gem + (this.screen === "won" ? bonus : 0);
  }

  /** False for a moment after an ending. */
  get isReady(): boolean {
    return this.#holdLeft <= 0;
  }

  update(seconds: number, intent: Intent): void {
    if (this.#hasJustBegun) {
      this.#hasJustBegun = false;
      return;
    }
    for (const part of [this.level, this.#sparkle, this.#sting]) part.update(seconds);
    this.#holdLeft -= seconds;
    if (this.screen === "playing") this.#play(seconds, intent);
  }

  /** Stops `update`, the clips and the sparks. The music plays on, to set its volume by. */
  pause(): void {
    this.screen = "paused";
    this.fox.model.visible = true;
    gamePlayer.timeScale = 0;
  }

  /** Goes on after a pause, or else starts a new game. */
  proceed(): void {
    if (this.screen !== "paused") this.#reset();
    this.screen = "playing";
    this.#hasJustBegun = true;
    gamePlayer.timeScale = 1;
    music.play();
  }

  #reset(): void {
    this.level.reset();
    this.fox.reset();
    this.hearts = HEARTS;
    this.gems = this.#mercyLeft = 0;
    this.#timeLeft = TIME_LIMIT;
  }

  #play(seconds: number, intent: Intent): void {
    const { fox, level } = this;
    this.#timeLeft -= seconds;
    this.#mercyLeft -= seconds;
    fox.update(seconds, intent);
    fox.model.visible = this.#mercyLeft <= 0 || this.#mercyLeft % 0.25 > 0.08;

    const { middle } = fox;
    const gem = level.gems.find(({ visible, position }) => visible && position.distanceTo(middle) < GEM_REACH);
    if (gem) this.#collect(gem);
    const burr = level.burrs.find(({ position }) => position.distanceTo(middle) < BURR_REACH);
    if (burr && this.#mercyLeft <= 0) {
      fox.knockBack(burr.position);
      this.#hurt();
    } else if (middle.y < ABYSS) {
      fox.rescue();
      this.#hurt();
    }

    if (this.gems === level.gems.length) this.#end("won");
    else if (this.hearts === 0 || this.#timeLeft <= 0) this.#end("lost");
  }

  #collect(gem: Object3D): void {
    gem.visible = false;
    this.#sparkle.start(gem.position);
    playSound("gem", 2 ** (this.gems++ / 24));
  }

  #hurt(): void {
    this.hearts--;
    this.#mercyLeft = MERCY;
    this.#sting.start(this.fox.middle);
    playSound("hurt");
  }

  #end(screen: "won" | "lost"): void {
    this.screen = screen;
    this.#holdLeft = ENDING_HOLD;
    this.fox.rescue();
    this.fox.model.visible = true;
    this.fox.perform(screen === "won" ? "Dance" : "Idle");
    music.pause();
    playSound(screen === "won" ? "win" : "lose");
    this.isNewBest = this.score > this.best;
    if (!this.isNewBest) return;
    this.best = this.score;
    gamePlayer.storage.set("best", this.best);
  }
}
