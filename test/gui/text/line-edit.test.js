import { ADVANCE, inkOf, startText } from "./support.js";

/** Where the caret is seen after so many columns of the monospaced font. */
const column = (count) => 8 + count * 20 * ADVANCE;

async function startEdit(text) {
  const stage = await startText();
  const edit = stage.add("UILineEdit", text, { colorFg: "#00FF0000", colorBg: "#000000" });
  edit.setSize(200, 40);
  edit.focus();
  await stage.draw();
  const send = async (...events) => {
    for (const event of events) stage.player.send(event);
    return stage.draw();
  };
  const keyEvent = (name) => ({
    type: "keyDown",
    key: name.split("+").at(-1),
    ctrlKey: name.includes("Ctrl+"),
    shiftKey: name.includes("Shift+"),
  });
  return {
    ...stage,
    edit,
    send,
    press: (...names) => send(...names.map(keyEvent)),
    type: (typed) => send(...[...typed].map((character) => ({ type: "char", text: character }))),
    click: (x, clicks = 1) => send(...["mouseDown", "mouseUp"].map((type) => ({ type, x, y: 20, clicks }))),
    selected: () => edit.text.slice(edit.selection.start, edit.selection.end),
  };
}

// The text is transparent, which leaves the caret as all that is red.
const caretOf = (picture) => inkOf(picture, (red) => red > 250)?.[0];

test("Backspace and Delete take a whole grapheme", async () => {
  const { edit, press } = await startEdit("🇫🇷ae\u0301👨‍👩‍👧");
  for (const [keys, left] of [
    [["Backspace"], "🇫🇷ae\u0301"],
    [["Backspace"], "🇫🇷a"],
    [["Home", "Delete"], "a"],
  ]) {
    await press(...keys);
    expect(edit.text).toBe(left);
  }
});

test("typing, words, the clipboard, undo and callbacks, and the game gets no keys", async () => {
  const { edit, engine, press, selected, type } = await startEdit("");
  const calls = [];
  engine.setCallback("OnKeyDown", () => calls.push("game"));
  edit.onSubmit = (text) => calls.push(text);
  await type("one two three");
  await press("Ctrl+ArrowLeft", "Ctrl+Shift+ArrowLeft");
  expect(selected()).toBe("two ");
  await press("Ctrl+x", "Home", "Ctrl+v", "Enter");
  expect(calls).toEqual(["two one three"]);
  edit.onChange = (text) => calls.push(text);
  await press("Ctrl+z", "Ctrl+z", "Ctrl+z", "Ctrl+y", "Ctrl+Backspace", "Ctrl+a", "Delete", "Delete");
  expect(calls.slice(1)).toEqual(["one three", "one two three", "one two ", "one two three", "one two ", ""]);
});

test("clicks and drags select, and the selection is painted over its columns", async () => {
  const { click, selected, send } = await startEdit("one two three");
  expect(caretOf(await click(column(2.6)))).toBe(Math.round(column(3)));
  await click(column(6.9), 2);
  expect(selected()).toBe("two");
  await click(column(1), 3);
  expect(selected()).toBe("one two three");
  const picture = await send(
    { type: "mouseDown", x: column(9), y: 20 },
    { type: "mouseMove", x: column(2), y: 90 },
    { type: "mouseUp", x: column(2), y: 90 },
  );
  expect(selected()).toBe("e two t");
  const [left, , right] = inkOf(picture, (red, green, blue, y) => y === 20 && (red > 250 || (blue > 50 && blue < 200)));
  expect([left, right]).toEqual([2, 9].map((count) => Math.round(column(count))));
});

test("arrows step through mixed directions in the order in which they are seen", async () => {
  const { edit, press } = await startEdit("ab سلم cd");
  await press("Home");
  const offsets = [];
  for (let count = 1; count <= 9; count++) {
    expect(caretOf(await press("ArrowRight"))).toBe(Math.round(column(count)));
    offsets.push(edit.selection.start);
  }
  expect(offsets).toEqual([1, 2, 3, 5, 4, 3, 7, 8, 9]);
});

test("right-to-left text starts at the right", async () => {
  const { press } = await startEdit("سلم");
  expect(caretOf(await press("Home"))).toBe(192);
  expect(caretOf(await press("End"))).toBe(Math.round(192 - 60 * ADVANCE));
});

test("long text scrolls to the caret, which blinks", async () => {
  const { click, draw, edit, player, press } = await startEdit("x".repeat(300));
  expect(caretOf(await press("End"))).toBe(192);
  await click(192 - 40 * ADVANCE);
  expect(edit.selection.start).toBe(298);
  expect(caretOf(await press("Home"))).toBe(8);
  await player.step(35);
  expect(caretOf(await draw())).toBeUndefined();
  await player.step(30);
  expect(caretOf(await draw())).toBe(8);
});

test("a callback may dispose the line edit", async () => {
  const { draw, edit, type } = await startEdit("");
  edit.onChange = () => edit.dispose();
  await type("ab");
  expect(caretOf(await draw())).toBeUndefined();
  expect(() => edit.text).toThrow("UILineEdit has been disposed");
});
