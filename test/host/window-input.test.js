import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { makeFolder, runCli, startCli, waitUntil } from "../support/cli.js";
import { startXvfb } from "../support/xvfb.js";

/** X's numbers for places on the keyboard. */
const [ACUTE_IN_GERMAN, KEY_T] = [21, 28];

const CHAT = `
const [area, field] = [new UIArea(), new UILineEdit()];
area.setSize(100, 40);
area.add(field);
UIManager.add(area);
field.onSubmit = (text) => (print("sent", text), (field.text = ""), field.blur());
field.onChange = (text) => print("text", text);
setCallback("OnKeyDown", (e) => (print("key", e.code), e.code === "KeyT" && field.focus()));`;

let screen;
let inputMethod;
afterEach(async () => {
  if (inputMethod?.kill()) await once(inputMethod, "exit");
  await screen.stop();
});

async function play(code, { env, flags = [], title = "game" } = {}) {
  const cwd = makeFolder({ "game.js": `${code}\nrequestAnimationFrame(() => print("ready"));` });
  const args = ["run", "game.js", "--size", "200x150", "--msaa", "0", "--title", title, ...flags];
  const cli = startCli(args, { cwd, env: { ...screen.env, LC_ALL: "C.UTF-8", XMODIFIERS: "@im=none", ...env } });
  await cli.waitForLine("ready");
  const window = await screen.findWindow(title);
  await screen.xdotool("windowfocus", "--sync", window);
  const said = (word) =>
    cli.lines().flatMap((line) => (line.startsWith(`${word} `) ? line.slice(word.length + 1) : []));
  /** Waits for so many lines that begin with a word, and returns the rest of each. */
  const heard = (word, count = 1) =>
    waitUntil(
      () => said(word).length >= count && said(word),
      () => cli.stdout + cli.stderr,
    );
  return { cli, cwd, window, said, heard };
}

test("the key that opens a chat is not typed, however long it is held, nor one that an accent has used up", async () => {
  screen = await startXvfb();
  await screen.run("setxkbmap", "de");
  const { heard, said } = await play(CHAT);
  await screen.xdotool("keydown", KEY_T, "sleep", 0.9, "keyup", KEY_T, "key", "t", "o", "Return");
  await screen.xdotool("key", "t", "a", "b", ACUTE_IN_GERMAN, "BackSpace", "Return");
  await screen.xdotool(
    "key",
    "t",
    "a",
    "b",
    "BackSpace",
    ACUTE_IN_GERMAN,
    "e",
    ACUTE_IN_GERMAN,
    "Return",
    "c",
    "Return",
  );
  expect(await heard("sent", 3)).toEqual(["to", "ab", "aéc"]);
  await screen.xdotool("key", ACUTE_IN_GERMAN, "a");
  await heard("key", 5);
  expect(said("key")).toEqual(["KeyT", "KeyT", "KeyT", "Equal", "KeyA"]);
});

test("uim's Korean has the keys while it composes, and Enter comes after its syllable", async () => {
  screen = await startXvfb();
  const home = makeFolder();
  await screen.run("localedef", "-f", "UTF-8", "-i", "ko_KR", path.join(home, "ko_KR.UTF-8"));
  const korean = { LOCPATH: home, LC_ALL: "ko_KR.UTF-8", XMODIFIERS: "@im=uim" };
  const env = { ...process.env, ...screen.env, ...korean, HOME: home };
  inputMethod = spawn("uim-xim", ["--engine=byeoru"], { env, stdio: "ignore" });
  await waitUntil(async () => (await screen.run("xprop", "-root", "XIM_SERVERS")).includes("uim"));
  const { heard, said } = await play(CHAT, { env: korean });
  const press = (keys) => screen.xdotool("key", ...keys.split(" "));
  await press("t a b BackSpace Left c Return");
  // Shift+Space turns it on. "gks" is 한 and "rmf" is 글, from which Backspace takes the last letter.
  await press("t shift+space g k s r m f BackSpace f Return");
  expect(await heard("sent", 2)).toEqual(["ca", "한글"]);
  expect(said("text")).toEqual(["a", "ab", "a", "ca", "한", "한글"]);
  await press("w");
  expect(await heard("key", 3)).toEqual(["KeyT", "KeyT", "KeyW"]);
});

