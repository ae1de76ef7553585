import { Vector2 } from "gameplayer";

export type Action = "jump" | "confirm" | "pause";

/** What the player wants in one update. */
export interface Intent {
  /** Right and towards the camera, at most 1 long. */
  move: Vector2;
  /** What was pressed since the last update. */
  pressed: ReadonlySet<Action>;
}

const KEYS: Record<string, Action[]> = {
  Space: ["jump"],
  Enter: ["confirm"],
  NumpadEnter: ["confirm"],
  Escape: ["pause"],
  KeyP: ["pause"],
};
/** Buttons of the standard gamepad layout. */
const PAD = { a: 0, start: 9, up: 12, down: 13, left: 14, right: 15 };
const BUTTONS = new Map<number, Action[]>([
  [PAD.a, ["jump", "confirm"]],
  [PAD.start, ["pause", "confirm"]],
]);
const DEAD_ZONE = 0.2;

/** Merges the keyboard and every gamepad. */
export class Controls {
  #pressed = new Set<Action>();
  #heldButtons = new Set<number>();

  /** Presses come from events, since a tap can be over between two updates. */
  keyDown(code: string): void {
    this.press(...(KEYS[code] ?? []));
  }

  press(...actions: Action[]): void {
    for (const action of actions) this.#pressed.add(action);
  }

  read(): Intent {
    const pads = gamePlayer.getGamepads();
    const isButtonDown = (button: number) => pads.some((pad) => pad.buttons[button].pressed);
    const held = (button: number, ...codes: string[]) =>
      Number(isButtonDown(button) || codes.some((code) => gamePlayer.isKeyDown(code)));

    const move = new Vector2(
      held(PAD.right, "ArrowRight", "KeyD") - held(PAD.left, "ArrowLeft", "KeyA"),
      held(PAD.down, "ArrowDown", "KeyS") - held(PAD.up, "ArrowUp", "KeyW"),
    );
    for (const { axes } of pads) {
      const stick = new Vector2(axes[0], axes[1]);
      if (stick.length() > DEAD_ZONE) move.add(stick);
    }
    for (const [button, actions] of BUTTONS) {
      if (isButtonDown(button) && !this.#heldButtons.has(button)) this.press(...actions);
    }
    this.#heldButtons = new Set([...BUTTONS.keys()].filter(isButtonDown));

    const pressed = this.#pressed;
    this.#pressed = new Set();
    return { move: move.clampLength(0, 1), pressed };
  }
}
