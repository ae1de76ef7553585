// The conversions behind texImage*, against the formulas of OpenGL ES 3.0. uploads.test.js has them through a context.
import fc from "fast-check";
import { loadSource } from "../support/source.js";

const { texelsFromImage, texelsFromView } = loadSource("webgl/uploads/index.ts");

const [INVALID_ENUM, INVALID_VALUE, INVALID_OPERATION] = [0x500, 0x501, 0x502];
const [ALPHA, RGB, RGBA, LUMINANCE, LUMINANCE_ALPHA] = [0x1906, 0x1907, 0x1908, 0x1909, 0x190a];
const [RED, RG, RG_INTEGER, RGBA_INTEGER, DEPTH_COMPONENT] = [0x1903, 0x8227, 0x8228, 0x8d99, 0x1902];
const [UNSIGNED_BYTE, UNSIGNED_SHORT, FLOAT, HALF_FLOAT] = [0x1401, 0x1403, 0x1406, 0x140b];
const [BITS_565, BITS_4444, BITS_5551, BITS_1010102, FLOATS_111110] = [0x8363, 0x8033, 0x8034, 0x8368, 0x8c3b];

const PLAIN = { flipY: false, premultiplyAlpha: false, alignment: 4, rowLength: 0, imageHeight: 0 };
const unpack = (changes) => ({ ...PLAIN, skipPixels: 0, skipRows: 0, skipImages: 0, ...changes });
const RGBA8 = { format: RGBA, type: UNSIGNED_BYTE };
const bytesOf = (array) => new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
const as = (Elements, { data }) => [...new Elements(Uint8Array.from(data).buffer)];

function smallFloat(code, bits) {
  const [exponent, mantissa] = [code >> bits, (code % 2 ** bits) / 2 ** bits];
  return exponent === 0 ? 2 ** -14 * mantissa : 2 ** (exponent - 15) * (1 + mantissa);
}
const half = (code) => (code >> 15 ? -1 : 1) * smallFloat(code & 0x7fff, 10);
const bitsOf = (code, shift, bits) => (code >>> shift) % 2 ** bits;
const unorms = (code, fields) => fields.map(([shift, bits]) => bitsOf(code, shift, bits) / (2 ** bits - 1));

/** For each type: its array, the channels of an element, and half the step between codes, for each channel. */
// prettier-ignore
const TYPES = {
  [UNSIGNED_BYTE]: [Uint8Array, (code) => [code / 255], [1 / 510]],
  [FLOAT]: [Float32Array, (code) => [code], [2 ** -25]],
  [HALF_FLOAT]: [Uint16Array, (code) => [half(code)], [2 ** -12]],
  [BITS_565]: [Uint16Array, (code) => unorms(code, [[11, 5], [5, 6], [0, 5]]), [1 / 62, 1 / 126, 1 / 62]],
  [BITS_4444]: [Uint16Array, (code) => unorms(code, [[12, 4], [8, 4], [4, 4], [0, 4]]), [1 / 30]],
  [BITS_5551]: [Uint16Array, (code) => unorms(code, [[11, 5], [6, 5], [1, 5], [0, 1]]), [1 / 62, 1 / 62, 1 / 62, 1 / 2]],
  [BITS_1010102]: [Uint32Array, (code) => unorms(code, [[0, 10], [10, 10], [20, 10], [30, 2]]), [1 / 2046, 1 / 2046, 1 / 2046, 1 / 6]],
  [FLOATS_111110]: [
    Uint32Array,
    (code) => [smallFloat(bitsOf(code, 0, 11), 6), smallFloat(bitsOf(code, 11, 11), 6), smallFloat(code >>> 22, 5)],
    [2 ** -8, 2 ** -8, 2 ** -7],
  ],
};
// prettier-ignore
const CHANNELS = {
  [ALPHA]: [3], [LUMINANCE]: [0], [LUMINANCE_ALPHA]: [0, 3], [RED]: [0], [RG]: [0, 1], [RGB]: [0, 1, 2], [RGBA]: [0, 1, 2, 3],
  [RG_INTEGER]: [0, 1], [RGBA_INTEGER]: [0, 1, 2, 3],
};
const PAIRS = [
  ...[ALPHA, LUMINANCE, LUMINANCE_ALPHA, RED, RG, RGB, RGBA].flatMap((format) =>
    [UNSIGNED_BYTE, FLOAT, HALF_FLOAT].map((type) => [format, type]),
  ),
  ...[RG_INTEGER, RGBA_INTEGER].map((format) => [format, UNSIGNED_BYTE]),
  ...[BITS_565, FLOATS_111110].map((type) => [RGB, type]),
  ...[BITS_4444, BITS_5551, BITS_1010102].map((type) => [RGBA, type]),
];

