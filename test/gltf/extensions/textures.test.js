import { readFileSync } from "node:fs";
import { readGltfMemory } from "../reader.js";
import {
  addSquare,
  BLUE,
  expectQuarters,
  GREEN,
  quartersPng,
  RED,
  requiring,
  show,
  SQUARE,
  WHITE,
} from "./flat-models.js";

/** `quarters()`, as make-fixtures.js writes it. */
const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));

/** 4×4 green pixels, lossless. */
const GREEN_WEBP = Buffer.from("UklGRhoAAABXRUJQVlA4TA4AAAAvA8AAAOh/AQrQ/wIAAA==", "base64");

function withSource(name, bytes, fallback) {
  const builder = requiring(name);
  const extensions = { [name]: { source: builder.add("images", { bufferView: builder.view(bytes) }) } };
  const index = fallback ? builder.texture(fallback, { extensions }) : builder.add("textures", { extensions });
  addSquare(builder, { index });
  return builder;
}

describe("KHR_texture_transform", () => {
  test.each([
    [{ offset: [0.5, 0] }, [GREEN, RED, WHITE, BLUE]],
    [{ offset: [0, 1], scale: [1, -1] }, [BLUE, WHITE, RED, GREEN]],
    // The image turns clockwise.
    [{ rotation: Math.PI / 2 }, [BLUE, RED, WHITE, GREEN]],
    // The example in the extension's text: only the lower left quarter.
    [{ offset: [0, 1], rotation: Math.PI / 2, scale: [0.5, 0.5] }, [BLUE, BLUE, BLUE, BLUE]],
    [{ rotation: Math.PI / 2, scale: [1, -1] }, [WHITE, GREEN, BLUE, RED]],
    [{ texCoord: 1 }, [WHITE, BLUE, GREEN, RED]],
  ])("%j", async (KHR_texture_transform, colors) => {
    const builder = requiring("KHR_texture_transform");
    const attributes = {
      TEXCOORD_1: builder.accessor(
        "VEC2",
        SQUARE.uvs.map((value) => 1 - value),
      ),
    };
    addSquare(
      builder,
      { index: builder.texture(quartersPng()), extensions: { KHR_texture_transform } },
      { attributes },
    );
    expectQuarters(await show(builder), colors);
  });
});

test("EXT_texture_webp is preferred to the plain source", async () => {
  const stage = await show(withSource("EXT_texture_webp", GREEN_WEBP, quartersPng()));
  expectQuarters(stage, [GREEN, GREEN, GREEN, GREEN]);
  expect(stage.player.warnings).toEqual([]);
});

describe("KHR_texture_basisu", () => {
  const NAME = "KHR_texture_basisu";

  // ETC1S moves all three channels of a block together, so it cannot hold pure colours exactly.
  test.each([
    ["etc1s", 1, 8],
    ["uastc", 0, 1.5],
    ["uastc-zstd", 2, 1.5],
  ])("%s", async (kind, scheme, steps) => {
    const bytes = fixture(`${kind}.ktx2`);
    expect(bytes.readUInt32LE(44)).toBe(scheme);
    const stage = await show(withSource(NAME, bytes));
    expectQuarters(stage, undefined, steps);
    expect(stage.player.warnings).toEqual([]);
  });

  test("a damaged image gives way to the plain source", async () => {
    const stage = await show(withSource(NAME, fixture("etc1s.ktx2").subarray(0, 120), quartersPng()));
    expectQuarters(stage);
    expect(stage.player.warnings).toEqual([expect.stringMatching(/images\[0\] cannot be decoded.*plain source/)]);
  });

  test("a size that the file cannot account for is not allocated", () => {
    const bytes = fixture("uastc.ktx2");
    for (const offset of [20, 24]) bytes.writeUInt32LE(16384, offset);
    expect(readGltfMemory(withSource(NAME, bytes).glb()).warnings).toEqual([expect.stringMatching(/would expand/)]);
  });

  test("the transcoder survives damage anywhere", () => {
    const pixelsOf = (bytes) => readGltfMemory(withSource(NAME, bytes).glb()).model.images[0].pixels;
    const before = pixelsOf(fixture("etc1s.ktx2"));
    let failures = 0;
    for (let at = 0; at < fixture("etc1s.ktx2").length; at += 13) {
      if (!pixelsOf(fixture("etc1s.ktx2").fill(0xff, at, at + 1))) failures++;
    }
    expect(failures).toBeGreaterThan(0);
    expect(pixelsOf(fixture("etc1s.ktx2"))).toEqual(before);
  });
});
