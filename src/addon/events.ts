/** A mouse event. `x` and `y` count from the top left, in the units of the display's width and height. */
export interface MouseInput {
  type: "mouseDown" | "mouseUp" | "mouseMove" | "mouseWheel";
  x: number;
  y: number;
  /** 0 left, 1 middle, 2 right, 3 and 4 the side buttons; -1 where no button changed. */
  button: number;
  /** 1 for a single click, 2 for a double click, and so on; 0 where no button changed. */
  clicks: number;
  /** +120 for a notch of the wheel away from the user. */
  delta: number;
}

export type InputEvent = MouseInput;

/** What a window reports. `refreshRate` comes first, if the screen tells its rate. */
export type DisplayEvent = InputEvent | { type: "close" } | { type: "refreshRate"; hertz: number };
