import path from "node:path";
import { makeFolder, startCli } from "../support/cli.js";
import { startPlayer } from "../support/player.js";
import { startXvfb } from "../support/xvfb.js";

async function updatesPerFrame(fixedStep, frames) {
  const player = await startPlayer({ fixedStep, width: 4, height: 4 });
  const counts = [];
  const steps = [];
  player.globals.setCallback("update", (seconds) => steps.push(seconds));
  player.globals.setCallback("render", () => counts.push(steps.splice(0).filter((step) => step === 1 / 60).length));
  await player.step(frames);
  return counts;
}

test.each([
  [1000 / 60, () => 1],
  [16.666, () => 1],
  [16.667, () => 1],
  [1000 / 120, (frame) => 1 - (frame % 2)],
  [50, () => 3],
  [16, (frame) => Math.floor((frame * 24) / 25) - Math.floor(((frame - 1) * 24) / 25)],
  [5000, () => 15],
])("update keeps its rate, before render, at a step of %d ms", async (step, expected) => {
  expect(await updatesPerFrame(step, 130)).toEqual(Array.from({ length: 130 }, (_, i) => (i === 0 ? 0 : expected(i))));
});

function addField({ UIArea, UILineEdit, UIManager }) {
  const [area, field] = [new UIArea(), new UILineEdit()];
  area.setSize(64, 64);
  area.add(field);
  UIManager.add(area);
  return field;
}

test("a key is down until it is released, the window blurs or a text field has the keyboard", async () => {
  const player = await startPlayer();
  const { gamePlayer, setCallback } = player.globals;
  const released = [];
  setCallback("OnKeyUp", ({ code }) => released.push(code));
  const after = (type, code) => (player.send({ type, code }), ["KeyW", "KeyA"].filter((c) => gamePlayer.isKeyDown(c)));
  expect(after("keyDown", "KeyW")).toEqual(["KeyW"]);
  expect(after("keyDown", "KeyA")).toEqual(["KeyW", "KeyA"]);
  expect(after("keyUp", "KeyW")).toEqual(["KeyA"]);
  expect(after("blur")).toEqual([]);
  expect(released).toEqual(["KeyW", "KeyA"]);
  expect(after("keyDown", "KeyW")).toEqual(["KeyW"]);
  addField(player.globals).focus();
  expect(after("keyDown", "KeyA")).toEqual([]);
});

test("a locked pointer passes the GUI by", async () => {
  const player = await startPlayer();
  addField(player.globals);
  let presses = 0;
  player.globals.setCallback("OnMouseDown", () => presses++);
  for (const locked of [false, true]) {
    player.globals.gamePlayer.pointerLock = locked;
    for (const type of ["mouseDown", "mouseUp"]) player.send({ type, x: 20, y: 20 });
    expect(presses).toBe(Number(locked));
  }
});

test("gamepads, drops and movement reach the script, and again from a recording", async () => {
  const file = path.join(makeFolder(), "run.jsonl");
  const code = `
    gamePlayer.pointerLock = true;
    setCallback("OnDrop", (paths) => print(paths.join("+")));
    setCallback("OnMouseMove", (e) => print(e.movementX, e.movementY));
    const pressed = (pad) => pad.buttons.flatMap((b, i) => (b.pressed ? [i + "=" + b.value] : []));
    const describe = (pad) => [pad.index, pad.id, pad.axes, pad.buttons.length, pressed(pad)].join("|");
    setCallback("render", () => print(gamePlayer.pointerLock, ...gamePlayer.getGamepads().map(describe)));`;
  const player = await startPlayer({ record: file });
  await player.loadSource(code);
  player.send({ type: "gamepad", index: 2, id: "Pad", axes: [0.5, -1], buttons: [1, 0, 0, 0, 0, 0, 0.05, 0.5] });
  player.send({ type: "gamepad" });
  player.send({ type: "mouseMove", x: 1, y: 1, movementX: 7, movementY: -3 });
  await player.step();
  player.send({ type: "gamepadDisconnected", index: 2 });
  player.send({ type: "drop", paths: ["/a b", "/ü"] });
  player.send({ type: "blur" });
  await player.step();
  expect(() => player.send({ type: "gamepad", axes: [2] })).toThrow("event.axes[0] must be a number from -1 to 1");
  expect(() => player.send({ type: "drop", paths: "/a" })).toThrow("event.paths must be an array");
  player.close();
  const idle = "0|Gamepad|0,0,0,0|17|";
  expect(player.printed).toEqual(["7 -3", `true ${idle} 2|Pad|0.5,-1,0,0|17|0=1,7=0.5`, "/a b+/ü", `false ${idle}`]);
  const replay = await startPlayer({ replay: file });
  await replay.loadSource(code);
  await replay.play();
  expect(replay.printed).toEqual(player.printed);
});

test("in a window, a locked pointer moves without bounds until the keyboard is lost", async () => {
  const cwd = makeFolder({
    "game.js": `
      let [dx, dy] = [0, 0];
      setCallback("OnMouseDown", () => (gamePlayer.pointerLock = true));
      setCallback("OnMouseMove", (e) => {
        if (gamePlayer.pointerLock) print("moved", (dx += e.movementX), (dy += e.movementY), "at", e.x, e.y);
        else print("free", e.x, e.y);
      });
      setCallback("update", () => {
        print(gamePlayer.pointerLock, gamePlayer.isKeyDown("KeyW"), Array.isArray(gamePlayer.getGamepads()));
      });`,
  });
  const screen = await startXvfb();
  const start = (title) =>
    startCli(["run", "game.js", "--size", "320x240", "--msaa", "0", "--title", title], { cwd, env: screen.env });
  const [cli, otherCli] = [start("lock"), start("other")];
  try {
    const [window, other] = await Promise.all([screen.findWindow("lock"), screen.findWindow("other")]);
    await cli.waitForLine("false false true");
    await screen.xdotool("windowmove", other, 600, 400, "windowfocus", "--sync", window);
    await screen.xdotool("mousemove", "--window", window, 40, 30, "click", 1, "keydown", "w");
    await cli.waitForLine("true true true");
    // Further in all than the screen is wide.
    for (let i = 1; i <= 12; i++) {
      await screen.xdotool("mousemove_relative", "--", 100, -20);
      await cli.waitForLine(`moved ${100 * i} ${-20 * i} at 40 30`);
    }
    cli.stdout = "";
    await screen.xdotool("windowfocus", "--sync", other);
    await cli.waitForLine("false false true");
    await screen.xdotool("keyup", "w", "windowfocus", "--sync", window, "mousemove", "--window", window, 70, 80);
    await cli.waitForLine("free 70 80");
    expect(cli.stderr).toBe("");
  } finally {
    for (const { child } of [cli, otherCli]) child.kill();
    await Promise.all([cli.exited, otherCli.exited]);
    await screen.stop();
  }
});
