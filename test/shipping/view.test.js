import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { PNG } from "pngjs";
import { makeFolder, runCli } from "../support/cli.js";
import { GltfBuilder, TRIANGLE } from "../support/gltf-builder.js";
import { pixelAt, startPlayer } from "../support/player.js";

const VIEWER = fileURLToPath(new URL("../../tools/viewer/main.ts", import.meta.url));

/** A red metal triangle of a size, three sizes from the origin. Its clip "Vanish" scales it to nothing. */
function triangle(size) {
  const builder = new GltfBuilder();
  const material = builder.add("materials", {
    pbrMetallicRoughness: { baseColorFactor: [1, 0, 0, 1], metallicFactor: 1, roughnessFactor: 0.2 },
  });
  const POSITION = builder.accessor(
    "VEC3",
    TRIANGLE.map((value) => value * size),
  );
  const node = builder.meshNode({ attributes: { POSITION }, material }, { translation: [3 * size, 0, 0] });
  const [input, output] = [builder.accessor("SCALAR", [0, 1]), builder.accessor("VEC3", [0, 0, 0, 0, 0, 0])];
  builder.animation("Vanish", [{ node, path: "scale", input, output }]);
  return builder.glb();
}

/** How many pixels are red, and the first and last rows that have one. */
function redIn({ width, data }) {
  const rows = [];
  for (let at = 0; at < data.length; at += 4) if (data[at] > data[at + 1] + 60) rows.push(Math.floor(at / 4 / width));
  return { count: rows.length, top: rows[0], bottom: rows.at(-1) };
}

async function startViewer(model, options, size) {
  const player = await startPlayer({ args: [model, JSON.stringify(options)], ...size });
  await player.load(VIEWER);
  const look = async () => (await player.step(), redIn(player.readPixels()));
  return { player, look };
}

test("view makes a thumbnail of a metal, lit and whole", async () => {
  const cwd = makeFolder({ "a b.glb": triangle(1) });
  const flags = "--headless --size 64x64 --msaa 0 --background 204060 --screenshot a.png".split(" ");
  expect(await runCli(["view", "a b.glb", ...flags], { cwd })).toMatchObject({ status: 0, stderr: "" });
  const picture = PNG.sync.read(fs.readFileSync(path.join(cwd, "a.png")));
  const { top, bottom } = redIn(picture);
  expect(top).toBeGreaterThan(0);
  expect(bottom).toBeLessThan(63);
  expect(bottom - top).toBeGreaterThan(40);
  expect(pixelAt(picture, 63, 0)).toEqual([0x20, 0x40, 0x60, 255]);
});

test("a model of any size fills the picture alike", async () => {
  const sizes = [1, 1e-5, 1e6];
  const folder = makeFolder(Object.fromEntries(sizes.map((size) => [`${size}.glb`, triangle(size)])));
  const counts = [];
  for (const size of sizes) {
    const { look } = await startViewer(path.join(folder, `${size}.glb`), { thumbnail: true });
    counts.push((await look()).count);
  }
  expect(counts[0]).toBeGreaterThan(800);
  for (const count of counts) expect(Math.abs(count - counts[0])).toBeLessThan(10);
});

test("the list picks clips, the wheel zooms, and F frames the model again", async () => {
  const model = path.join(makeFolder({ "a.glb": triangle(1) }), "a.glb");
  const { player, look } = await startViewer(model, {}, { width: 300, height: 200 });
  expect((await look()).count).toBe(0);
  for (const type of ["mouseDown", "mouseUp"]) player.send({ type, x: 60, y: 34 });
  player.send({ type: "keyDown", code: "KeyF" });
  const framed = await look();
  expect(framed.count).toBeGreaterThan(3000);
  player.send({ type: "mouseWheel", x: 280, y: 180, delta: -1200 });
  expect((await look()).count).toBeLessThan(framed.count * 0.8);
  player.send({ type: "keyDown", code: "KeyF" });
  expect(await look()).toEqual(framed);
});

test.each([
  [["none.glb"], 1, /^gameplayer: cannot view none.glb: no such file\n$/],
  [["a.glb", "--headless"], 2, /--headless needs --screenshot/],
  [["a.glb", "--headless", "--screenshot=a.png", "--clip=Run"], 1, /no clip "Run"; its clips are 0 "Vanish"\n$/],
])("view %j fails", async (words, status, message) => {
  const result = await runCli(["view", ...words], { cwd: makeFolder({ "a.glb": triangle(1) }) });
  expect(result).toMatchObject({ status, stderr: expect.stringMatching(message) });
});
