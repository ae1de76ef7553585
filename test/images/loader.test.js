import jpeg from "jpeg-js";
import { largestDifference, pixelsOf, useImageFolder } from "./images.js";
import { writeJpeg } from "./jpeg-writer.js";
import { writePng } from "./png-writer.js";

const files = useImageFolder();

const RGB_PNG = { width: 13, height: 9, colorType: 2, samplesAt: (x, y) => [x * 19, y * 28, x * y] };

/** 5×3 pixels of (200, 100, 50, 128), from libwebp's lossy encoder at quality 95. */
const LOSSY_WEBP = Buffer.from(
  "UklGRmIAAABXRUJQVlA4WAoAAAAQAAAABAAAAgAAQUxQSAoAAAABB1DAiAhERP8DVlA4IDIAAAAQAgCdASoFAAMAAIAIJaACdLoB+AH6AAPIAP7kAX/6rEPkYIf9ZRf/e6V6Q1Rf97JAAA==",
  "base64",
);

describe.each([false, true])("PNG, interlaced: %s", (interlaced) => {
  const [width, height] = [13, 9];
  const kinds = [
    { kind: "grey", colorType: 0, channels: 1, depths: [1, 2, 4, 8, 16], toRgba: ([v]) => [v, v, v, 255] },
    { kind: "grey with alpha", colorType: 4, channels: 2, depths: [8, 16], toRgba: ([v, a]) => [v, v, v, a] },
    { kind: "RGB", colorType: 2, channels: 3, depths: [8, 16], toRgba: (rgb) => [...rgb, 255] },
    { kind: "RGBA", colorType: 6, channels: 4, depths: [8, 16], toRgba: (rgba) => rgba },
  ].flatMap((kind) => kind.depths.map((depth) => ({ ...kind, depth })));

  test.each(kinds)("$depth-bit $kind", ({ colorType, channels, depth, toRgba }) => {
    const samplesAt = (x, y) =>
      Array.from({ length: channels }, (_, c) => (x * 4099 + y * 7919 + c * 15013) % 2 ** depth);
    const toByte = (sample) => (sample * 255) / (2 ** depth - 1);
    const image = files.load(writePng({ width, height, colorType, depth, interlaced, samplesAt }));
    expect([image.width, image.height]).toEqual([width, height]);
    expect(
      largestDifference(
        image.data,
        pixelsOf(width, height, (x, y) => toRgba(samplesAt(x, y).map(toByte))),
      ),
    ).toBeLessThan(1);
  });

  test.each([2, 4, 8])("%i-bit palette with transparency", (depth) => {
    const palette = [
      [255, 0, 0, 0],
      [0, 200, 0, 128],
      [1, 2, 3, 255],
    ];
    const chunks = { PLTE: palette.flatMap((color) => color.slice(0, 3)), tRNS: [0, 128] };
    const image = files.load(
      writePng({ width, height, colorType: 3, depth, interlaced, chunks, samplesAt: (x, y) => [(x + y) % 3] }),
    );
    expect(Array.from(image.data)).toEqual(pixelsOf(width, height, (x, y) => palette[(x + y) % 3]));
  });

  test("a colour key", () => {
    const image = files.load(writePng({ ...RGB_PNG, interlaced, chunks: { tRNS: [0, 19, 0, 28, 0, 1] } }));
    const colorAt = (x, y) => [...RGB_PNG.samplesAt(x, y), x === 1 && y === 1 ? 0 : 255];
    expect(Array.from(image.data)).toEqual(pixelsOf(width, height, colorAt));
  });
});

describe.each([false, true])("JPEG named .png, progressive: %s", (progressive) => {
  const colors = [
    [200, 100, 50],
    [20, 180, 240],
  ];
  const toYcc = ([r, g, b]) => {
    const y = 0.299 * r + 0.587 * g + 0.114 * b;
    return [y, 128 + (b - y) / 1.772, 128 + (r - y) / 1.402].map(Math.round);
  };
  const dimmed = (rgb) => rgb.map((value) => value * 0.6);

  test.each([
    ["grey", undefined, ([v]) => [v], ([v]) => [v, v, v]],
    ["YCbCr", undefined, toYcc, (rgb) => rgb],
    ["CMYK", 0, (rgb) => [...rgb, 153], dimmed],
    ["YCCK", 2, (rgb) => [...toYcc(rgb.map((value) => 255 - value)), 153], dimmed],
  ])("%s", (_, adobeTransform, store, show) => {
    const image = files.load(
      writeJpeg({ width: 13, height: 5, blocks: colors.map(store), progressive, adobeTransform }),
    );
    // Storing a colour as whole numbers of YCbCr moves it by up to 1.
    expect(
      largestDifference(
        image.data,
        pixelsOf(13, 5, (x) => [...show(colors[x >> 3]), 255]),
      ),
    ).toBeLessThanOrEqual(1);
  });
});

