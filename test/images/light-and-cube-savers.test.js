import { readFileSync } from "node:fs";
import { join } from "node:path";
import { FloatType } from "three";
import { HDRLoader } from "three/addons/loaders/HDRLoader.js";
import { makeFolder } from "../support/cli.js";
import { writeHdr } from "../support/hdr.js";
import { startStage } from "../support/stage.js";

const readWithThree = (bytes) => new HDRLoader().setDataType(FloatType).parse(new Uint8Array(bytes).buffer);
const sixPaths = (extension) => {
  const folder = makeFolder();
  return Array.from({ length: 6 }, (_, face) => join(folder, `${face}.${extension}`));
};

test.each([3, 400])("an HDR image %d wide is saved with every pixel", async (width) => {
  const { HDRImageLoader, HDRImageSaver } = (await startStage()).engine;
  const original = writeHdr(width, 2, (x, y) => (x > 200 ? [0, 0, 0] : [1.3 ** (x % 40), y / 2, 0.25]));
  const [path] = sixPaths("hdr");
  expect(HDRImageSaver.saveFile(HDRImageLoader.loadMemory(original), path)).toBe(true);
  expect(readWithThree(readFileSync(path))).toMatchObject({ width, height: 2, data: readWithThree(original).data });
  expect(HDRImageLoader.loadFile(path).width).toBe(width);
});

test("cubes are saved as their six faces", async () => {
  const stage = await startStage();
  const { HDRImageLoader, HDRImageSaver, imageLoader, imageSaver } = stage.engine;
  const [given, saved, savedLight] = ["png", "png", "hdr"].map(sixPaths);
  given.forEach((path, face) =>
    imageSaver.saveFile(
      stage.image(3, 3, (x, y) => [40 * face, 90 * x, 90 * y, 255]),
      path,
    ),
  );
  const cube = imageLoader.loadCubeFromFile(given);
  expect(imageSaver.saveCubeToFile(cube, ...saved)).toBe(true);
  expect(saved.map((path) => readFileSync(path))).toEqual(given.map((path) => readFileSync(path)));

  const faces = given.map((_, face) => writeHdr(3, 3, (x, y) => [face + 1, x, y]));
  expect(HDRImageSaver.saveCubeToFile(HDRImageLoader.loadCubeFromMemory(faces), savedLight)).toBe(true);
  expect(savedLight.map((path) => readWithThree(readFileSync(path)).data)).toEqual(
    faces.map((face) => readWithThree(face).data),
  );

  expect(() => imageSaver.saveCubeToFile(cube, saved[0])).toThrow("the number of faces must be 6");
  expect(() => HDRImageSaver.saveCubeToFile(cube, savedLight)).toThrow("must be an HDRCubeImage");
  expect(stage.engine.getGLError()).toBe(0);
});
