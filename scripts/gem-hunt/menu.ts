import { Card, GOLD, scaleFor, WHITE } from "./card.js";
import { type Game, POINTS } from "./game.js";

const WIDTH = 470;
const HEIGHT = 460;
const HELP = ["Run: arrows, WASD or the stick", "Jump: Space or A", "Pause: Esc or Start"];

interface Page {
  heading: string;
  lead: string;
  lines: string[];
  button: string;
}

function pageFor({ screen, gems, hearts, secondsLeft, score, level }: Game): Page | null {
  const total = level.gems.length;
  const ending = { lead: `Score ${score}`, button: "Play again" };
  switch (screen) {
    case "playing":
      return null;
    case "title":
      return { heading: "Gem Hunt", lead: `Fetch ${total} gems. Mind the burrs!`, lines: HELP, button: "Play" };
    case "paused":
      return { heading: "Paused", lead: `${total - gems} to go`, lines: HELP, button: "Resume" };
    case "won": {
      const lines = [
        `Gems: ${gems} × ${POINTS.gem}`,
        `Hearts: ${hearts} × ${POINTS.heart}`,
        `Seconds left: ${secondsLeft} × ${POINTS.second}`,
      ];
      return { ...ending, heading: "You win!", lines };
    }
    case "lost": {
      const cause = hearts === 0 ? "You ran out of hearts." : "You ran out of time.";
      return { ...ending, heading: "Game over", lines: [cause, `You found ${gems} of ${total} gems.`] };
    }
  }
}

/** The card of the title, the pause and both endings. */
export class Menu {
  readonly #card = new Card(WIDTH, HEIGHT);
  readonly #heading = this.#card.addText(0, -160, 68, GOLD);
  readonly #lead = this.#card.addText(0, -90, 26);
  readonly #lines = [-36, -4, 28].map((y) => this.#card.addText(0, y, 21, "#C4CEF0"));
  readonly #best = this.#card.addText(0, 80, 24, GOLD);
  readonly #buttonText: UIText;

  constructor(onConfirm: () => void) {
    const button = new UIButton();
    button.setOrigin(85, 350).setSize(300, 60);
    button.setStyle({ cornerRadius: 12, strokeWidth: 0, colorBg: "#D9611A" });
    button.onClick = onConfirm;
    this.#card.area.add(button);
    this.#buttonText = this.#card.addText(0, 0, 26, WHITE, button);
    this.#card.addText(0, 200, 16, "#C4CEF0").text = "Enter or A";
  }

  fit(width: number, height: number): void {
    const { area } = this.#card;
    area.scale = scaleFor(width, height);
    area.setOrigin(width / area.scale / 2 - WIDTH - 90, (height / area.scale - HEIGHT) / 2);
  }

  show(game: Game): void {
    const page = pageFor(game);
    this.#card.area.visible = page !== null;
    if (!page) return;
    this.#heading.text = page.heading;
    this.#lead.text = page.lead;
    this.#lines.forEach((line, i) => (line.text = page.lines[i] ?? ""));
    this.#best.text = game.isNewBest && game.screen !== "paused" ? "A new best!" : `Best ${game.best}`;
    this.#buttonText.text = page.button;
  }
}