test("losing the focus releases a held button once, and is told", async () => {
  screen = await startXvfb();
  const other = await play("", { title: "other" });
  await screen.xdotool("windowmove", other.window, 500, 400);
  const { window, heard } = await play(`
    for (const name of ["Down", "Up"]) setCallback("OnMouse" + name, (e) => print("event", name, e.button));
    setCallback("OnFocusChange", (focused) => print("event", focused, gamePlayer.focused));`);
  await screen.xdotool("mousemove", "--window", window, 20, 20, "mousedown", 1, "mousedown", 3);
  await heard("event", 2);
  await screen.xdotool("windowfocus", "--sync", other.window, "mouseup", 1, "windowfocus", "--sync", window);
  await screen.xdotool("mouseup", 3, "click", 2);
  expect(await heard("event", 8)).toEqual([
    "Down 0",
    "Down 2",
    "false false",
    "Up 0",
    "Up 2",
    "true true",
    "Down 1",
    "Up 1",
  ]);
});

test("the wheel turns sideways, for the game and for a scroll viewer", async () => {
  screen = await startXvfb();
  const { window, heard } = await play(`
    const [area, list] = [new UIArea(), new UIScrollViewer()];
    area.setSize(100, 100);
    list.setSize(100, 100);
    list.setContentSize(900, 900).scrollableHorizontal = true;
    area.add(list);
    UIManager.add(area);
    setCallback("OnMouseWheel", (e) => print("wheel", e.deltaX, e.delta, list.scrollPosition.x, list.scrollPosition.y));`);
  const turn = (x, ...buttons) => ["mousemove", "--window", window, x, 50, ...buttons.flatMap((b) => ["click", b])];
  await screen.xdotool(...turn(50, 7, 7, 7, 6), ...turn(150, 6, 7, 4));
  expect(await heard("wheel", 3)).toEqual(["-120 0 96 0", "120 0 96 0", "0 120 96 0"]);
});

test("a script sizes its window and fills the screen, and a replay without a window sees the same", async () => {
  screen = await startXvfb({ dpi: 192 });
  const record = path.join(makeFolder(), "run.jsonl");
  const code = `
    const steps = [
      () => gamePlayer.setSize(160, 120),
      () => (gamePlayer.fullscreen = true),
      () => gamePlayer.setSize(240, 100),
      () => (gamePlayer.fullscreen = false),
    ];
    const tell = (word) => print(word, gamePlayer.width, gamePlayer.height, gamePlayer.fullscreen);
    setCallback("render", () => (tell("frame"), steps.shift()?.(), tell("set")));
    setCallback("OnKeyDown", () => gamePlayer.quit());`;
  const { cli, cwd, window, heard } = await play(code, { flags: ["--record", record, "--fixed-step", "16"] });
  expect((await heard("frame", 5)).slice(0, 5)).toEqual([
    "200 150 false",
    "160 120 false",
    "512 384 true",
    "512 384 true",
    "240 100 false",
  ]);
  expect(await screen.capture(window)).toMatchObject({ width: 480, height: 200 });
  await screen.xdotool("key", "q");
  const { stdout } = await cli.exited;
  expect(await runCli(["run", "game.js", "--headless", "--replay", record], { cwd })).toMatchObject({
    stdout,
    stderr: "",
  });
});

test("the pointer and the icon are the script's", async () => {
  screen = await startXvfb();
  const { window, heard } = await play(`
    const image = new Image(2, 3);
    for (let i = 0; i < 6; i++) image.data.set([i, 0, 200, 255], 4 * i);
    const steps = [
      () => ((gamePlayer.icon = image), (gamePlayer.cursor = { image, x: 1, y: 2 })),
      () => (gamePlayer.cursor = "none"),
      () => ((gamePlayer.pointerLock = true), (gamePlayer.pointerLock = false)),
      () => ((gamePlayer.icon = null), (gamePlayer.cursor = "crosshair")),
    ];
    setCallback("OnKeyDown", () => (steps.shift()(), requestAnimationFrame(() => print("did it"))));`);
  let steps = 0;
  const next = async () => {
    await screen.xdotool("mousemove", "--window", window, 50, 50, "key", "n");
    await heard("did", ++steps);
    return screen.cursor();
  };
  const icon = async () => (await screen.run("xprop", "-id", window, "32c", "_NET_WM_ICON")).match(/\d+/g)?.map(Number);
  const pixels = [0, 1, 2, 3, 4, 5].map((red) => 0xff0000c8 + (red << 16));
  expect(await next()).toEqual({ width: 2, height: 3, x: 1, y: 2, pixels });
  expect(await icon()).toEqual([2, 3, ...pixels]);
  expect((await next()).pixels.some(Boolean)).toBe(false);
  expect((await next()).pixels.some(Boolean)).toBe(false);
  const cross = await next();
  expect(cross.pixels.some(Boolean)).toBe(true);
  expect(Math.hypot(cross.x - cross.width / 2, cross.y - cross.height / 2)).toBeLessThan(2);
  expect(await icon()).toBeUndefined();
});
