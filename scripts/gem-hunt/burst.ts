import { Vector3 } from "gameplayer";

const SPARKS = 24;
const SECONDS = 0.7;

/** A puff of sparks, and some words that rise and fade. */
export class Burst {
  readonly #group = new Object3D();
  readonly #label: Label;
  readonly #sparks: ParticleEmitter;
  #age = SECONDS;

  constructor(scene: Scene, words: string, color: Vector3) {
    this.#sparks = new ParticleEmitter({
      color,
      lifetime: [SECONDS / 2, SECONDS],
      speed: [3, 5],
      drag: 4,
      gravity: new Vector3(0, 2, 0),
      size: [0.2, 0.4],
      opacityOverLife: [1, 1, 0],
    });
    this.#label = new Label(words);
    this.#label.height = 0.7;
    scene.add(this.#group.add(this.#label, this.#sparks));
    this.update(0);
  }

  start(at: Vector3): void {
    this.#group.setPosition(at);
    this.#sparks.burst(SPARKS);
    this.#age = 0;
    this.update(0);
  }

  update(seconds: number): void {
    const share = (this.#age += seconds) / SECONDS;
    this.#label.visible = share < 1;
    if (share >= 1) return;
    this.#label.position.y = 1 + 0.7 * Math.sqrt(share);
    this.#label.opacity = 1 - share ** 3;
  }
}
