import { jest } from "@jest/globals";
import { pixelAt } from "../support/player.js";
import { extentOf, flat, isRed, startGui } from "./stage.js";

const RED_ACCENT = { ...flat("#0000FF"), colorAccent: "#FF0000" };
const valuesOf = ({ mock }) => mock.calls.map(([value]) => value);
/** A dropdown's list begins 2 units below it and has a margin of 4. A row is 1.8 font sizes. */
const ROW = Math.ceil(1.8 * 17);

describe("a slider", () => {
  test("follows the pointer in steps, from end to end and beyond, and tells each change once", async () => {
    const { add, send, heard } = await startGui();
    const onChange = jest.fn();
    // The knob's middle goes from 20 to 120.
    add("UISlider", [10, 0, 120, 20], { min: -1, max: 1, step: 0.1, value: -1, onChange });
    send("mouseDown", 85, 10);
    for (const x of [86, 55, 199, 150, 0]) send("mouseMove", x, 90);
    send("mouseUp", 0, 90);
    send("mouseMove", 70, 10);
    expect(valuesOf(onChange)).toEqual([0.3, -0.3, 1, -1]);
    expect(heard).toEqual([]);
  });

  test("does not jump when its knob is gripped off centre, and keeps a drag from a scroll viewer", async () => {
    const { add, send } = await startGui();
    const block = add("UIScrollViewer", [0, 0, 200, 99], { style: flat("#888"), contentSize: { x: 200, y: 500 } });
    const slider = add("UISlider", [0, 60, 120, 20], { block, value: 0.5 });
    send("touchDown", 64, 70);
    expect(slider.value).toBe(0.5);
    send("touchMove", 74, 10);
    expect([slider.value, block.scrollPosition.y]).toEqual([0.6, 0]);
  });

  test("takes its numbers in any order, clamps its value, and is silent about what the script sets", async () => {
    const { add } = await startGui();
    const onChange = jest.fn();
    const slider = add("UISlider", [0, 0, 99, 20], { onChange, value: 62, step: 5, min: 10, max: 98 });
    expect(slider.value).toBe(60);
    expect([500, 97, 96, -3].map((value) => Object.assign(slider, { value }).value)).toEqual([98, 98, 95, 10]);
    expect(Object.assign(slider, { max: 0, value: 50 }).value).toBe(10);
    expect(onChange).not.toHaveBeenCalled();
  });

  test("is worked by keys, and comes back from a max that lies between two steps", async () => {
    const { add, press } = await startGui();
    const onChange = jest.fn();
    const slider = add("UISlider", [0, 0, 99, 20], { max: 100, step: 3, onChange });
    slider.focus();
    for (const key of "ArrowLeft ArrowRight PageUp End ArrowRight ArrowLeft PageDown Home".split(" ")) press(key);
    slider.step = 0;
    press("ArrowRight");
    expect(valuesOf(onChange)).toEqual([3, 12, 100, 99, 90, 0, 5]);
  });

  test("shows its knob where its value is", async () => {
    const { add, picture } = await startGui();
    const slider = add("UISlider", [10, 0, 120, 20], { max: 10, style: { colorKnob: "#F00", strokeWidth: 0 } });
    for (const value of [0, 3, 10]) {
      slider.value = value;
      const [left, , right] = extentOf(await picture(), isRed);
      expect((left + right) / 2).toBe(20 + 10 * value);
    }
  });
});

test("a checkbox is ticked by a click on its box or its text, and not by a press that leaves", async () => {
  const { add, click, send, picture } = await startGui();
  const onChange = jest.fn();
  const box = add("UICheckbox", [0, 0, 28, 28], { text: "Sound", style: RED_ACCENT, onChange });
  click(14, 14);
  send("mouseMove", 14, 90);
  expect(extentOf(await picture(), isRed)).toEqual([4, 4, 24, 24]);
  click(60, 14);
  send("mouseMove", 14, 90);
  expect(extentOf(await picture(), isRed)[0]).toBe(Infinity);
  send("mouseDown", 14, 14);
  send("mouseUp", 14, 90);
  box.checked = true;
  box.enabled = false;
  click(14, 14);
  expect([box.checked, valuesOf(onChange)]).toEqual([true, [true, false]]);
});

