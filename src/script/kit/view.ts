import type * as engine from "../api/globals.js";
import { ViewDispatcher } from "./view-dispatcher.js";

declare const gamePlayer: typeof engine.gamePlayer;

class WindowView extends ViewDispatcher {
  get clientWidth(): number {
    return gamePlayer.width;
  }

  get clientHeight(): number {
    return gamePlayer.height;
  }

  // Listeners leave `setCallback` to the script.
  protected connect(): void {
    gamePlayer.addListener("OnMouseDown", (event) => this.handleMouseDown(event));
    gamePlayer.addListener("OnMouseUp", (event) => this.handleMouseUp(event));
    gamePlayer.addListener("OnMouseMove", (event) => this.handleMouseMove(event));
    gamePlayer.addListener("OnMouseWheel", (event) => this.handleMouseWheel(event));
    gamePlayer.addListener("OnTouchDown", (event) => this.handleTouchDown(event));
    gamePlayer.addListener("OnTouchUp", (event) => this.handleTouchUp(event));
    gamePlayer.addListener("OnTouchMove", (event) => this.handleTouchMove(event));
  }

  protected capture(captured: boolean): void {
    gamePlayer.message(captured ? "setPointerCapture" : "releasePointerCapture", "");
  }
}

/** The window as a source of DOM-style events. Give it to three's controls in place of a canvas. */
export const view: ViewDispatcher = /* @__PURE__ */ new WindowView();
