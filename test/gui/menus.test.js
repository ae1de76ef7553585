import { jest } from "@jest/globals";
import { seeded } from "../support/seeded.js";
import { startGui } from "./stage.js";

const KEYS = { up: "ArrowUp", down: "ArrowDown", left: "ArrowLeft", right: "ArrowRight", ok: "Enter", back: "Escape" };
const BUTTONS = { up: 12, down: 13, left: 14, right: 15, ok: 0, back: 1 };
const TILTS = { up: [0.2, -0.9], down: [-0.2, 0.9], left: [-0.9, 0.2], right: [0.9, -0.2] };

function sendPad(player, button, stick = [0, 0]) {
  const buttons = Array.from({ length: 17 }, (_, i) => Number(i === button));
  player.send({ type: "gamepad", axes: [...stick, 0, 0], buttons });
}

const DEVICES = {
  keys: (player, name, isDown) => player.send({ type: isDown ? "keyDown" : "keyUp", code: KEYS[name] }),
  "D-pad": (player, name, isDown) => sendPad(player, isDown && BUTTONS[name]),
  stick: (player, name, isDown) =>
    isDown && TILTS[name] ? sendPad(player, undefined, TILTS[name]) : DEVICES["D-pad"](player, name, isDown),
};

async function startMenu(device = "keys") {
  const gui = await startGui({ width: 32, height: 32, fixedStep: 50 });
  const hold = (name, isDown = true) => DEVICES[device](gui.player, name, isDown);
  /** Presses each in turn, and returns where among `elements` the focus was after each. */
  const use = (names, elements = gui.area.elements) =>
    names.split(" ").map((name) => {
      for (const isDown of [true, false]) hold(name, isDown);
      return elements.indexOf(gui.g.UIManager.focused);
    });
  const column = (count, more) =>
    Array.from({ length: count }, (_, i) => gui.add("UIButton", [0, 30 * i, 90, 25], more));
  return { ...gui, hold, use, column };
}

describe.each(Object.keys(DEVICES))("by %s", (device) => {
  test("every kind of element is reached and worked", async () => {
    const { area, add, use, heard } = await startMenu(device);
    const [onClick, onSubmit] = [jest.fn(), jest.fn()];
    const row = (kind, index, more) => add(kind, [0, 28 * index, 90, 25], more);
    row("UIButton", 0, { onClick });
    const slider = row("UISlider", 1, { step: 0.1 });
    const checkbox = row("UICheckbox", 2);
    const dropdown = row("UIDropdown", 3, { options: ["a", "b", "c"] });
    row("UILineEdit", 4, { text: "name", onSubmit });
    const knob = row("UIDraggable", 5, { originMin: { x: 0, y: 140 }, originMax: { x: 100, y: 140 } });
    const list = row("UIScrollViewer", 6, { contentSize: { x: 50, y: 115 } });
    row("UIProgressBar", 0);
    area.scale = 0.15;
    area.focusFirst();
    expect(use("ok down right right right left ok down ok")).toEqual([0, 1, 1, 1, 1, 1, 1, 2, 2]);
    expect(use("down ok down down ok ok up back")).toEqual(Array(8).fill(3));
    expect(use("down ok down right right down down down down down")).toEqual([4, 4, 5, 5, 5, 6, 6, 6, 6, 0]);
    expect([onClick.mock.calls, onSubmit.mock.calls]).toEqual([[[]], [["name"]]]);
    expect([slider.value, checkbox.checked, dropdown.selected, knob.value.x]).toEqual([0.2, true, 2, 0.1]);
    expect([list.scrollPosition.y, heard]).toEqual([100, []]);
  });

  test("the focus goes by place in a grid, comes round, and passes over what is disabled or hidden", async () => {
    const { area, add, use } = await startMenu(device);
    const cells = [];
    for (const i of [0, 7, 2, 4, 8, 1, 5, 3, 6]) cells[i] = add("UIButton", [50 * (i % 3), 40 * ((i / 3) | 0), 45, 35]);
    area.focusFirst();
    expect(use("right down right right up up left", cells)).toEqual([1, 4, 5, 3, 0, 6, 8]);
    cells[5].enabled = cells[1].visible = false;
    expect(use("left up left up", cells)).toEqual([7, 4, 3, 0]);
    expect(use("right", cells)).toEqual([2]);
  });

  test("a long list is scrolled to each row before the focus leaves it", async () => {
    const { area, add, use, column } = await startMenu(device);
    const style = { cornerRadius: 0 };
    const block = add("UIScrollViewer", [0, 0, 99, 60], { style, contentSize: { x: 99, y: 175 } });
    const stops = [...column(6, { block }), add("UIButton", [0, 65, 90, 25])];
    area.focusFirst();
    expect(use("down down down", stops)).toEqual([1, 2, 3]);
    expect(block.scrollPosition.y).toBe(90 + 25 - 60);
    expect(use("down down down up", stops)).toEqual([4, 5, 6, 5]);
  });

  test("a button with onLongPress tells a tap from a hold", async () => {
    const { player, area, column, use, hold } = await startMenu(device);
    const calls = [];
    column(1, { onClick: () => calls.push("click"), onLongPress: () => calls.push("long") });
    area.focusFirst();
    use("ok");
    hold("ok");
    await player.step(12);
    hold("ok", false);
    expect(calls).toEqual(["click", "long"]);
  });

  test("the latest menu that shows has the focus, and the one beneath gets it back where it was", async () => {
    const { player, g, area, add, column, use } = await startMenu(device);
    const dialog = Object.assign(new g.UIArea().setSize(99, 99), { onCancel: () => dialog.dispose() });
    const stops = [...column(3), add("UIButton", [0, 0, 9, 9])];
    dialog.add(stops[3]);
    stops[1].onClick = () => (g.UIManager.add(dialog), dialog.focusFirst());
    area.focusFirst();
    expect(use("down ok down up back", stops)).toEqual([1, 3, 3, 3, -1]);
    await player.step();
    expect(g.UIManager.focused).toBe(stops[1]);
    stops[1].enabled = false;
    await player.step();
    expect(g.UIManager.focused).toBe(stops[2]);
  });
});

