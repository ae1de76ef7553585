// What the player asks of the GUI: first refusal of each event, and its part of each frame.
import type { InputEvent } from "../../../common/addon/events.js";
import { host } from "../core/engine.js";
import { keyboardInput, reachableFocus } from "./keyboard.js";
import { layers } from "./layer.js";
import { mouseLeft, pointerInput, tickPointers } from "./pointer.js";
import { TICK } from "./protocol.js";
import { coast } from "./scrolling.js";

/** How long the last frame spent on painting and uploading areas. */
export let guiPaintMs = 0;

function fitLayers(): void {
  if (layers.size === 0) return;
  const { pixelRatio } = host.display.size();
  for (const layer of layers) layer.fit(pixelRatio);
}

/** Returns whether the GUI keeps the event from the game. */
export function guiInput(event: InputEvent): boolean {
  fitLayers();
  switch (event.type) {
    case "mouseLeave":
      mouseLeft();
      return false;
    case "blur":
    case "drop":
    case "gamepad":
    case "gamepadDisconnected":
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
  reachableFocus()?.[TICK](now);
  for (const layer of [...layers]) layer.renderViewers();
  fitLayers();
  guiPaintMs = 0;
  for (const layer of layers) {
    guiPaintMs += layer.surface.update();
    layer.draw(host.display.frameSize());
  }
}
