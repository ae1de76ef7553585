import { jest } from "@jest/globals";
import { pixelAt } from "../support/player.js";
import { extentOf, flat, isRed, startGui } from "./stage.js";

const ANCHORS = "top-left top top-right left center right bottom-left bottom bottom-right"
  .split(" ")
  .map((name, i) => [name, (i % 3) / 2, Math.floor(i / 3) / 2]);
const RED = { style: flat("#FF0000") };
const boxAt = (left, top, width, height) => [left, top, left + width, top + height];

test.each([
  [120, 80, 1],
  [61, 143, 1],
  [90, 70, 2],
])("an anchored area keeps to its point of a window of %d×%d at ratio %d", async (width, height, pixelRatio) => {
  const { player, area, add, picture } = await startGui({ pixelRatio });
  add("UIPanel", [0, 0, 20, 10], RED);
  area.setSize(20, 10);
  await picture();
  player.resize(width, height);
  for (const [anchor, across, down] of ANCHORS) {
    const [x, y] = [across === 1 ? -3 : 3, down === 1 ? -5 : 5];
    area.setOrigin(x, y).anchor = anchor;
    const expected = boxAt(x + across * (width - 20), y + down * (height - 10), 20, 10);
    expect(extentOf(await picture(), isRed)).toEqual(expected.map((units) => Math.round(units * pixelRatio)));
  }
});

test("an anchored element keeps to its point of its block's client box, as either changes size", async () => {
  const { add, picture } = await startGui({ width: 130, height: 130 });
  const block = add("UIPanel", [10, 20, 0, 0], { style: { cornerRadius: 6 } });
  const box = add("UIPanel", [0, 0, 0, 0], { ...RED, block });
  for (const [i, [anchor, across, down]] of ANCHORS.entries()) {
    const [outer, inner] = [100 - 4 * i, 10 + 2 * i];
    const [x, y] = [across === 1 ? -2 : 2, down === 1 ? -1 : 1];
    block.setSize(outer, 90);
    box.setOrigin(x, y).setSize(inner, 8).anchor = anchor;
    const expected = boxAt(16 + x + across * (outer - 12 - inner), 26 + y + down * (90 - 12 - 8), inner, 8);
    expect(extentOf(await picture(), isRed)).toEqual(expected);
  }
});

test("an anchor places a text as the same alignment does, and a viewer as an element", async () => {
  const { g, area, add, click, picture } = await startGui();
  const label = Object.assign(new g.UIText(), { text: "Hi" }).setOrigin(-4, -2);
  label.setStyle({ colorFg: "#FF0000", alignmentHorizontal: 2, alignmentVertical: 2 });
  area.add(label);
  const aligned = extentOf(await picture(), isRed);
  expect(aligned[0]).toBeGreaterThan(170);
  label.setStyle({ alignmentHorizontal: 1, alignmentVertical: 1 });
  label.anchor = "bottom-right";
  expect(extentOf(await picture(), isRed)).toEqual(aligned);

  const onMouseDown = jest.fn();
  add("UI3DViewer", [-10, 0, 40, 20], { anchor: "right", onMouseDown });
  click(155, 97);
  expect(onMouseDown).toHaveBeenCalledWith(expect.objectContaining({ x: 5, y: 7 }));
});

test.each([
  [200, 100, 1, 2],
  [300, 75, 1, 1.5],
  [50, 140, 1, 0.5],
  [150, 100, 2, 1.5],
])("in %d×%d at ratio %d, a reference size scales by %d what is seen and hit", async (width, height, ratio, scale) => {
  const { player, g, area, add, click, picture } = await startGui({ pixelRatio: ratio });
  const whole = new g.UIArea().setReferenceSize(100, 50);
  const [onPointerDown, onClick] = [jest.fn(), jest.fn()];
  whole.add(add("UIButton", [-4, -2, 20, 12], { ...RED, anchor: "bottom-right", onPointerDown, onClick }));
  g.UIManager.remove(area);
  g.UIManager.add(whole);
  await picture();
  player.resize(width, height);
  const [left, top, right, bottom] = boxAt(width - 24 * scale, height - 14 * scale, 20 * scale, 12 * scale);
  expect(extentOf(await picture(), isRed)).toEqual([left, top, right, bottom].map((units) => units * ratio));
  click(left - 0.5, top + 1);
  click(right + 0.5, top + 1);
  click(left + 1, top - 0.5);
  click(left + 10 * scale, top + 4 * scale);
  expect(onPointerDown.mock.calls).toEqual([[expect.closeTo(10), expect.closeTo(4)]]);
  expect(onClick).toHaveBeenCalledTimes(1);
});

