import { readFileSync } from "node:fs";
import { join } from "node:path";
import jpeg from "jpeg-js";
import { readPng } from "../support/compare.js";
import { largestDifference, pixelsOf, useImageFolder } from "./images.js";

const files = useImageFolder();

const [WIDTH, HEIGHT] = [21, 10];
const gradient = (alphaAt) => pixelsOf(WIDTH, HEIGHT, (x, y) => [x * 6, 50 + y * 9, 200 - x * 3, alphaAt(x)]);
const TRANSLUCENT = gradient((x) => x * 12);

function save(pixels, name) {
  const image = new files.engine.Image(WIDTH, HEIGHT);
  image.data.set(pixels);
  const path = join(files.folder, name);
  files.engine.imageSaver.saveFile(image, path);
  return path;
}

test("PNG is lossless, to another decoder", () => {
  const { width, data } = readPng(save(TRANSLUCENT, "a.png"));
  expect([width, Array.from(data)]).toEqual([WIDTH, TRANSLUCENT]);
});

test("WebP is lossless, down to the colour of transparent pixels", () => {
  const path = save(TRANSLUCENT, "a.webp");
  expect(readFileSync(path).toString("latin1", 8, 12)).toBe("WEBP");
  expect(Array.from(files.engine.imageLoader.loadFile(path).data)).toEqual(TRANSLUCENT);
});

test.each(["a.jpg", "a.JPEG"])("%s is a JPEG close to the picture, to another decoder", (name) => {
  const opaque = gradient(() => 255);
  expect(largestDifference(jpeg.decode(readFileSync(save(opaque, name))).data, opaque)).toBeLessThanOrEqual(6);
});

test("an unknown extension is refused", () => {
  expect(() => save(TRANSLUCENT, "a.gif")).toThrow(/png/i);
});
