import { GOLD, MenuCard, ORANGE, PALE } from "./card.js";
import { type Game, POINTS, type Screen } from "./game.js";
import type { Settings } from "./settings.js";
import { SettingsScreen } from "./settings-screen.js";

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

/** The card of the title, the pause and both endings, and the way to the settings. */
export class Menu {
  readonly #card = new MenuCard();
  readonly #heading = this.#card.addText(0, -185, 68, GOLD);
  readonly #lead = this.#card.addText(0, -115, 26);
  readonly #lines = [-64, -32, 0].map((y) => this.#card.addText(0, y, 21, PALE));
  readonly #best = this.#card.addText(0, 52, 24, GOLD);
  readonly #play = this.#card.addButton(122, ORANGE, () => this.toggle());
  readonly #more = this.#card.addButton(192, "#3A4778", () => this.#showSettings(true));
  readonly #game: Game;
  readonly #settings: SettingsScreen;
  #screen: Screen | undefined;

  constructor(game: Game, settings: Settings) {
    this.#game = game;
    this.#settings = new SettingsScreen(settings, () => this.#showSettings(false));
    this.#more.label.text = "Settings";
    this.#card.area.onCancel = () => this.togglePause();
    this.show();
  }

  /** Pauses a game, or leaves any menu to play. */
  toggle(): void {
    if (this.#game.screen === "playing") this.#game.pause();
    else if (this.#game.isReady) this.#game.proceed();
    this.#settings.close();
    // At once, so that the very next key goes to the right place.
    this.show();
  }

  togglePause(): void {
    if (this.#game.screen === "playing" || this.#game.screen === "paused") this.toggle();
  }

  show(): void {
    const game = this.#game;
    const { area } = this.#card;
    const page = pageFor(game);
    area.visible = page !== null && !this.#settings.isOpen;
    this.#play.button.enabled = this.#more.button.enabled = game.isReady;
    if (game.screen !== this.#screen) area.focusFirst();
    this.#screen = game.screen;
    if (!page) return;
    this.#heading.text = page.heading;
    this.#lead.text = page.lead;
    this.#lines.forEach((line, i) => (line.text = page.lines[i] ?? ""));
    this.#best.text = game.isNewBest && game.screen !== "paused" ? "A new best!" : `Best ${game.best}`;
    this.#play.label.text = page.button;
  }

  #showSettings(isShown: boolean): void {
    if (isShown) this.#settings.open();
    else this.#settings.close();
    this.show();
  }
}
