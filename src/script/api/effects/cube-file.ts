import { Buffer } from "node:buffer";

/** One of the two parts that a .cube file may have. */
export interface CubePart {
  /** Entries along each axis; 0 if the file lacks this part. */
  size: number;
  /** The colours that the first and the last entry stand for. */
  domain: [number[], number[]];
}

/** A colour lookup table. Curves for each channel come before the cube, in which red changes fastest. */
export interface CubeFile {
  curves: CubePart;
  cube: CubePart;
  /** Three numbers a row. */
  rows: Float32Array;
}

const MOST_CURVE_ENTRIES = 65536;
const MOST_CUBE_ENTRIES = 129;
/** Beyond what a half float holds. */
const LARGEST = 1e5;
const DECIMAL = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;

export const MOST_CUBE_BYTES = 128 << 20;

/** Windows editors may save UTF-16. */
export function decodeCube(bytes: Uint8Array): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const pairs = () => buffer.subarray(0, bytes.length & ~1);
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return pairs().toString("utf16le");
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return Buffer.from(pairs()).swap16().toString("utf16le");
  return buffer.toString("utf8");
}

/** Reads Adobe's format, and DaVinci Resolve's variant of it. Errors give the line, but not the file's name. */
export function parseCube(text: string): CubeFile {
  const part = (): CubePart => ({
    size: 0,
    domain: [
      [0, 0, 0],
      [1, 1, 1],
    ],
  });
  const curves = part();
  const cube = part();
  let rows: Float32Array | undefined;
  let filled = 0;
  let lineNumber = 0;
  const fault = (what: string) => new Error(`line ${lineNumber}: ${what}`);

  function numbers(words: string[], count: number, what: string): number[] {
    if (words.length !== count)
      throw fault(`${what} needs ${count} number${count > 1 ? "s" : ""}, not ${words.length}`);
    return words.map((word) => {
      // Some exporters write the decimal comma of their user's language.
      const plain = word.replace(",", ".");
      if (DECIMAL.test(plain) && Math.abs(Number(plain)) <= LARGEST) return Number(plain);
      throw fault(`${JSON.stringify(word.slice(0, 20))} is not a number from -${LARGEST} to ${LARGEST}`);
    });
  }

  function readKeyword(keyword: string, words: string[]): void {
    const named = keyword.startsWith("LUT_1D") ? curves : cube;
    if (/^LUT_[13]D_SIZE$/.test(keyword)) {
      const [size] = numbers(words, 1, keyword);
      const most = named === curves ? MOST_CURVE_ENTRIES : MOST_CUBE_ENTRIES;
      if (rows) throw fault(`${keyword} must come before the rows`);
      if (!Number.isInteger(size) || size < 2 || size > most)
        throw fault(`${keyword} must be a whole number from 2 to ${most}, not ${size}`);
      named.size = size;
    } else if (/^LUT_[13]D_INPUT_RANGE$/.test(keyword)) {
      const [min, max] = numbers(words, 2, keyword);
      named.domain = [
        [min, min, min],
        [max, max, max],
      ];
    } else if (/^DOMAIN_M(IN|AX)$/.test(keyword)) {
      for (const { domain } of [curves, cube]) domain[Number(keyword === "DOMAIN_MAX")] = numbers(words, 3, keyword);
    }
  }

  for (const [, line] of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    lineNumber++;
    const words = line
      .split("#", 1)[0]
      .trim()
      .split(/[,;]?\s+/, 8);
    if (words[0] === "" || words[0] === "\x1a") continue;
    // A title, and whatever else a program has noted, is passed over.
    if (/^(?!nan|inf(inity)?$)[a-z_]/i.test(words[0])) {
      readKeyword(words[0].toUpperCase(), words.slice(1));
      continue;
    }
    if (curves.size + cube.size === 0)
      throw fault("it is not a .cube file: LUT_3D_SIZE or LUT_1D_SIZE must come first");
    rows ??= new Float32Array(3 * (curves.size + cube.size ** 3));
    if (filled === rows.length) throw fault(`there are more than the ${filled / 3} rows that its size calls for`);
    rows.set(numbers(words.length === 1 ? words[0].split(",") : words, 3, "a row"), filled);
    filled += 3;
  }

  const needed = curves.size + cube.size ** 3;
  if (needed === 0) throw new Error("it is not a .cube file: it has no LUT_3D_SIZE or LUT_1D_SIZE");
  if (!rows || filled < rows.length) throw new Error(`it ends after ${filled / 3} of its ${needed} rows`);
  for (const {
    domain: [min, max],
  } of [curves, cube]) {
    if (min.some((low, i) => Math.fround(low) >= Math.fround(max[i])))
      throw new Error("its domain must end above where it begins");
  }
  return { curves, cube, rows };
}
