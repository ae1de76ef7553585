import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { PNG } from "pngjs";
import { addSquare, SQUARE } from "../gltf/extensions/flat-models.js";
import { makeFolder } from "../support/cli.js";
import { GltfBuilder } from "../support/gltf-builder.js";
import { loadSource } from "../support/source.js";
import { expectColor, startStage, toLinear } from "../support/stage.js";
import { noiseBlocks, packBlock, writeDds } from "./dds-writer.js";

const { decodeBlocks } = loadSource("common/images/blocks/decode.ts");
const { encodeHdr } = loadSource("common/images/write-hdr.ts");

const [RED, GREEN] = [0xf800, 0x07e0];
const bc1 = (color, indices = 0) => packBlock([color, 16], [color, 16], [indices, 32]).slice(0, 8);
const bc4 = (value) => [value, value, 0, 0, 0, 0, 0, 0];

test("blocks stay compressed, and without the driver decode to what it makes of them", () => {
  const [width, height] = [254, 255];
  const formats = ["BC1", "BC2", "BC3", "BC4", "BC5", "BC6H", "BC7"];
  const blocks = formats.map((format) => ({ format, width, height, bytes: noiseBlocks(format, width, height) }));
  const folder = makeFolder(
    Object.fromEntries(blocks.map(({ format, bytes }) => [format, writeDds(format, width, height, bytes)])),
  );
  // Other tests hide BPTC from the engine.
  const env = { ...process.env, MESA_EXTENSION_OVERRIDE: "" };
  const script = fileURLToPath(new URL("dds-on-driver.js", import.meta.url));
  const { sent, glError } = JSON.parse(
    execFileSync(process.execPath, [script, ...formats.map((format) => join(folder, format))], { env }),
  );
  expect(glError).toBe(0);

  blocks.forEach((picture, i) => {
    const { format, bytes } = picture;
    // As colours, the two formats for data are unpacked.
    if (!/BC[45]/.test(format)) expect([format, sent[i] / bytes.length]).toEqual([format, expect.closeTo(1, 1)]);
    const ours = decodeBlocks(picture);
    if (format === "BC6H") {
      expect(readFileSync(join(folder, "BC6H.out.hdr")).equals(encodeHdr(ours, width, height))).toBe(true);
      return;
    }
    const { data } = PNG.sync.read(readFileSync(join(folder, `${format}.out.png`)));
    // BC5's blue magnifies a step of the others. Only BC7 lays down how to round, and Mesa truncates twice.
    const worst = data.reduce(
      (most, byte, at) => (format === "BC5" && at % 4 === 2 ? most : Math.max(most, Math.abs(byte - ours[at]))),
      0,
    );
    expect([format, worst <= (format === "BC7" ? 0 : 2)]).toEqual([format, true]);
  });
});

test.each([
  [220, 10, [220, 10, 190, 160, 130, 100, 70, 40]],
  [10, 210, [10, 210, 50, 90, 130, 170, 0, 255]],
])("a channel from %d to %d has exactly the format's steps", (from, to, steps) => {
  const bytes = Uint8Array.from(packBlock([from, 8], [to, 8], ...steps.map((_, index) => [index, 3])));
  const texels = decodeBlocks({ format: "BC4", width: 4, height: 2, bytes });
  expect(steps.map((_, texel) => texels[4 * texel])).toEqual(steps);
});

async function showing(file) {
  const stage = await startStage({ width: 16, height: 16 });
  stage.image = stage.engine.DDSImageLoader.loadMemory(file);
  stage.plane = Object.assign(stage.add("Plane", 4, 4), { unlit: true }).setColorTexture(stage.image);
  await stage.draw();
  return stage;
}

const ORANGE = [255, 130, 0].map(toLinear);
const bc7 = packBlock([64, 7], [127, 7], [127, 7], [65, 7], [65, 7], [0, 14], [127, 7], [127, 7]);

test.each([
  ["DXT1", 4, 8, [...bc1(0xfc00), ...bc1(GREEN)], ORANGE, [0, 1, 0]],
  ["BC7", 4, 4, bc7, [254, 130, 0].map(toLinear)],
  ["ATI1", 3, 3, bc4(100), toLinear(100)],
  ["BC4S", 4, 4, bc4(0x81), 0],
  ["BGRA", 1, 1, [0, 130, 255, 255], ORANGE],
  [{ flags: 0x40, bits: 16, masks: [RED, GREEN, 31] }, 1, 1, [0, 0xfc], ORANGE],
  [{ flags: 0x20000, bits: 8, masks: [255] }, 1, 1, [100], toLinear(100)],
])("%j shows upright in sRGB", async (format, width, height, data, top, bottom = top) => {
  const stage = await showing(writeDds(format, width, height, data));
  expect([stage.image.width, stage.image.height]).toEqual([width, height]);
  expectColor(stage.at(0, 1.5), top);
  expectColor(stage.at(0, -1.5), bottom);
});

