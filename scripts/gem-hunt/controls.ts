import { Vector2 } from "gameplayer";

/** What the player wants in one update. */
export interface Intent {
  /** Right and towards the camera, at most 1 long. */
  move: Vector2;
  /** Whether jump was pressed since the last update. */
  jumps: boolean;
}

/** Buttons of the standard gamepad layout. */
const PAD = { a: 0, start: 9, up: 12, down: 13, left: 14, right: 15 };
const DEAD_ZONE = 0.2;

const isButtonDown = (button: number) => gamePlayer.getGamepads().some((pad) => pad.buttons[button].pressed);

/** Merges the keyboard and every gamepad. What works a menu never arrives here. */
export class Controls {
  readonly #listener: { onPause(): void; onStart(): void };
  readonly #heldButtons = new Set<number>();
  #jumps = false;

  constructor(listener: { onPause(): void; onStart(): void }) {
    this.#listener = listener;
  }

  /** Presses come from events, since a tap can be over between two updates. */
  keyDown(code: string): void {
    if (code === "Space") this.#jumps = true;
    if (code === "Escape" || code === "KeyP") this.#listener.onPause();
  }

  /** Call it from `render`, since `update` does not run in a pause. */
  watchStart(): void {
    if (this.#isNewlyDown(PAD.start)) this.#listener.onStart();
  }

  read(): Intent {
    const held = (button: number, ...codes: string[]) =>
      Number(isButtonDown(button) || codes.some((code) => gamePlayer.isKeyDown(code)));

    const move = new Vector2(
      held(PAD.right, "ArrowRight", "KeyD") - held(PAD.left, "ArrowLeft", "KeyA"),
      held(PAD.down, "ArrowDown", "KeyS") - held(PAD.up, "ArrowUp", "KeyW"),
    );
    for (const { axes } of gamePlayer.getGamepads()) {
      const stick = new Vector2(axes[0], axes[1]);
      if (stick.length() > DEAD_ZONE) move.add(stick);
    }
    const jumps = this.#isNewlyDown(PAD.a) || this.#jumps;
    this.#jumps = false;
    return { move: move.clampLength(0, 1), jumps };
  }

  #isNewlyDown(button: number): boolean {
    const wasDown = this.#heldButtons.delete(button);
    if (isButtonDown(button)) this.#heldButtons.add(button);
    return !wasDown && this.#heldButtons.has(button);
  }
}