test("a JPEG with stray bytes or no end marker still loads", () => {
  const whole = writeJpeg({ width: 8, height: 8, blocks: [[77]] });
  const tables = whole.indexOf(Buffer.of(0xff, 0xc4));
  const stray = Buffer.concat([whole.subarray(0, tables), Buffer.of(1, 2), whole.subarray(tables)]);
  for (const bytes of [stray, whole.subarray(0, -2)]) {
    expect(Array.from(files.load(bytes).data)).toEqual(pixelsOf(8, 8, () => [77, 77, 77, 255]));
  }
});

test("lossy WebP with alpha", () => {
  const { data } = files.load(LOSSY_WEBP);
  expect(
    largestDifference(
      data,
      pixelsOf(5, 3, () => [200, 100, 50, 128]),
    ),
  ).toBeLessThanOrEqual(3);
});

describe("EXIF orientation", () => {
  function exifOf(orientation) {
    const hex =
      orientation % 2
        ? `4d4d002a 00000008 0001 0112 0003 00000001 000${orientation}0000 00000000`
        : `49492a00 08000000 0100 1201 0300 01000000 0${orientation}000000 00000000`;
    return Buffer.from(hex.replaceAll(" ", ""), "hex");
  }

  // The stored picture's rows are 123 and 456.
  test.each([
    [1, "123 456"],
    [2, "321 654"],
    [3, "654 321"],
    [4, "456 123"],
    [5, "14 25 36"],
    [6, "41 52 63"],
    [7, "63 52 41"],
    [8, "36 25 14"],
  ])("%i shows %s", (orientation, shown) => {
    const rows = shown.split(" ");
    const exif = exifOf(orientation);
    const png = writePng({
      width: 3,
      height: 2,
      colorType: 0,
      samplesAt: (x, y) => [1 + x + y * 3],
      chunks: { eXIf: exif },
    });
    const jpg = writeJpeg({ width: 24, height: 16, blocks: [[1], [2], [3], [4], [5], [6]], exif });
    for (const [bytes, scale] of [
      [png, 1],
      [jpg, 8],
    ]) {
      const { width, height, data } = files.load(bytes);
      const greyAt = (x, y) => Number(rows[Math.floor(y / scale)][Math.floor(x / scale)]);
      expect([width, height]).toEqual([rows[0].length * scale, rows.length * scale]);
      expect(Array.from(data)).toEqual(pixelsOf(width, height, (x, y) => [...Array(3).fill(greyAt(x, y)), 255]));
    }
  });

  test("WebP has it too", () => {
    const exif = exifOf(6);
    const bytes = Buffer.concat([LOSSY_WEBP, Buffer.from("EXIF"), Buffer.of(exif.length, 0, 0, 0), exif]);
    bytes.writeUInt32LE(bytes.length - 8, 4);
    const { width, height } = files.load(bytes);
    expect([width, height]).toEqual([3, 5]);
  });
});

test("loadMemory reads the same as loadFile", () => {
  const bytes = writePng(RGB_PNG);
  const { data } = files.engine.imageLoader.loadMemory(new Uint8Array(bytes).buffer);
  expect(Array.from(data)).toEqual(Array.from(files.load(bytes).data));
});

const noise = jpeg.encode({ width: 32, height: 32, data: Buffer.alloc(4096).map((_, i) => i * i) }, 90).data;

test.each([
  ["it is empty", ""],
  ["the GIF image is truncated", "GIF89a\x01\0\x01\0"],
  ["an HTML page", "<!DOCTYPE html><title>404</title>"],
  ["a Git LFS pointer", "version https://git-lfs.github.com/spec/v1\n"],
  ["not a PNG, JPEG, WebP, BMP, GIF or TGA image", "hello"],
  ["the PNG image is truncated", writePng(RGB_PNG).subarray(0, -40)],
  ["the PNG image is truncated", writePng({ ...RGB_PNG, claimedSize: [16384, 16384] })],
  ["the PNG image is damaged", writePng(RGB_PNG).fill(0xff, 45, 55)],
  ["100000x9 pixels; each side must be from 1 to 16384", writePng({ ...RGB_PNG, claimedSize: [100000, 9] })],
  ["the JPEG image is truncated", noise.subarray(0, 100)],
  ["the JPEG image is truncated", noise.subarray(0, -100)],
  ["the JPEG image is truncated", writeJpeg({ width: 16000, height: 16000, blocks: [[0]] })],
  ["the JPEG image cannot be decoded", writeJpeg({ width: 64, height: 64, blocks: [[0]] })],
  ["the WebP image is truncated", LOSSY_WEBP.subarray(0, -20)],
])("the error names the file and says: %s", (cause, bytes) => {
  expect(() => files.load(bytes, "bad.png")).toThrow(new RegExp(`bad\\.png.*${cause}`));
});

test("a missing file is named", () => {
  expect(() => files.engine.imageLoader.loadFile("absent.png")).toThrow("absent.png");
});