test("the file's own mipmaps are used", async () => {
  const stage = await showing(writeDds("DXT1", 4, 4, [...bc1(RED), ...bc1(GREEN), ...bc1(GREEN)], 3));
  expectColor(stage.at(0, 0), [1, 0, 0]);
  stage.plane.material.map = new stage.engine.Texture(stage.image, { repeat: { x: 64, y: 64 } });
  await stage.draw();
  expectColor(stage.at(0, 0), [0, 1, 0]);
});

test.each([
  ["DXT5", [...bc4(51), ...bc1(RED)], [0.2, 0, 0.8]],
  ["DXT1", bc1(RED, 0xffffffff), [0, 0, 1]],
])("the alpha of %s blends", async (format, data, color) => {
  const stage = await showing(writeDds(format, 4, 4, data));
  stage.scene.background.setColor(0, 0, 1);
  stage.plane.material.transparent = true;
  await stage.draw();
  expectColor(stage.at(0, 0), color);
});

test("a BC5 normal map lights as the three channels that it stands for", async () => {
  const stage = await startStage({ width: 16, height: 16 });
  const { material } = stage.add("Plane", 4, 4);
  stage.sun([1, 0, 1], 2);
  const lit = async (normalMap) => (Object.assign(material, { normalMap }), await stage.draw(), stage.at(0, 0));
  const plain = await lit(stage.image(1, 1, () => [60, 128, 236, 255]));
  const packed = await lit(stage.engine.DDSImageLoader.loadMemory(writeDds("ATI2", 4, 4, [...bc4(60), ...bc4(128)])));
  expectColor(packed, toLinear(plain[0]));
  expect((await lit(null))[0]).toBeGreaterThan(plain[0] + 30);
});

// Ten bits of 462 stand for the half 0x3801, about 0.5; signed, 231 for 0x3811.
test.each([
  ["BC6H", [462, 429, 0]],
  ["BC6HS", [231, 214, 1024 - 231]],
])("%s is a lightmap", async (format, ends) => {
  const stage = await startStage({ width: 16, height: 16 });
  const builder = new GltfBuilder();
  const material = builder.add("materials", {
    pbrMetallicRoughness: { metallicFactor: 0 },
    extensions: { KHR_materials_specular: { specularFactor: 0 } },
  });
  addSquare(builder, undefined, { material, attributes: { TEXCOORD_1: builder.accessor("VEC2", SQUARE.uvs) } });
  const model = stage.engine.gltfLoader.loadModelFromMemory(builder.glb());
  stage.scene.add(model);
  const block = packBlock([3, 5], ...ends.map((end) => [end, 10]));
  model.setLightmap(stage.engine.DDSImageLoader.loadMemory(writeDds(format, 4, 4, block)));
  await stage.draw();
  expectColor(stage.at(0, 0), [0.5, 0.25, 0], 2);
});

test("a faulty file is refused with its cause", async () => {
  const { DDSImageLoader, imageLoader } = (await startStage()).engine;
  const cube = writeDds("DXT1", 4, 4, bc1(RED));
  cube.writeUInt32LE(0xfe00, 112);
  for (const [file, cause] of [
    [writeDds("DXT1", 16385, 4, []), "from 1 to 16384"],
    [writeDds("BGRA", 16384, 16384, []), "truncated"],
    [writeDds("BC6H", 16384, 16384, []), "134217728"],
    [writeDds("DXT1", 4, 4, bc1(RED), 2), "truncated"],
    [writeDds("UYVY", 4, 4, []), "the format UYVY, which is not supported"],
    [cube, "the faces of a cube"],
    [Buffer.from("GIF89a"), "not a DDS texture but a GIF image; load it with imageLoader"],
  ]) {
    expect(() => DDSImageLoader.loadMemory(file)).toThrow(cause);
  }
  expect(() => imageLoader.loadMemory(cube)).toThrow("load it with DDSImageLoader");
});