test.each([1, 2])("a progress bar fills its share at ratio %d, and clamps", async (pixelRatio) => {
  const { add, picture } = await startGui({ width: 120, height: 20, pixelRatio });
  const bar = add("UIProgressBar", [10, 0, 100, 10], { style: RED_ACCENT });
  for (const value of [0.01, 0.37, 1, 1.4]) {
    bar.value = value;
    const expected = [10, 0, 10 + 100 * Math.min(value, 1), 10];
    expect(extentOf(await picture(), isRed)).toEqual(expected.map((units) => units * pixelRatio));
  }
  bar.value = -0.1;
  expect([bar.value, extentOf(await picture(), isRed)[0]]).toEqual([0, Infinity]);
});

describe("a dropdown", () => {
  const options = ["Low", "Medium", "High"];

  test("opens over later areas and beyond its own, and a click picks an option or closes it", async () => {
    const { g, area, add, click, picture, heard } = await startGui();
    const [onChange, onClick] = [jest.fn(), jest.fn()];
    const dropdown = add("UIDropdown", [0, 0, 120, 30], { options, onChange, style: { colorAccent: "#F00" } });
    area.setSize(120, 30);
    click(50, 15);
    const later = new g.UIArea().setSize(200, 200);
    later.add(add("UIButton", [0, 40, 200, 160], { onClick }));
    g.UIManager.add(later);
    expect(isRed(pixelAt(await picture(), 100, 36 + ROW - 8))).toBe(true);
    expect(g.UIManager.areas).toHaveLength(2);
    click(50, 36 + 2 * ROW + 1);
    expect([dropdown.isOpen, dropdown.selected, g.UIManager.focused]).toEqual([false, 2, null]);

    click(50, 15);
    click(50, 36 + 2 * ROW + 1);
    click(50, 15);
    click(180, 180);
    expect([dropdown.isOpen, onChange.mock.calls, onClick.mock.calls, heard]).toEqual([false, [[2, "High"]], [], []]);
  });

  test("opens upwards at the foot of the window, and follows a resize under a reference size", async () => {
    const { player, g, add, click, picture } = await startGui({ width: 200, height: 150, pixelRatio: 2 });
    const whole = new g.UIArea().setReferenceSize(200, 150);
    const dropdown = add("UIDropdown", [0, 0, 120, 30], { options, anchor: "bottom-left" });
    whole.add(dropdown);
    g.UIManager.add(whole);
    click(50, 135);
    player.resize(100, 200);
    await picture();
    click(25, 200 - (30 + 6 + 1.5 * ROW) / 2);
    expect(dropdown.selected).toBe(1);
  });

  test("scrolls a long list to the option that keys or the wheel come to", async () => {
    const { add, press, send, click, picture } = await startGui();
    const many = Array.from({ length: 10_000 }, (_, i) => (i === 7000 ? "Zulu" : `No. ${i}`));
    const dropdown = add("UIDropdown", [0, 0, 120, 30], { options: many, style: { colorAccent: "#F00" } });
    dropdown.focus();
    const pick = (...keys) => (keys.forEach((key) => press(key)), dropdown.selected);
    expect(pick("Enter", "End", "ArrowUp")).toBe(0);
    const picked = await picture();
    expect(isRed(pixelAt(picked, 100, 196 - ROW - 8))).toBe(true);
    expect(pick("Enter")).toBe(9998);
    expect(pick(" ", "z", "PageDown", " ")).toBe(7008);
    expect(pick("Enter", "Home", "Escape")).toBe(7008);
    pick("Enter", "Home");
    send("mouseWheel", 50, 60, { delta: -240 });
    click(50, 40);
    expect(dropdown.selected).toBe(Math.floor((96 + 4) / ROW));
  });

  test.each([
    ["hidden", ({ dropdown }) => (dropdown.visible = false)],
    ["disposed", ({ dropdown }) => dropdown.dispose()],
    ["given other options", ({ dropdown }) => (dropdown.options = ["Only"])],
    ["taken off the screen", ({ g }) => g.UIManager.clear()],
  ])("leaves no list behind once it is %s", async (_, change) => {
    const { g, add, click, picture, heard } = await startGui();
    const dropdown = add("UIDropdown", [0, 0, 120, 30], { options });
    const before = pixelAt(await picture(), 100, 80);
    click(50, 15);
    expect(pixelAt(await picture(), 100, 80)).not.toEqual(before);
    change({ g, dropdown });
    expect(pixelAt(await picture(), 100, 80)).toEqual(before);
    click(100, 80);
    expect(heard).toEqual(["MouseDown", "MouseUp"]);
  });

  test("takes `selected` before its options, and keeps it within them", async () => {
    const { add, click } = await startGui();
    const dropdown = add("UIDropdown", [0, 0, 120, 30], { selected: 2 });
    click(50, 15);
    expect([dropdown.selected, dropdown.isOpen]).toEqual([-1, false]);
    expect(Object.assign(dropdown, { options }).selected).toBe(2);
    expect(Object.assign(dropdown, { options: ["a", "b"] }).selected).toBe(1);
  });
});

