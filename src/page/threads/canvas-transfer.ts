// An OffscreenCanvas moves to a worker before it has a context. If a `<canvas>` shows it, its frames come back.
import type * as Threads from "node:worker_threads";
import type { Pixels } from "../../common/webgl-link.js";
import { departed, OffscreenCanvas, onScreen } from "../canvas/offscreen-canvas.js";
import { type Snapshot, SURFACE } from "../canvas/surface.js";
import { domError } from "../core/host.js";
import { Picture } from "../images/picture.js";
import { addCodec } from "./clone.js";
import { listenTo, threadChannel } from "./ports.js";

const shownElsewhere = new Map<OffscreenCanvas, { port: Threads.MessagePort; last?: Snapshot }>();

addCodec("OffscreenCanvas", {
  Type: OffscreenCanvas,
  mustMove: true,
  pack(canvas, _, transfer) {
    const { width, height, [SURFACE]: surface } = canvas;
    if (surface.hasContext || departed.has(canvas)) {
      throw domError("InvalidStateError", "An OffscreenCanvas can be transferred once, before it has a context");
    }
    departed.add(canvas);
    if (!onScreen.has(canvas)) return { width, height, port: undefined };
    const { port1, port2 } = threadChannel();
    listenTo(port1, (pixels) => surface.show(new Picture(pixels as Pixels)));
    transfer.push(port2);
    return { width, height, port: port2 };
  },
  unpack({ width, height, port }) {
    const canvas = new OffscreenCanvas(width, height);
    if (port) shownElsewhere.set(canvas, { port });
    return canvas;
  },
});

export function sendFrames(): void {
  for (const [canvas, screen] of shownElsewhere) {
    const snapshot = canvas[SURFACE].present();
    if (snapshot && snapshot !== screen.last) screen.port.postMessage(snapshot.pixels);
    screen.last = snapshot;
  }
}