test("down goes through each column of sliders in turn", async () => {
  const { area, add, use } = await startMenu();
  for (let i = 0; i < 6; i++) add("UISlider", [60 * (i % 3), 30 * Math.floor(i / 3), 50, 25]);
  area.focusFirst();
  expect(use("down down down down down down")).toEqual([3, 1, 4, 2, 5, 0]);
});

test("wandering by arrows reaches every element of 200 random layouts, of which half are sliders", async () => {
  const { area, add, use } = await startMenu();
  const random = seeded(15);
  const below = (limit) => Math.floor(random() * limit);
  for (let round = 0; round < 200; round++) {
    area.clear();
    const box = () => [below(150), below(180), 10 + below(60), 10 + below(20)];
    const elements = Array.from({ length: 2 + below(9) }, () => add(below(2) ? "UISlider" : "UIButton", box()));
    area.focusFirst();
    const reached = new Set([0]);
    for (let press = 0; press < 5000 && reached.size < elements.length; press++) {
      reached.add(use(Object.keys(TILTS)[below(4)])[0]);
    }
    expect([round, [...reached].sort()]).toEqual([round, [...elements.keys()]]);
  }
});

test("the game has the keys before focusFirst, while the menu is hidden, and after blur", async () => {
  const { area, column, use, press, heard } = await startMenu();
  column(2);
  const hears = (act) => (act(), heard.splice(0).length > 0);
  expect(hears(() => use("down"))).toBe(true);
  area.focusFirst();
  expect([hears(() => use("down ok")), hears(() => press("w")), hears(() => use("back"))]).toEqual([false, true, true]);
  area.onCancel = () => (area.visible = false);
  expect([hears(() => use("back")), hears(() => use("down"))]).toEqual([false, true]);
  area.visible = true;
  expect(hears(() => use("down"))).toBe(false);
  area.blur();
  expect(hears(() => use("down"))).toBe(true);
});

test("a key that was held as the menu came up neither moves it nor sticks in the game", async () => {
  const { player, g, area, column, hold } = await startMenu();
  const [first] = column(2);
  hold("down");
  area.focusFirst();
  player.send({ type: "keyDown", code: "ArrowDown", repeat: true });
  hold("down", false);
  expect([g.UIManager.focused === first, g.gamePlayer.isKeyDown("ArrowDown")]).toEqual([true, false]);
});

test("a click in a menu moves the focus, and one beside it does not lose it", async () => {
  const { area, column, click, use } = await startMenu();
  column(4);
  area.focusFirst();
  click(10, 40);
  click(150, 150);
  expect(use("down")).toEqual([2]);
});

test("a direction held on a gamepad repeats after 400 ms, every 100 ms, and stops at the end", async () => {
  const { player, g, area, column, hold } = await startMenu("stick");
  const buttons = column(5);
  area.focusFirst();
  await player.step();
  hold("down");
  const seen = [];
  for (let frame = 0; frame < 16; frame++) {
    await player.step();
    seen.push(buttons.indexOf(g.UIManager.focused));
  }
  expect(seen.join("")).toBe("1111111223344444");
});

test("the game does not see what a menu takes from a gamepad, even if that closes it", async () => {
  const { player, g, area, column } = await startMenu();
  column(2, { onClick: () => (area.visible = false) });
  function seen(button, stick) {
    sendPad(player, button, stick);
    const [{ axes, buttons }] = g.gamePlayer.getGamepads();
    return [buttons.findIndex(({ pressed }) => pressed), axes[1]];
  }
  area.focusFirst();
  expect(seen(9, [0, 1])).toEqual([9, 0]);
  expect(seen(0)).toEqual([-1, 0]);
  expect(seen(0, [0, 1])).toEqual([-1, 1]);
  seen();
  expect(seen(0)).toEqual([0, 0]);
});
