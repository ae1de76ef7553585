import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { makeFolder, runCli } from "../support/cli.js";
import { startPlayer } from "../support/player.js";

// Never edit this file: every later version must play it.
const VERSION_1 = fileURLToPath(new URL("fixtures/recording-v1.jsonl", import.meta.url));
const HEADER = '{"format":"gameplayer-input","version":1,"width":8,"height":8,"fixedStep":10}\n';
const typed = (frame, text) => `${JSON.stringify({ frame, type: "char", text })}\n`;
const fileWith = (text) => path.join(makeFolder({ "in.jsonl": text }), "in.jsonl");
const FROM_RECORDING = { width: undefined, height: undefined, fixedStep: undefined };

const REPORTER = `for (const name of ["MouseDown", "MouseUp", "MouseMove", "MouseWheel", "KeyDown", "KeyUp", "Char",
    "TouchDown", "TouchMove", "TouchUp"]) gamePlayer.addListener("On" + name, (e) => print(name, e.text ?? e.key ?? e.x));
  setCallback("render", (width, height) => print(now(), width, height));`;

const PAINTER = `const [renderer, scene, camera] = [new GLRenderer(), new Scene(), new PerspectiveCamera()];
  scene.background = new ColorBackground();
  let [red, green] = [0, 0];
  setCallback("OnMouseDown", (e) => (red = e.x / 10));
  setCallback("OnKeyDown", () => (green = now() / 100));
  setCallback("render", () => {
    const blue = Math.random();
    print(red, green, blue);
    scene.background.setColor(red, green, blue);
    renderer.render(scene, camera);
  });`;

async function replay(file, script) {
  const player = await startPlayer({ ...FROM_RECORDING, replay: file });
  await player.loadSource(script);
  await player.play();
  return player;
}

test("replays give the pixels and the random numbers of the run that was recorded", async () => {
  const record = fileWith("");
  const live = await startPlayer({ record, pixelRatio: 2 });
  await live.loadSource(PAINTER);
  await live.step(2);
  live.send({ type: "mouseDown", x: 5, y: 1 });
  await live.step(2);
  live.resize(20, 10);
  live.send({ type: "keyDown", code: "KeyA" });
  await live.step(3);
  const picture = live.readPixels();
  live.close();
  expect(live.printed.at(-1)).toMatch(/^0.5 0.48 0\.\d+$/);
  expect(new Set(live.printed).size).toBe(7);
  for (let run = 0; run < 2; run++) {
    const player = await replay(record, PAINTER);
    expect(player.printed).toEqual(live.printed);
    expect(player.readPixels()).toEqual(picture);
  }
});

test("the command line plays a recording of version 1 to its end", async () => {
  const cwd = makeFolder({ "game.js": `print(Math.random()); ${REPORTER}` });
  const { stdout, ...result } = await runCli(["run", "game.js", "--headless", "--replay", VERSION_1], { cwd });
  expect(result).toMatchObject({ status: 0, stderr: "" });
  expect(stdout.trim().split("\n")).toEqual([
    // The first number of seed 7, which is as much part of the format as the events are.
    "0.13706416846252978",
    ...["MouseMove 3", "0 48 32", "MouseDown 3", "MouseUp 3", "MouseWheel 3", "20 48 32"],
    ...[
      "KeyDown v",
      "KeyUp v",
      "Char ц",
      "40 48 32",
      "TouchDown 5",
      "TouchMove 7",
      "TouchUp 7",
      "60 40 30",
      "80 40 30",
    ],
  ]);
});

test("the event that ends a game is on disk at once, and ends its replay too", async () => {
  const script = 'setCallback("OnChar", () => { throw new Error("boom"); });';
  const record = fileWith("");
  const live = await startPlayer({ record });
  await live.loadSource(script);
  await live.step(2);
  live.send({ type: "char", text: "x" });
  expect(fs.readFileSync(record, "utf8").endsWith(typed(2, "x"))).toBe(true);
  await expect(live.step()).rejects.toThrow("boom");
  await expect(replay(record, script)).rejects.toThrow("boom");
});

test("live input is ignored until the recording ends", async () => {
  const player = await startPlayer({ ...FROM_RECORDING, replay: fileWith(HEADER + typed(0, "recorded")) });
  await player.loadSource(REPORTER);
  player.send({ type: "char", text: "early" });
  await player.step();
  player.send({ type: "char", text: "late" });
  expect(player.printed).toEqual(["Char recorded", "0 8 8", "Char late"]);
});

test("a cut last line is left out with a warning", async () => {
  const player = await replay(fileWith(HEADER + typed(1, "a") + typed(5, "b").slice(0, 15)), REPORTER);
  expect(player.printed).toEqual(["0 8 8", "Char a", "10 8 8"]);
  expect(player.warnings).toEqual([expect.stringMatching(/in\.jsonl:3: the last line is cut short/)]);
});

test.each([
  ["", /:1: this is not an input recording/],
  ['{"asset":{}}\n', /:1: this is not an input recording/],
  [HEADER.replace('"version":1', '"version":99'), /:1: the recording is of version 99/],
  [HEADER.replace('"width":8', '"width":0'), /:1: header.width must be/],
  [`${HEADER}oops\n${typed(0, "a")}`, /:2: the line is not JSON/],
  [`${HEADER}{"frame":0,"type":"wink"}\n`, /:2: event.type must be one of .*'wink'/],
  [`${HEADER}null\n`, /:2: event.frame must be/],
  [HEADER + typed(0, "a") + typed(0, 5), /:3: event.text must be a string/],
  [HEADER + typed(3, "a") + typed(2, "b"), /:3: frame 2 comes after frame 3/],
])("a faulty recording is refused with its line (%#)", async (text, message) => {
  await expect(startPlayer({ replay: fileWith(text) })).rejects.toThrow(message);
});

test("a file that is not a recording is not overwritten", async () => {
  const record = fileWith("precious");
  await expect(startPlayer({ record })).rejects.toThrow("the file exists, and is not a recording");
  expect(fs.readFileSync(record, "utf8")).toBe("precious");
});

test("send completes a key as on a US keyboard", async () => {
  const player = await startPlayer();
  await player.loadSource('setCallback("OnKeyDown", (e) => print(e.code, e.key, e.shiftKey));');
  for (const key of [{ code: "Digit1", shiftKey: true }, { key: "w" }, { key: "Shift" }, { key: "ArrowUp" }]) {
    player.send({ type: "keyDown", ...key });
  }
  expect(player.printed).toEqual(["Digit1 ! true", "KeyW w false", "ShiftLeft Shift true", "ArrowUp ArrowUp false"]);
  expect(() => player.send({ type: "keyDown" })).toThrow("event.code must be a string");
});

test.each([
  [1, "to"],
  [2, "o"],
])("a recording of version %d in which T opens a chat types %j, as when it was played", async (version, text) => {
  const press = (key) => `${JSON.stringify({ frame: 1, type: "keyDown", code: `Key${key.toUpperCase()}`, key })}\n`;
  const events = [..."to"].map((key) => press(key) + typed(1, key)).join("");
  const player = await replay(
    fileWith(HEADER.replace('"version":1', `"version":${version}`) + events),
    `const area = new UIArea();
    globalThis.field = new UILineEdit();
    area.add(field);
    UIManager.add(area);
    setCallback("OnKeyDown", () => field.focus());`,
  );
  expect(player.globals.field.text).toBe(text);
});
