/* global document, Image, ImageData, OffscreenCanvas, createImageBitmap, c */
import { pixelAt } from "../support/player.js";
import { openPage, png } from "./support.js";

const [RED, GREEN, BLUE, HIDDEN] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
  [10, 20, 30, 0],
];
const FILES = {
  "a.png": png(2, [RED, GREEN, BLUE, HIDDEN]),
  "a.svg":
    '<svg xmlns="http://www.w3.org/2000/svg" width="4" height="2"><rect width="4" height="2" fill="#00f"/></svg>',
  "bad.png": "no image",
};

const paint = (id, color) =>
  `<script>{const x = ${id}.getContext("2d"); x.fillStyle = "${color}"; x.fillRect(0, 0, 999, 999);}</script>`;

test("the window shows the canvases, stacked and blended over the background", async () => {
  const page = await openPage(`<body style="background:#00f">
    <canvas id=top1 width=8 height=8 style="position:absolute;left:16px;top:16px;z-index:1"></canvas>
    <canvas id=under width=2 height=2 style="width:20px;height:20px"></canvas>
    <canvas id=off style="display:none"></canvas><p style="background:white">Text</p>
    ${paint("top1", "rgba(255,0,0,0.5)")}${paint("under", "#0f0")}${paint("off", "white")}`);
  await page.step();
  const picture = page.readPixels();
  const seen = [
    [2, 2],
    [18, 18],
    [22, 22],
    [40, 40],
  ].flatMap(([x, y]) => pixelAt(picture, x, y));
  const wanted = [GREEN, [128, 127, 0, 255], [128, 0, 127, 255], BLUE].flat();
  expect(Math.max(...seen.map((value, index) => Math.abs(value - wanted[index])))).toBeLessThanOrEqual(1);
});

test("a WebGL canvas is stretched to its box, and its last frame stays", async () => {
  const page = await openPage(`<canvas id=c width=8 height=8 style="width:100%;height:100%"></canvas><script>
    const gl = c.getContext("webgl2");
    gl.clearColor(0.2, 0.4, 0.6, 1); gl.clear(gl.COLOR_BUFFER_BIT);
    gl.enable(gl.SCISSOR_TEST); gl.scissor(0, 4, 4, 4); gl.clearColor(1, 0, 0, 1); gl.clear(gl.COLOR_BUFFER_BIT);
  </script>`);
  await page.step(3);
  const picture = page.readPixels();
  expect([pixelAt(picture, 8, 8), pixelAt(picture, 8, 56)]).toEqual([RED, [51, 102, 153, 255]]);
});

test("images load from files, SVG, data and blobs, and say when they cannot", async () => {
  const page = await openPage("<canvas id=c width=1 height=1></canvas>", FILES);
  const results = await page.run(async () => {
    const context = c.getContext("2d");
    const look = async (src) => {
      const image = Object.assign(new Image(), { src });
      await image.decode();
      context.drawImage(image, 0, 0);
      return [image.naturalWidth, ...context.getImageData(0, 0, 1, 1).data];
    };
    const blob = () => new Promise((resolve) => c.toBlob(resolve));
    const failed = await look("bad.png").catch((error) => error.name);
    return [
      await look("a.png"),
      await look(c.toDataURL()),
      await look("a.svg"),
      await look(URL.createObjectURL(await blob())),
      failed,
    ];
  });
  expect(results).toEqual([[2, ...RED], [1, ...RED], [4, ...BLUE], [1, ...BLUE], "EncodingError"]);
  expect(page.warnings).toEqual([expect.stringContaining("Cannot load /bad.png: ")]);
});

test("createImageBitmap crops, flips, resizes and premultiplies", async () => {
  const page = await openPage("", FILES);
  const results = await page.run(async () => {
    const blob = await (await fetch("a.png")).blob();
    const bytes = async (...args) => [...(await createImageBitmap(...args))[Symbol.for("gameplayer.pixels")]().data];
    return [
      await bytes(blob, { premultiplyAlpha: "none", imageOrientation: "flipY" }),
      await bytes(blob, 1, 0, 1, 3),
      await bytes(blob, 0, 0, 2, 1, { resizeWidth: 4, resizeHeight: 1, resizeQuality: "pixelated" }),
      await bytes(blob, 0, 0, 2, 1, { resizeWidth: 1 }),
      await bytes(new ImageData(new Uint8ClampedArray([200, 100, 0, 51]), 1), { premultiplyAlpha: "premultiply" }),
      await bytes(blob, 0, 0, 0, 1).catch((error) => error.name),
    ];
  });
  expect(results).toEqual([
    [BLUE, HIDDEN, RED, GREEN].flat(),
    [...GREEN, 0, 0, 0, 0, 0, 0, 0, 0],
    [RED, RED, GREEN, GREEN].flat(),
    [128, 128, 0, 255],
    [40, 20, 0, 51],
    "RangeError",
  ]);
});

test("an OffscreenCanvas hands its picture over, and a canvas keeps to one kind of context", async () => {
  const page = await openPage("<canvas id=c></canvas>");
  const results = await page.run(() => {
    const context = new OffscreenCanvas(4, 4).getContext("2d");
    context.fillStyle = "red";
    context.fillRect("0", 0, 4, 4);
    context.fillRect(NaN, 0, 1, 1);
    const bitmap = context.canvas.transferToImageBitmap();
    c.getContext("bitmaprenderer").transferFromImageBitmap(bitmap);
    const huge = Object.assign(document.createElement("canvas"), { width: 1e9, height: 1e9 });
    huge.getContext("2d").fillRect(0, 0, 9, 9);
    return [bitmap.width, context.getImageData(0, 0, 1, 1).data[3], c.getContext("2d"), huge.toDataURL()];
  });
  await page.step();
  expect([results, pixelAt(page.readPixels(), 1, 1)]).toEqual([[0, 0, null, "data:,"], RED]);
});

test("--stats draws its panel over the page", async () => {
  const page = await openPage("", {}, { stats: true, width: 200, height: 80 });
  await page.step();
  const picture = page.readPixels();
  expect([pixelAt(picture, 198, 1), pixelAt(picture, 10, 1)]).toEqual([
    [63, 63, 63, 255],
    [255, 255, 255, 255],
  ]);
});
