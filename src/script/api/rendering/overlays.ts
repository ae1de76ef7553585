import type { Handle } from "../../../common/addon/world.js";
import type { Edges } from "../cameras/window-view.js";
import { frameNumber } from "../core/engine.js";

/** Tells which of a renderer's calls follow a `clearDepth`, and have a picture to lie over. */
export class Overlays {
  #frame = -1;
  #isAsked = false;
  readonly #drawn: { canvas: Handle; edges: Edges }[] = [];

  ask(): void {
    this.#isAsked = true;
  }

  /** Notes a `render`, and tells whether it is an overlay. */
  begin(canvas: Handle, edges: Edges): boolean {
    if (this.#frame !== frameNumber) this.#drawn.length = 0;
    this.#frame = frameNumber;
    const isDrawn = this.#drawn.some((one) => one.canvas === canvas && one.edges.every((edge, i) => edge === edges[i]));
    if (!isDrawn) this.#drawn.push({ canvas, edges });
    const isOverlay = this.#isAsked && isDrawn;
    this.#isAsked = false;
    return isOverlay;
  }
}
