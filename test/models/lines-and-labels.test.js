import { pixelAt } from "../support/player.js";
import { expectColor, startStage } from "../support/stage.js";

let stage;
beforeEach(async () => (stage = await startStage({ width: 128, height: 128, msaa: 0 })));

/** A square whose sides run through the middles of pixels. */
const SIDE = 1 + 1 / 64;
const SQUARE = [-SIDE, -SIDE, 0, SIDE, -SIDE, 0, SIDE, SIDE, 0, -SIDE, SIDE, 0];
const MIDDLES = [
  [0, -SIDE],
  [SIDE, 0],
  [0, SIDE],
  [-SIDE, 0],
];

/** The bounds of what is bright in the red channel, in world units. */
async function ink() {
  const picture = await stage.draw();
  const xs = [];
  const ys = [];
  for (let i = 0; i < 128 * 128; i++) {
    if (pixelAt(picture, i % 128, i >> 7)[0] < 128) continue;
    xs.push(((i % 128) + 0.5) / 32 - 2);
    ys.push(2 - ((i >> 7) + 0.5) / 32);
  }
  return { left: Math.min(...xs), right: Math.max(...xs), bottom: Math.min(...ys), top: Math.max(...ys) };
}

test.each([
  ["strip", [1, 1, 1, 0]],
  ["loop", [1, 1, 1, 1]],
  ["segments", [1, 0, 1, 0]],
])("lines as %s", async (mode, drawn) => {
  const colors = Array(4).fill([1, 0.5, 1]).flat();
  const lines = new stage.engine.Lines(mode).setPoints(SQUARE, colors).setColor(1, 1, 0);
  lines.opacity = 0.5;
  stage.scene.add(lines);
  await stage.draw();
  MIDDLES.forEach((place, i) => expectColor(stage.at(...place), drawn[i] ? [0.5, 0.25, 0] : 0));
});

test("a wireframe shows edges alone, and leaves other models solid", async () => {
  Object.assign(stage.add("Plane", 2 * SIDE, 2 * SIDE), { unlit: true, wireframe: true });
  stage.add("Plane", 0.5, 0.5).setPosition(1.6, 0, 0).unlit = true;
  await stage.draw();
  for (const place of [...MIDDLES, [1.7, -0.1]]) expectColor(stage.at(...place), 1);
  expectColor(stage.at(0.5, 0), 0);
});

test("alphaTest cuts holes in a model that blends", async () => {
  const model = stage.add("Plane", 4, 4).setColorTexture(stage.image(16, 1, (x) => [255, 255, 255, x < 8 ? 51 : 204]));
  Object.assign(model, { unlit: true, transparent: true, alphaTest: 0.5 });
  await stage.draw();
  expectColor(stage.at(-1, 0), 0);
  expectColor(stage.at(1, 0), 0.8);
});

test("a label is sized by its height and placed by its alignment", async () => {
  const label = new stage.engine.Label("H").setStyle({ alignmentHorizontal: 0, alignmentVertical: 3 });
  stage.scene.add(label);
  const small = await ink();
  expect(Math.abs(small.bottom)).toBeLessThan(0.05);
  expect(small.left).toBeGreaterThan(0);
  expect(small.right).toBeLessThan(label.width);
  // A capital takes about six tenths of a line.
  expect(Math.abs(small.top - 0.6)).toBeLessThan(0.12);
  label.height = 2;
  expect((await ink()).top).toBeCloseTo(2 * small.top, 1);
  label.setStyle({ alignmentHorizontal: 1 }).text = "HH";
  const wide = await ink();
  expect(wide.left).toBeCloseTo(-wide.right, 1);
  expect(wide.right).toBeGreaterThan(1.9 * small.right);
  label.setStyle({ colorFg: "#00FF00" });
  expect((await ink()).left).toBe(Infinity);
  expect(() => (label.text = "H".repeat(1000))).toThrow(/Label.text: the text must fit/);
});