test("a reference size scales an area's own size and origin, times its scale; a side of 0 does not count", async () => {
  const { area, add, picture } = await startGui({ width: 120, height: 80 });
  add("UIPanel", [0, 0, 99, 99], RED);
  area.setSize(20, 10).setOrigin(5, 0).anchor = "left";
  const expectScale = async (scale) =>
    expect(extentOf(await picture(), isRed)).toEqual(boxAt(5 * scale, 40 - 5 * scale, 20 * scale, 10 * scale));
  area.referenceSize = { x: 30, y: 40 };
  await expectScale(2);
  area.referenceSize.y = 0;
  await expectScale(4);
  area.scale = 0.5;
  await expectScale(2);
  area.scale = 1;
  area.referenceSize = null;
  await expectScale(1);
});

describe("a sliced image", () => {
  const partOf = (at, length, before, after) => (at < before ? 0 : at < length - after ? 1 : 2);
  const colorOf = (column, row) => [40 + 100 * column, 40 + 100 * row, 77, 255];

  /** Each of its nine parts has a colour of its own. The borders are 2, 3, 4 and 5 pixels, from the top round. */
  async function startFrame(options) {
    const gui = await startGui({ width: 48, height: 40, ...options });
    const image = new gui.g.Image(11, 9);
    for (let i = 0; i < 99; i++)
      image.data.set(colorOf(partOf(i % 11, 11, 5, 3), partOf((i / 11) | 0, 9, 2, 4)), 4 * i);
    const frame = gui.add("UIImage", [0, 0, 1, 1]);
    frame.setImage(image);
    return { ...gui, frame };
  }

  function expectParts(picture, width, height, [top, right, bottom, left]) {
    const points = Array.from({ length: width * height }, (_, i) => [i % width, Math.floor(i / width)]);
    const expected = points.map(([x, y]) => colorOf(partOf(x, width, left, right), partOf(y, height, top, bottom)));
    expect(points.map(([x, y]) => pixelAt(picture, x, y))).toEqual(expected);
  }

  test.each([
    [1, [2, 3, 4, 5]],
    [2, { top: 2, right: 3, bottom: 4, left: 5 }],
  ])("keeps its borders at ratio %d, and no part bleeds into the next", async (pixelRatio, slice) => {
    const { frame, picture } = await startFrame({ pixelRatio });
    frame.setSize(43, 31).slice = slice;
    const borders = [2, 3, 4, 5].map((border) => border * pixelRatio);
    expectParts(await picture(), 43 * pixelRatio, 31 * pixelRatio, borders);
  });

  test("shrinks borders that do not fit alike, and is stretched whole again after null", async () => {
    const { frame, picture } = await startFrame();
    frame.setSize(30, 3).slice = [2, 3, 4, 5];
    expectParts(await picture(), 30, 3, [1, 3, 2, 5]);
    frame.setSize(44, 36).slice = null;
    expect(pixelAt(await picture(), 15, 4)).toEqual(colorOf(0, 0));
  });
});

test("wrong layout is refused by name, and changes nothing", async () => {
  const { area, add } = await startGui();
  const image = add("UIImage", [0, 0, 9, 9], { anchor: "top", slice: 3 });
  expect(() => (area.anchor = "centre")).toThrow(/UIArea\.anchor: .*"center"/);
  expect(() => (image.anchor = 4)).toThrow("UIImage.anchor");
  expect(() => area.setReferenceSize(NaN, 1)).toThrow("UIArea.setReferenceSize: x must be");
  expect(() => (area.referenceSize = 720)).toThrow("UIArea.referenceSize");
  for (const slice of ["3", [1, 2], NaN, { top: "a" }]) expect(() => (image.slice = slice)).toThrow("UIImage.slice");
  expect(() => (image.slice = { lft: 1 })).toThrow(/lft/);
  expect([area.anchor, image.anchor, image.slice]).toEqual(["top-left", "top", 3]);
});
