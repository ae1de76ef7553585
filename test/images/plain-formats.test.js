import { pixelsOf, useImageFolder } from "./images.js";
import { writeBmp, writeGif, writeTga } from "./plain-writers.js";

const files = useImageFolder();
const [width, height] = [13, 11];
const CLEAR = [0, 0, 0, 0];

const paletteOf = (count) =>
  Array.from({ length: count }, (_, i) => [i & 255, 255 - (i & 255), (i * 7 + (i >> 8)) & 255]);
/** It has runs, and stretches with none. */
const noiseOf = (bits) => (x, y) => (Math.imul(Math.max(x, 4) + 17 * y + 1, 0x9e3779b1) >>> 0) % 2 ** bits;
const field = (value, shift, bits) => Math.round((((value >>> shift) % 2 ** bits) * 255) / (2 ** bits - 1));
/** Each field is its shift and its bits. */
const colorOf = (value, fields) => [...fields.map(([shift, bits]) => field(value, shift, bits)), 255].slice(0, 4);
const RGB555 = [
  [10, 5],
  [5, 5],
  [0, 5],
];
const RGB888 = [
  [16, 8],
  [8, 8],
  [0, 8],
];
const RGBA8888 = [...RGB888, [24, 8]];

/** The file is named .png: the content decides. */
function expectPixels(bytes, colorAt, size = [width, height]) {
  const image = files.load(bytes);
  expect([image.width, image.height]).toEqual(size);
  expect(Array.from(image.data)).toEqual(pixelsOf(...size, colorAt));
}

describe("BMP", () => {
  test("palettes, under each version of the header", () => {
    for (const depth of [1, 2, 4, 8]) {
      const [palette, valueAt] = [paletteOf(2 ** depth), noiseOf(depth)];
      for (const headerSize of [12, 16, 40, 64, 108, 124]) {
        const bytes = writeBmp({ width, height, depth, palette, valueAt, headerSize });
        expectPixels(bytes, (x, y) => [...palette[valueAt(x, y)], 255]);
      }
    }
  });

  test("16, 24 and 32 bits, from the bottom and from the top", () => {
    for (const [depth, fields] of [
      [16, RGB555],
      [24, RGB888],
      [32, RGBA8888],
    ]) {
      const valueAt = noiseOf(depth);
      for (const topDown of [false, true]) {
        expectPixels(writeBmp({ width, height, depth, valueAt, topDown }), (x, y) => colorOf(valueAt(x, y), fields));
      }
    }
  });

  test("a fourth byte that is always zero is no alpha", () => {
    const valueAt = noiseOf(24);
    expectPixels(writeBmp({ width, height, depth: 32, valueAt }), (x, y) => colorOf(valueAt(x, y), RGB888));
  });

  test("bit fields", () => {
    for (const [depth, ...fields] of [
      [16, [11, 5], [5, 6], [0, 5]],
      [16, [8, 4], [4, 4], [0, 4], [12, 4]],
      [32, [24, 8], [16, 8], [8, 8], [0, 8]],
      [32, [0, 10], [10, 10], [20, 10], [30, 2]],
      [32, [21, 11], [10, 11], [0, 10]],
    ]) {
      const masks = fields.map(([shift, bits]) => (2 ** bits - 1) * 2 ** shift);
      const valueAt = noiseOf(depth);
      for (const headerSize of [40, 56, 124]) {
        const bytes = writeBmp({ width, height, depth, masks, valueAt, headerSize });
        expectPixels(bytes, (x, y) => colorOf(valueAt(x, y), fields));
      }
    }
  });

  test.each([
    [8, [2, 1, 0, 3, 2, 3, 4, 0, 0, 0, 1, 5, 0, 2, 2, 1, 9, 6, 0, 1], "...66 5.... 11234"],
    [4, [0, 5, 0x12, 0x34, 0x50, 0, 0, 0, 3, 0x67, 0, 2, 1, 1, 1, 0x80, 0, 1], "....8 676.. 12345"],
  ])("runs of %i bits, with skips", (depth, runs, shown) => {
    const palette = paletteOf(16);
    const indexAt = (x, y) => shown.split(" ")[y][x];
    const colorAt = (x, y) => (indexAt(x, y) === "." ? CLEAR : [...palette[indexAt(x, y)], 255]);
    expectPixels(writeBmp({ width: 5, height: 3, depth, palette, runs }), colorAt, [5, 3]);
  });
});

