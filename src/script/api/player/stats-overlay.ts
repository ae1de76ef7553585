import { hasPart } from "../../../common/disk/parts.js";
import type { FrameStats } from "../../../common/addon/display.js";
import { host, world } from "../core/engine.js";
import { skia } from "../../../common/skia/skia.js";
import { builtInFamilies } from "../../../common/skia/built-in-fonts.js";
import { LETTER, writeBlockLetters } from "./block-letters.js";

// In the units that scripts see.
const WIDTH = 168;
const LINE_HEIGHT = 18;
const PADDING = 6;
const FONT_SIZE = 13;

/** Figures that changed with every frame could not be read. */
const REPAINT_MS = 250;
/** Each of these is painted, to get past the first frame's figures, which include compiling shaders. */
const FIRST_FRAMES = 3;

const grouped = (count: number) => String(count).replace(/\B(?=(\d{3})+$)/g, ",");

type Lines = [label: string, figure: string][];

function paintWithFont(lines: Lines, width: number, height: number, pixelRatio: number): Uint8Array {
  const canvas = skia().createCanvas(width, height);
  const context = canvas.getContext("2d");
  context.fillStyle = "#000000c0";
  context.fillRect(0, 0, width, height);
  context.scale(pixelRatio, pixelRatio);
  context.font = `${FONT_SIZE}px ${builtInFamilies()}`;
  context.textBaseline = "middle";
  context.fillStyle = "white";
  lines.forEach(([label, figure], line) => {
    const y = PADDING + (line + 0.5) * LINE_HEIGHT;
    context.fillText(label, PADDING, y);
    context.fillText(figure, WIDTH - PADDING - context.measureText(figure).width, y);
  });
  return canvas.data();
}

/** For a pack that has no GUI. */
function paintWithBlocks(lines: Lines, width: number, height: number, pixelRatio: number): Uint8Array {
  const pixels = new Uint8Array(4 * width * height).map((_, at) => (at % 4 === 3 ? 0xc0 : 0));
  const [dot, padding] = [Math.max(1, Math.floor(2 * pixelRatio)), Math.round(PADDING * pixelRatio)];
  lines.forEach(([label, figure], line) => {
    const top = Math.round((PADDING + (line + 0.5) * LINE_HEIGHT) * pixelRatio - (LETTER.height * dot) / 2);
    writeBlockLetters(pixels, width, label, padding, top, dot);
    writeBlockLetters(pixels, width, figure, width - padding - figure.length * LETTER.advance * dot, top, dot);
  });
  return pixels;
}

/** The panel of `--stats`, in the top right corner. It is no part of the GUI, so neither scripts nor input meet it. */
export class StatsOverlay {
  readonly #surface = world.createUiSurface();
  #pixelRatio = 0;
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
      this.#paint([
        ["frame", `${(this.#totalMs / this.#frames).toFixed(1)} ms`],
        ["draw calls", grouped(stats.drawCalls)],
        ["triangles", grouped(stats.triangles)],
      ]);
      this.#paintings++;
      this.#totalMs = this.#frames = 0;
    }
    world.drawUiSurface(this.#surface, Math.max(0, host.display.frameSize().width - this.#pixels(WIDTH)), 0);
  }

  /** Takes its own cost out of the figures of the frame that it was last drawn on. A surface is one triangle. */
  deductFrom(stats: FrameStats): void {
    stats.drawCalls--;
    stats.triangles--;
    stats.uploadedBytes -= this.#uploadedBytes;
  }

  #pixels(units: number): number {
    return Math.ceil(units * this.#pixelRatio);
  }

  #paint(lines: Lines): void {
    const [width, height] = [this.#pixels(WIDTH), this.#pixels(lines.length * LINE_HEIGHT + 2 * PADDING)];
    const pixels = (hasPart("gui") ? paintWithFont : paintWithBlocks)(lines, width, height, this.#pixelRatio);
    world.updateUiSurface(this.#surface, width, height, pixels, 0, 0, width, height);
    this.#uploadedBytes = pixels.length;
  }
}