const decode = (texels, type) => as(TYPES[type][0], texels).flatMap(TYPES[type][1]);

/** The channels that are further from what is expected than rounding explains. */
function strays(texels, type, expected) {
  const [values, steps] = [decode(texels, type), TYPES[type][2]];
  expect(values.length).toBe(expected.length);
  return values.flatMap((value, at) =>
    Math.abs(value - expected[at]) <= steps[at % steps.length] + 1e-12 ? [] : [{ at, value, expected: expected[at] }],
  );
}

/** Each channel takes every value, and each texel differs from the others. */
function picture(width, height, premultiplied = false) {
  const data = Uint8ClampedArray.from({ length: width * height * 4 }, (_, at) => {
    const texel = at >> 2;
    return [texel, texel * 7 + (texel >> 8), texel * 29 + 100, texel * 53 + (texel >> 8) * 90][at % 4] % 256;
  });
  return { width, height, data, premultiplied };
}

describe("from an image", () => {
  test.each(PAIRS)("format %d with type %d is the nearest to each colour, with any change of alpha", (format, type) => {
    for (const [premultiplied, premultiplyAlpha] of [
      [false, false],
      [false, true],
      [true, false],
      [true, true],
    ]) {
      const source = picture(32, 24, premultiplied);
      const expected = Array.from({ length: 32 * 24 }, (_, texel) => {
        const rgba = [...source.data.subarray(texel * 4, texel * 4 + 4)].map((byte) => byte / 255);
        const straight = premultiplied && !premultiplyAlpha && rgba[3] > 0 ? 1 / rgba[3] : 1;
        const factor = premultiplyAlpha && !premultiplied ? rgba[3] : straight;
        return CHANNELS[format].map((channel) => Math.min(rgba[channel] * (channel === 3 ? 1 : factor), 1));
      }).flat();
      const texels = texelsFromImage(source, { format, type }, unpack({ premultiplyAlpha }));
      expect(strays(texels, type, expected)).toEqual([]);
      expect(source.data.join()).toBe(picture(32, 24).data.join());
    }
  });

  test("any part is cut from the flipped picture, or refused if it lies outside", () => {
    const source = picture(7, 20);
    const [small, size] = [fc.nat(3), fc.integer({ min: 1, max: 5 })];
    const settings = fc.record({ flipY: fc.boolean(), skipPixels: small, skipRows: small, skipImages: fc.nat(1) });
    const property = fc.property(settings, size, size, size, small, (set, width, height, depth, gap) => {
      const imageHeight = gap && height + gap - 1;
      const ignored = { rowLength: 3, alignment: 8 };
      const request = { ...RGBA8, width, height, depth };
      const texels = texelsFromImage(source, request, unpack({ ...set, ...ignored, imageHeight }));
      const expected = [];
      for (let z = 0; z < depth; z++) {
        for (let y = 0; y < height; y++) {
          const row = set.skipRows + (set.skipImages + z) * (imageHeight || height) + y;
          if (row >= 20 || set.skipPixels + width > 7) return texels.error === INVALID_OPERATION;
          const start = ((set.flipY ? 19 - row : row) * 7 + set.skipPixels) * 4;
          expected.push(...source.data.subarray(start, start + width * 4));
        }
      }
      return texels.data.join() === expected.join();
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  test("RGBA8 that needs no change is not copied", () => {
    const source = picture(4, 4);
    const opaque = { ...source, data: source.data.map((byte, at) => (at % 4 === 3 ? 255 : byte)) };
    expect(texelsFromImage(source, RGBA8, unpack()).data.buffer).toBe(source.data.buffer);
    expect(texelsFromImage(opaque, RGBA8, unpack({ premultiplyAlpha: true })).data.buffer).toBe(opaque.data.buffer);
  });

  test("a bitmap is neither flipped nor multiplied nor divided", () => {
    for (const premultiplied of [false, true]) {
      const source = picture(4, 4, premultiplied);
      const texels = texelsFromImage(source, RGBA8, unpack({ flipY: true, premultiplyAlpha: !premultiplied }), true);
      expect([...texels.data]).toEqual([...picture(4, 4).data]);
    }
  });

  test.each([
    [{ format: 1 }, INVALID_ENUM],
    [{ type: 1 }, INVALID_ENUM],
    [{ type: UNSIGNED_SHORT }, INVALID_ENUM],
    [{ format: RGBA_INTEGER, type: BITS_1010102 }, INVALID_ENUM],
    [{ type: BITS_565 }, INVALID_OPERATION],
    [{ format: DEPTH_COMPONENT, type: FLOAT }, INVALID_OPERATION],
    [{ width: -1 }, INVALID_VALUE],
    [{ width: 2 ** 31 - 1, height: 2 ** 31 - 1 }, INVALID_OPERATION],
  ])("%j is refused", (request, error) => {
    expect(texelsFromImage(picture(2, 2), { ...RGBA8, ...request }, unpack()).error).toBe(error);
  });

  test("a picture whose data has gone is refused", () => {
    const source = { ...picture(2, 2), data: new Uint8ClampedArray(0) };
    expect(texelsFromImage(source, RGBA8, unpack()).error).toBe(INVALID_VALUE);
  });
});

describe("from a typed array", () => {
  test.each(PAIRS)("format %d with type %d is multiplied by its own alpha", (format, type) => {
    const source = texelsFromImage(picture(32, 24), { format, type }, unpack());
    const [before, channels] = [decode(source, type), CHANNELS[format]];
    const last = channels.length - 1;
    const expected = before.map((value, at) => {
      const index = at % channels.length;
      return channels[last] === 3 && index < last ? value * before[at - index + last] : value;
    });
    const request = { format, type, width: 32, height: 24 };
    expect(strays(texelsFromView(source.data, request, unpack({ premultiplyAlpha: true })), type, expected)).toEqual(
      [],
    );
    expect(decode(source, type)).toEqual(before);
  });

  test("half floats keep their sign, their range and their smallest values", () => {
    // -2, 65504 and 2^-23 at an alpha of 0.5; then 65504, infinity and NaN at an alpha of 2.
    const source = Uint16Array.of(0xc000, 0x7bff, 0x0002, 0x3800, 0x7bff, 0x7c00, 0x7e00, 0x4000);
    const request = { format: RGBA, type: HALF_FLOAT, width: 2, height: 1 };
    const texels = texelsFromView(bytesOf(source), request, unpack({ premultiplyAlpha: true }));
    expect(as(Uint16Array, texels)).toEqual([0xbc00, 0x77ff, 0x0001, 0x3800, 0x7c00, 0x7c00, 0x7e00, 0x4000]);
  });

  test("a part is found by alignment, row length and skips, then flipped, and needs every byte", () => {
    const [small, size] = [fc.nat(3), fc.integer({ min: 1, max: 5 })];
    const alignment = fc.constantFrom(1, 2, 4, 8);
    const settings = fc.record({ flipY: fc.boolean(), alignment, skipPixels: small, skipRows: small });
    const property = fc.property(settings, size, size, small, (set, width, height, spare) => {
      const rowLength = set.skipPixels + width + spare;
      let stride = rowLength * 3;
      while (stride % set.alignment !== 0) stride++;
      const rows = Array.from({ length: height }, (_, y) =>
        Array.from({ length: width * 3 }, (_, x) => (set.skipRows + y) * stride + set.skipPixels * 3 + x),
      );
      const bytes = Uint8Array.from({ length: rows.at(-1).at(-1) + 1 }, (_, at) => at);
      const upload = (from) =>
        texelsFromView(from, { format: RGB, type: UNSIGNED_BYTE, width, height }, unpack({ ...set, rowLength }));
      expect([...upload(bytes).data]).toEqual((set.flipY ? rows.reverse() : rows).flat().map((at) => at % 256));
      expect(upload(bytes.subarray(1)).error).toBe(INVALID_OPERATION);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
