import type { GamepadInput, GamepadState, InputEvent } from "../../../common/addon/events.js";

/** Turns readings of the gamepads into events for what has changed. */
export class GamepadWatcher {
  readonly #known = new Map<number, string>();

  /** Takes an event as what the script now believes. */
  note(event: InputEvent): void {
    if (event.type === "gamepad") this.#known.set(event.index, fingerprint(event));
    else if (event.type === "gamepadDisconnected") this.#known.delete(event.index);
  }

  changes(pads: readonly GamepadState[]): InputEvent[] {
    const gone = [...this.#known.keys()].filter((index) => !pads.some((pad) => pad.index === index));
    const changed = pads.filter((pad) => this.#known.get(pad.index) !== fingerprint(pad));
    const events: InputEvent[] = [
      ...gone.map((index) => ({ type: "gamepadDisconnected" as const, index })),
      ...changed.map((pad): GamepadInput => ({ type: "gamepad", ...pad })),
    ];
    for (const event of events) this.note(event);
    return events;
  }
}

function fingerprint({ id, axes, buttons }: GamepadState): string {
  return JSON.stringify([id, axes, buttons]);
}
