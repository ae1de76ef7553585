import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { waitUntil } from "../support/cli.js";
import { startXvfb } from "../support/xvfb.js";

const FIXTURE = fileURLToPath(new URL("fixtures/keyboard.js", import.meta.url));
/** X's numbers for places on the keyboard. */
const KEYS = { KeyW: 25, KeyY: 29, Digit7: 16, Semicolon: 47, ShiftLeft: 50, ShiftRight: 62, ControlLeft: 37 };

let screen;
const children = [];
afterEach(async () => {
  await Promise.all(children.splice(0).map((child) => child.kill() && once(child, "exit")));
  await screen.stop();
});

async function openWindow(title) {
  const child = spawn(process.execPath, [FIXTURE, title], { env: { ...process.env, ...screen.env } });
  children.push(child);
  const events = [];
  createInterface(child.stdout).on("line", (line) => events.push(JSON.parse(line)));
  const next = (test) => waitUntil(() => events.find(test));
  return { events, next, id: await screen.findWindow(title) };
}

const summary = ({ type, code, key, text, shiftKey, ctrlKey }) =>
  [type, code, key, text, shiftKey && "+shift", ctrlKey && "+ctrl"].filter(Boolean).join(" ");

test("a window gives keys, characters and the clipboard, in a German layout", async () => {
  screen = await startXvfb();
  await screen.run("setxkbmap", "de");
  const [first, second] = await Promise.all([openWindow("first"), openWindow("second")]);
  const down = (code) => ["keydown", KEYS[code]];
  const up = (code) => ["keyup", KEYS[code]];
  const tap = (code) => ["key", KEYS[code]];
  await screen.xdotool(
    ...["windowfocus", "--sync", first.id, ...tap("KeyY"), ...tap("Semicolon")],
    ...[...down("ShiftLeft"), ...tap("Digit7"), ...tap("ShiftRight"), ...up("ShiftLeft")],
    ...[...down("ControlLeft"), ...tap("KeyY"), ...up("ControlLeft"), "key", "F1"],
  );
  await first.next(({ type, code }) => type === "keyUp" && code === "F1");
  expect(first.events.filter((e) => (e.code || e.text) && !e.repeat).map(summary)).toEqual([
    ...["keyDown KeyY z", "char z", "keyUp KeyY z", "keyDown Semicolon ö", "char ö", "keyUp Semicolon ö"],
    ...["keyDown ShiftLeft Shift +shift", "keyDown Digit7 / +shift", "char /", "keyUp Digit7 / +shift"],
    ...["keyDown ShiftRight Shift +shift", "keyUp ShiftRight Shift +shift", "keyUp ShiftLeft Shift"],
    ...["keyDown ControlLeft Control +ctrl", "keyDown KeyY z +ctrl", "keyUp KeyY z +ctrl", "keyUp ControlLeft Control"],
    ...["keyDown F1 F1", "keyUp F1 F1"],
  ]);

  await screen.xdotool(...down("KeyW"));
  await first.next(({ code, repeat }) => code === "KeyW" && repeat);
  first.events.length = 0;
  await screen.xdotool("windowfocus", "--sync", second.id, ...up("KeyW"), "key", "F2");
  await first.next(({ type }) => type === "blur");
  expect(first.events.slice(-2).map(summary)).toEqual(["keyUp KeyW w", "blur"]);
  expect(await second.next(({ code }) => code === "F2")).toMatchObject({ pasted: "Grüße 世界 🎮" });
});
