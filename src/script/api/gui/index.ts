// What the player asks of the GUI: first refusal of each event, and its part of each frame.
import type { GamepadState, InputEvent } from "../../../common/addon/events.js";
import { host } from "../core/engine.js";
import { keyboardInput } from "./keyboard.js";
import { currentScreen, layers, reachableFocus } from "./layer.js";
import { gamepadGone, gamepadInput, repeatGamepad } from "./menu/gamepad.js";
import { activeMenu } from "./menu/navigation.js";
import { mouseLeft, pointerInput, tickPointers } from "./pointer.js";
import { fitPopups } from "./popup.js";
import { TICK } from "./protocol.js";
import { coast } from "./scrolling.js";

/** How long the last frame spent on painting and uploading areas. */
export let guiPaintMs = 0;

function fitLayers(): void {
  if (layers.size === 0) return;
  const screen = currentScreen();
  for (const layer of layers) layer.fit(screen);
  fitPopups(screen);
}

/** Returns what the GUI leaves of a gamepad's state for the game. */
export function guiGamepad(state: GamepadState): GamepadState {
  fitLayers();
  return gamepadInput(state);
}

/** Returns whether the GUI keeps the event from the game. */
export function guiInput(event: InputEvent): boolean {
  fitLayers();
  switch (event.type) {
    case "mouseLeave":
      mouseLeft();
      return false;
    case "gamepadDisconnected":
      gamepadGone(event.index);
      return false;
    case "blur":
    case "focus":
    case "keyTaken":
    case "keyReturned":
    case "drop":
    case "gamepad":
      return false;
    case "keyDown":
    case "keyUp":
    case "char":
      return keyboardInput(event);
    default:
      return pointerInput(event);
  }
}

/** Draws the GUI over the frame. All callbacks come first, so that nothing changes while it is painted. */
export function guiFrame(): void {
  const now = host.now();
  fitLayers();
  coast(now);
  tickPointers(now);
  repeatGamepad(activeMenu(), now);
  reachableFocus()?.[TICK](now);
  for (const layer of [...layers]) layer.renderViewers();
  fitLayers();
  guiPaintMs = 0;
  for (const layer of layers) {
    if (!layer.visible) continue;
    guiPaintMs += layer.surface.update();
    layer.draw(host.display.frameSize());
  }
}
