import { hasPart } from "../disk/parts.js";
import { LETTER, writeBlockLetters } from "./block-letters.js";
import { builtInFamilies } from "./built-in-fonts.js";
import { skia } from "./skia.js";

// In the units that scripts see.
const WIDTH = 168;
const LINE_HEIGHT = 18;
const PADDING = 6;
const FONT_SIZE = 13;

/** Figures that changed with every frame could not be read. */
export const REPAINT_MS = 250;
/** Each of these is painted, to get past the first frame's figures, which include compiling shaders. */
export const FIRST_FRAMES = 3;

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

/** The panel of `--stats`, as premultiplied RGBA. */
export function paintStats(
  { frameMs, drawCalls, triangles }: { frameMs: number; drawCalls: number; triangles: number },
  pixelRatio: number,
): { width: number; height: number; data: Uint8Array } {
  const lines: Lines = [
    ["frame", `${frameMs.toFixed(1)} ms`],
    ["draw calls", grouped(drawCalls)],
    ["triangles", grouped(triangles)],
  ];
  const [width, height] = [WIDTH, lines.length * LINE_HEIGHT + 2 * PADDING].map((units) =>
    Math.ceil(units * pixelRatio),
  );
  return { width, height, data: (hasPart("gui") ? paintWithFont : paintWithBlocks)(lines, width, height, pixelRatio) };
}