test.each([
  ["UISlider", { value: 0.5, min: 0, max: 1, step: 0.1 }, { value: 0.7 }],
  ["UICheckbox", { checked: true, text: "a" }, { checked: false }],
  ["UIDropdown", { options: ["a", "b"], selected: 1 }, { selected: 0 }],
  ["UIProgressBar", { value: 1.5, anchor: "left" }, { value: 0.5 }],
])("a %s in a menu is painted once for each change, and for nothing else", async (kind, same, other) => {
  const { player, g, area, add } = await startGui({ width: 64, height: 64 });
  const widget = add(kind, [0, 0, 60, 28], same);
  area.setReferenceSize(200, 200).focusFirst();
  async function paints(change) {
    let count = 0;
    for (let frame = 0; frame < 4; frame++) {
      change();
      await player.step();
      count += Number(g.gamePlayer.stats.guiPaintMs > 0);
    }
    return count;
  }
  await player.step();
  expect(await paints(() => Object.assign(widget, structuredClone(same)))).toBe(0);
  expect(await paints(() => Object.assign(widget, other))).toBe(1);
  expect(await paints(() => widget.setStyle({ colorAccent: "red" }))).toBe(1);
  area.visible = false;
  expect(await paints(() => Object.assign(widget, same))).toBe(0);
  expect(await paints(() => (area.visible = true))).toBe(1);
});

test("wrong values are refused by name, and change nothing", async () => {
  const { g, player } = await startGui();
  const wrong = {
    UISlider: { value: NaN, min: "0", max: Infinity, step: null },
    UICheckbox: { checked: "yes", text: {} },
    UIDropdown: { options: ["a", null], selected: "High" },
    UIProgressBar: { value: NaN },
  };
  for (const [kind, values] of Object.entries(wrong)) {
    const widget = new g[kind]();
    for (const [name, value] of Object.entries(values)) {
      const before = widget[name];
      expect(() => (widget[name] = value)).toThrow(`${kind}.${name}`);
      expect(widget[name]).toBe(before);
    }
    expect(() => widget.setStyle({ colorAccent: "rod" })).toThrow(`${kind}.setStyle: colorAccent must be`);
  }
  new g.UISlider().setStyle({ colour: "red" });
  expect(player.warnings).toEqual([expect.stringContaining('there is no "colour"')]);
});
