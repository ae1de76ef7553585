import { Card, GOLD } from "./card.js";
import { type Game, HEARTS } from "./game.js";
import { paintHeart } from "./pictures.js";

/** The bar along the top: hearts, gems, score and time. */
export class Hud {
  readonly #card = new Card(560, 68, "top", 0, 16);
  readonly #gems = this.#card.addText(-70, 0, 24, GOLD);
  readonly #score = this.#card.addText(85, 0, 24);
  readonly #time = this.#card.addText(220, 0, 24);
  readonly #hearts = Array.from({ length: HEARTS }, (_, i) => {
    const heart = new UIImage();
    heart.setImage(paintHeart());
    heart.setOrigin(20 + 36 * i, 18).setSize(32, 32);
    this.#card.area.add(heart);
    return heart;
  });

  show({ screen, hearts, gems, level, score, secondsLeft }: Game): void {
    this.#card.area.visible = screen === "playing" || screen === "paused";
    // A disabled element is faded.
    this.#hearts.forEach((heart, i) => (heart.enabled = i < hearts));
    this.#gems.text = `Gems ${gems}/${level.gems.length}`;
    this.#score.text = `Score ${score}`;
    this.#time.text = `${Math.floor(secondsLeft / 60)}:${String(secondsLeft % 60).padStart(2, "0")}`;
  }
}
