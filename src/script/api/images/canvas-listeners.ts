import { host, isOpen } from "../core/engine.js";
import type { OffscreenCanvas } from "./offscreen-canvas.js";
import type { CanvasEvent, CanvasEventType } from "./webgl-types.js";

export type CanvasListener = (event: CanvasEvent) => void;

/** Who hears of a canvas's context being lost, restored or refused. */
export class CanvasListeners {
  readonly #byType = new Map<string, Set<CanvasListener>>();

  add(type: string, listener: CanvasListener): void {
    this.#byType.set(type, (this.#byType.get(type) ?? new Set<CanvasListener>()).add(listener));
  }

  remove(type: string, listener: CanvasListener): void {
    this.#byType.get(type)?.delete(listener);
  }

  /** Tells whether a listener prevented the default. What one throws ends the game. */
  dispatch(target: OffscreenCanvas, type: CanvasEventType, statusMessage: string): boolean {
    const preventDefault = () => void (event.defaultPrevented = true);
    const event = { type, target, statusMessage, defaultPrevented: false, preventDefault };
    try {
      for (const listener of [...(this.#byType.get(type) ?? [])]) if (isOpen) listener.call(target, event);
    } catch (error) {
      host.fail(error);
    }
    return event.defaultPrevented;
  }
}
