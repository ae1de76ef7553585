/** The characters of the statistics. Each is five rows of three dots, an octal digit to a row. */
const GLYPHS = new Map(
  `0:75557 1:26227 2:71747 3:71317 4:55711 5:74717 6:74757 7:71122 8:75757 9:75717 .:00002 ,:00024 a:25755 c:34443
  d:65556 e:74647 f:74644 g:34553 i:72227 l:44447 m:57755 n:65555 r:65655 s:34216 t:72222 w:55775`
    .split(/\s+/)
    .map((entry) => [entry[0], entry.slice(2)]),
);

/** In dots. */
export const LETTER = { advance: 4, height: 5 };

/** Writes white text into RGBA pixels, with no font. `dot` is a whole number of pixels, as are `left` and `top`. */
export function writeBlockLetters(
  pixels: Uint8Array,
  width: number,
  text: string,
  left: number,
  top: number,
  dot: number,
): void {
  [...text].forEach((character, index) => {
    const rows = GLYPHS.get(character);
    for (let y = 0; rows && y < LETTER.height * dot; y++) {
      for (let column = 0; column < 3; column++) {
        const x = left + (index * LETTER.advance + column) * dot;
        const isLit = Number(rows[Math.floor(y / dot)]) & (4 >> column);
        const at = 4 * ((top + y) * width + x);
        if (isLit && x >= 0 && x + dot <= width) pixels.fill(255, at, at + 4 * dot);
      }
    }
  });
}
