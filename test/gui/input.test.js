import { jest } from "@jest/globals";
import { startGui } from "./stage.js";

test("a click needs press and release on the topmost button that can be reached", async () => {
  const { add, click, send, heard } = await startGui();
  const [under, over] = [jest.fn(), jest.fn()];
  add("UIButton", [0, 0, 100, 40], { onClick: under });
  const block = add("UIBlock", [0, 0, 50, 100]);
  const top = add("UIButton", [0, 0, 100, 40], { block, onClick: over });
  add("UIImage", [0, 0, 30, 30], { block: top });
  const counts = () => [under.mock.calls.length, over.mock.calls.length];
  click(49, 20);
  click(10, 10);
  expect(counts()).toEqual([0, 2]);
  click(50, 20);
  expect(counts()).toEqual([1, 2]);
  send("mouseDown", 10, 10);
  send("mouseUp", 150, 150);
  block.enabled = false;
  click(10, 10);
  expect(counts()).toEqual([1, 2]);
  block.visible = false;
  for (const type of ["touchDown", "touchUp"]) send(type, 10, 10);
  expect([counts(), heard]).toEqual([[2, 2], []]);
});

test("a drag stays with whoever got the press", async () => {
  const { area, add, send, heard } = await startGui();
  area.scale = 2;
  const onPointerMove = jest.fn();
  add("UIPanel", [10, 10, 20, 20], { onPointerMove });
  const drag = (from, to) => [send("mouseDown", from, from), send("mouseMove", to, to), send("mouseUp", to, to)];
  drag(30, 100);
  expect([heard, onPointerMove.mock.calls]).toEqual([[], [[40, 40]]]);
  drag(100, 30);
  expect(heard).toEqual(["MouseDown", "MouseMove", "MouseUp"]);
  expect(onPointerMove).toHaveBeenCalledTimes(1);
});

test("a press of half a second is long, and no click", async () => {
  const { player, add, send } = await startGui({ fixedStep: 100 });
  const calls = [];
  add("UIButton", [0, 0, 50, 50], { onClick: () => calls.push("click"), onLongPress: () => calls.push("long") });
  await player.step();
  for (const frames of [3, 8]) {
    send("mouseDown", 9, 9);
    await player.step(frames);
    send("mouseUp", 9, 9);
  }
  expect(calls).toEqual(["click", "long"]);
});

test("scroll viewers nest, and take the wheel, their thumb, and a drag from a button, which coasts", async () => {
  const { player, add, send } = await startGui();
  const outer = add("UIScrollViewer", [0, 0, 200, 110], { contentSize: { x: 190, y: 400 } });
  const inner = add("UIScrollViewer", [0, 0, 100, 110], { block: outer, contentSize: { x: 90, y: 130 } });
  const onClick = jest.fn();
  add("UIButton", [110, 0, 60, 400], { block: outer, onClick });
  const positions = () => [inner.scrollPosition.y, outer.scrollPosition.y];
  send("mouseWheel", 30, 30, { delta: -120 });
  expect(positions()).toEqual([30, 0]);
  send("mouseWheel", 30, 30, { delta: -120 });
  expect(positions()).toEqual([30, 48]);

  outer.setScrollPosition(0, 0);
  send("mouseDown", 192, 10);
  send("mouseUp", 192, 20);
  expect(outer.scrollPosition.y).toBeCloseTo(40);

  await player.step();
  send("mouseDown", 140, 80);
  await player.step(5);
  send("mouseMove", 140, 50);
  send("mouseUp", 140, 50);
  expect(outer.scrollPosition.y).toBeCloseTo(70);
  await player.step(70);
  const rest = outer.scrollPosition.y;
  expect(rest).toBeGreaterThan(150);
  await player.step(2);
  expect([outer.scrollPosition.y, onClick.mock.calls]).toEqual([rest, []]);
});

test("a draggable keeps to its range", async () => {
  const { add, send } = await startGui();
  const onDrag = jest.fn();
  const knob = add("UIDraggable", [10, 5, 20, 20], { originMin: { x: 10, y: 5 }, originMax: { x: 110, y: 5 }, onDrag });
  send("mouseDown", 15, 10);
  for (const x of [40, 190, 195]) send("mouseMove", x, 70);
  expect(onDrag.mock.calls.map(String)).toEqual(["0.25,0", "1,0"]);
  knob.setValue(0.5, 0);
  expect({ ...knob.origin }).toEqual({ x: 60, y: 5 });
});

test("a viewer gets every button, in its own units", async () => {
  const { add, send, heard } = await startGui();
  const onMouseUp = jest.fn();
  add("UI3DViewer", [20, 30, 50, 50], { onMouseUp });
  send("mouseDown", 25, 35, { button: 2 });
  send("mouseUp", 120, 130, { button: 2 });
  expect([heard, onMouseUp.mock.calls]).toMatchObject([[], [[{ x: 100, y: 100, button: 2 }]]]);
});

test("Tab gives buttons Enter and Space, and a click takes no keys from the game", async () => {
  const { add, click, press, heard } = await startGui();
  const calls = [];
  const list = add("UIScrollViewer", [0, 0, 100, 60], { contentSize: { x: 90, y: 200 } });
  for (const i of [0, 1, 2]) {
    add("UIButton", [0, i * 50, 50, 40], { block: list, enabled: i !== 1, onClick: () => calls.push(i) });
  }
  click(20, 20);
  press(" ");
  expect([calls.splice(0), heard.splice(0)]).toEqual([[0], ["KeyDown", "KeyUp"]]);
  for (const key of ["Tab", "Tab", "Enter"]) press(key);
  expect(list.scrollPosition.y).toBe(140 - 50);
  press("Tab", { shiftKey: true });
  press(" ");
  expect([calls.splice(0), heard]).toEqual([[2, 0], []]);
  for (const key of ["w", "Escape", "Enter"]) press(key);
  expect([calls, heard]).toEqual([[], ["KeyDown", "KeyUp", "KeyDown", "KeyUp"]]);
});

test.each(["onPointerDown", "onPointerMove", "onPointerUp", "onClick"])("%s may dispose everything", async (name) => {
  const { player, g, area, add, send, heard } = await startGui();
  const block = add("UIScrollViewer", [0, 0, 100, 50]);
  const button = add("UIButton", [0, 0, 50, 50], { block });
  button[name] = () => [button, block, area].forEach((object) => object.dispose());
  for (const type of ["mouseDown", "mouseMove", "mouseUp"]) {
    send(type, 20, 20);
    await player.step();
  }
  expect([g.UIManager.areas.length, heard]).toEqual([0, []]);
  send("mouseDown", 20, 20);
  expect(heard).toEqual(["MouseDown"]);
});
