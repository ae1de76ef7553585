import type { FrameStats } from "../../../common/addon/display.js";
import { FIRST_FRAMES, paintStats, REPAINT_MS } from "../../../common/skia/stats-panel.js";
import { host, world } from "../core/engine.js";

/** The panel of `--stats`, in the top right corner. It is no part of the GUI, so neither scripts nor input meet it. */
export class StatsOverlay {
  readonly #surface = world.createUiSurface();
  #pixelRatio = 0;
  #width = 0;
  #uploadedBytes = 0;
  /** Of the frames since it was painted. */
  #totalMs = 0;
  #frames = 0;
  #paintings = 0;

  /** Takes the figures of the last finished frame. */
  draw(stats: FrameStats & { frameMs: number }): void {
    const { pixelRatio } = host.display.size();
    this.#totalMs += stats.frameMs;
    this.#frames++;
    this.#uploadedBytes = 0;
    if (this.#paintings < FIRST_FRAMES || this.#totalMs >= REPAINT_MS || pixelRatio !== this.#pixelRatio) {
      this.#pixelRatio = pixelRatio;
      const { width, height, data } = paintStats({ ...stats, frameMs: this.#totalMs / this.#frames }, pixelRatio);
      world.updateUiSurface(this.#surface, width, height, data, 0, 0, width, height);
      this.#width = width;
      this.#uploadedBytes = data.length;
      this.#paintings++;
      this.#totalMs = this.#frames = 0;
    }
    world.drawUiSurface(this.#surface, Math.max(0, host.display.frameSize().width - this.#width), 0);
  }

  /** Takes its own cost out of the figures of the frame that it was last drawn on. A surface is one triangle. */
  deductFrom(stats: FrameStats): void {
    stats.drawCalls--;
    stats.triangles--;
    stats.uploadedBytes -= this.#uploadedBytes;
  }
}