describe.each([false, true])("TGA, packed: %s", (packed) => {
  test("each depth, from each corner", () => {
    for (const [depth, fields, grey] of [
      [15, RGB555],
      [16, RGB555],
      [24, RGB888],
      [32, RGBA8888],
      [8, Array(3).fill([0, 8]), true],
      [16, [...Array(3).fill([0, 8]), [8, 8]], true],
    ]) {
      const valueAt = noiseOf(depth);
      for (const flags of [0, 0x10, 0x20, 0x30]) {
        const bytes = writeTga({ width, height, depth, valueAt, grey, packed, flags });
        expectPixels(bytes, (x, y) => colorOf(valueAt(x, y), fields));
      }
    }
  });

  test("palettes, with alpha, wide indices and a first index", () => {
    const withAlpha = paletteOf(512).map((color, i) => [...color, i >> 1]);
    for (const [depth, palette, first] of [
      [8, paletteOf(256), 0],
      [8, paletteOf(16), 100],
      [16, withAlpha, 3],
    ]) {
      const indexAt = noiseOf(Math.log2(palette.length));
      const bytes = writeTga({
        width,
        height,
        depth,
        palette,
        first,
        packed,
        valueAt: (x, y) => first + indexAt(x, y),
      });
      expectPixels(bytes, (x, y) => [...palette[indexAt(x, y)], 255].slice(0, 4));
    }
  });

  test("alpha means what the file says", () => {
    const flat = (value, more) => writeTga({ width, height, depth: 32, packed, valueAt: () => value, ...more });
    expectPixels(flat(0x102030), () => [16, 32, 48, 255]);
    expectPixels(flat(0x102030, { flags: 8 }), () => [16, 32, 48, 0]);
    expectPixels(flat(0x102030, { flags: 8, alphaType: 2 }), () => [16, 32, 48, 255]);
    expectPixels(flat(0x33102030, { flags: 8, alphaType: 4 }), () => [80, 160, 240, 51]);
  });
});

describe.each([false, true])("GIF, interlaced: %s", (interlaced) => {
  test("each size of palette, shared or the frame's own", () => {
    for (let bits = 1; bits <= 8; bits++) {
      const [palette, valueAt] = [paletteOf(2 ** bits), noiseOf(bits)];
      const bytes = writeGif({ width, height, palette, valueAt, interlaced, isLocal: bits % 2 });
      expectPixels(bytes, (x, y) => [...palette[valueAt(x, y)], 255]);
    }
  });

  test("more codes than the table holds", () => {
    const [palette, valueAt] = [paletteOf(256), (x, y) => noiseOf(32)(x * x, y * y) >>> 24];
    const bytes = writeGif({ width: 90, height: 80, palette, valueAt, interlaced });
    expectPixels(bytes, (x, y) => [...palette[valueAt(x, y)], 255], [90, 80]);
  });

  test("a transparent colour, and a frame within the screen", () => {
    const [palette, valueAt] = [paletteOf(4), noiseOf(2)];
    const bytes = writeGif({ width: 9, height: 5, left: 2, top: 3, palette, valueAt, interlaced, transparent: 2 });
    const isDrawn = (x, y) => x >= 0 && x < 9 && y >= 0 && y < 5 && valueAt(x, y) !== 2;
    expectPixels(bytes, (x, y) => (isDrawn(x - 2, y - 3) ? [...palette[valueAt(x - 2, y - 3)], 255] : CLEAR));
  });
});

const ORANGE = {
  width: 4,
  height: 4,
  depth: 8,
  palette: [
    [0, 0, 0],
    [255, 128, 0],
  ],
  valueAt: () => 1,
};
const SAMPLES = { BMP: writeBmp(ORANGE), GIF: writeGif(ORANGE), TGA: writeTga(ORANGE) };

test("they load from memory, and as the faces of a cube among other formats", () => {
  const { imageLoader, imageSaver } = files.engine;
  for (const bytes of Object.values(SAMPLES)) {
    const unaligned = Buffer.concat([Buffer.of(0), bytes]).subarray(1);
    expect(Array.from(imageLoader.loadMemory(unaligned).data)).toEqual(pixelsOf(4, 4, () => [255, 128, 0, 255]));
  }
  for (const [format, bytes] of Object.entries(SAMPLES)) imageSaver.saveFile(files.load(bytes, format), "a.png");
  expect(imageLoader.loadCubeFromFile("BMP", "a.png", "GIF", "TGA", "a.png", "BMP").width).toBe(4);
  imageSaver.saveFile(new files.engine.Image(2), "small.png");
  expect(() => imageLoader.loadCubeFromFile("BMP", "a.png", "GIF", "small.png", "TGA", "a.png")).toThrow("small.png");
});

test.each(Object.entries(SAMPLES))("a %s that is cut short is called so", (format, bytes) => {
  for (let length = 18; length < bytes.length - 3; length++) {
    expect(() => files.load(bytes.subarray(0, length), "cut")).toThrow(`cut: the ${format} image is truncated`);
  }
});

test("what is damaged is told from what is not supported", () => {
  const edited = (bytes, at, value) => Buffer.from(bytes).fill(value, at, at + 1);
  expect(() => files.load(edited(SAMPLES.BMP, 28, 7))).toThrow("damaged: it has 7 bits a pixel");
  expect(() => files.load(edited(SAMPLES.BMP, 30, 5))).toThrow("PNG inside, which is not supported; convert it");
  expect(() => files.load(edited(SAMPLES.GIF, SAMPLES.GIF.length - 5, 255))).toThrow("the GIF image is damaged");
  expect(() => files.load(edited(SAMPLES.TGA, 12, 0))).toThrow("0x4 pixels");
});
