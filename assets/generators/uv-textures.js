// Chequerboards whose cells are numbered by row and column from the top left, so that a flip or a turn shows.
import { PNG } from "pngjs";
import { Color, SRGBColorSpace } from "three";

const CELLS = 8;
const CELL = 64;
const DOT = 5;

/** The digits 1 to 8, three dots by five: an octal digit a row. */
const DIGITS = ["26227", "61247", "61216", "55711", "74616", "34757", "71222", "75757"];

/** @param {number} digit From 0, which draws a 1. @param {number} x @param {number} y In pixels from its corner. */
function isInk(digit, x, y) {
  const [column, row] = [Math.floor(x / DOT), Math.floor(y / DOT)];
  return column >= 0 && column < 3 && row >= 0 && row < 5 && (Number(DIGITS[digit][row]) & (4 >> column)) !== 0;
}

/** @param {(column: number, row: number, light: boolean) => number} colourOf sRGB hex. */
function board(colourOf) {
  const size = CELLS * CELL;
  const png = new PNG({ width: size, height: size });
  for (let i = 0; i < size * size; i++) {
    const [column, row] = [Math.floor((i % size) / CELL), Math.floor(i / size / CELL)];
    const [x, y] = [i % CELL, Math.floor(i / size) % CELL];
    const inked = isInk(row, x - 14, y - 20) || isInk(column, x - 35, y - 20);
    png.data.writeUInt32BE(colourOf(column, row, ((column + row) % 2 === 0) !== inked) * 256 + 255, i * 4);
  }
  return PNG.sync.write(png, { colorType: 2 });
}

export const greyBoard = () => board((_column, _row, light) => (light ? 0xebebeb : 0x383838));

/** The hue changes from left to right, and fades from top to bottom. */
export function colourBoard() {
  const colour = new Color();
  return board((column, row, light) =>
    colour.setHSL(column / CELLS, 0.95 - 0.06 * row, light ? 0.7 : 0.36, SRGBColorSpace).getHex(),
  );
}
