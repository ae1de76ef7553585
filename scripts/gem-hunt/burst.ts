import { Vector3 } from "gameplayer";
import { paintGlow } from "./pictures.js";

const SPARKS = 10;
const SECONDS = 0.7;

/** A ring of sparks and some words, which rise and fade. */
export class Burst {
  readonly #group = new Object3D();
  readonly #label: Label;
  readonly #sparks: Sprite[];
  #age = SECONDS;

  constructor(scene: Scene, words: string, colour: Vector3) {
    const glow = paintGlow();
    this.#sparks = Array.from({ length: SPARKS }, () => new Sprite(glow).setColor(colour).setScale(0.4, 0.4, 1));
    this.#label = new Label(words);
    this.#label.height = 0.7;
    scene.add(this.#group.add(this.#label, ...this.#sparks));
    this.update(0);
  }

  start(at: Vector3): void {
    this.#group.setPosition(at);
    this.#age = 0;
    this.update(0);
  }

  update(seconds: number): void {
    const share = (this.#age += seconds) / SECONDS;
    this.#group.visible = share < 1;
    if (share >= 1) return;
    const spread = Math.sqrt(share);
    this.#label.position.y = 1 + 0.7 * spread;
    for (const part of [this.#label, ...this.#sparks]) part.opacity = 1 - share ** 3;
    this.#sparks.forEach((spark, i) => {
      const angle = (2 * Math.PI * i) / SPARKS;
      spark.setPosition(spread * Math.sin(angle), spread * (0.2 + 0.5 * (i % 2)), spread * Math.cos(angle));
    });
  }
}
