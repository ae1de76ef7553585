import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { makeFolder, runCli, startCli, waitUntil } from "../support/cli.js";
import { pixelAt } from "../support/player.js";
import { startXvfb } from "../support/xvfb.js";

const fixture = (name) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
const RED = [255, 0, 0, 255];
const BLUE = [0, 0, 255, 255];

let screen;
afterEach(() => screen.stop());

/** Plays the fixture in a window of 320×240 units. `next` waits for a report of a kind that passes a test. */
async function openGame({ dpi, flags = [] } = {}) {
  screen = await startXvfb({ dpi });
  const args = ["run", fixture("orbit.ts"), "--size", "320x240", "--msaa", "0", "--title", "orbit", ...flags];
  const cli = startCli(args, { env: screen.env });
  const reports = (kind) => cli.lines().flatMap((line) => JSON.parse(line)[kind] ?? []);
  const next = async (kind, test = () => true) => {
    const line = await cli.waitForLine((text) => kind in JSON.parse(text) && test(JSON.parse(text)[kind]));
    return JSON.parse(line)[kind];
  };
  await next("camera");
  const window = await screen.findWindow("orbit");
  const moveTo = (x, y) => ["mousemove", "--window", window, x, y];
  return { cli, window, reports, next, moveTo };
}

/** Waits until the window is `width` pixels wide and the blue background has reached its far corner. */
function shownPicture(window, width) {
  return waitUntil(async () => {
    const picture = await screen.capture(window);
    const isDrawn = picture.width === width && String(pixelAt(picture, width - 1, 0)) === String(BLUE);
    return isDrawn && picture;
  });
}

describe.each([1, 2])("at a scale of %d", (scale) => {
  const dpi = 96 * scale;

  test("the picture is upright, and sharp to the pixel", async () => {
    const { window, next } = await openGame({ dpi });
    expect(await next("size")).toEqual({ width: 320, height: 240, pixelRatio: scale });
    const picture = await shownPicture(window, 320 * scale);
    expect(picture.height).toBe(240 * scale);
    // The square's lower left corner is the middle of the view.
    const [x, y] = [160 * scale, 120 * scale];
    const around = [pixelAt(picture, x, y - 1), pixelAt(picture, x - 1, y - 1), pixelAt(picture, x, y)];
    expect(around.map(([r, , b]) => r > b)).toEqual([true, false, false]);
    expect(around.slice(1)).toEqual([BLUE, BLUE]);
    // An enlarged picture would be made of 2×2 blocks, but the disc's edge steps by single pixels.
    const edges = new Set();
    for (let row = y; row < picture.height; row++) {
      for (let column = 1; column < x; column++) {
        if (pixelAt(picture, column, row)[2] !== pixelAt(picture, column - 1, row)[2]) edges.add(column % 2);
      }
    }
    expect(edges).toEqual(new Set([0, 1]));
  });

  test("a drag orbits the camera, and the wheel zooms", async () => {
    const { next, moveTo } = await openGame({ dpi });
    const at = (x, y) => moveTo(x * scale, y * scale);
    await screen.xdotool(...at(200, 100), "mousedown", 1, ...at(170, 100), ...at(140, 100), "mouseup", 1);
    // A drag as long as the view is high is a full turn, so 60 units are a quarter.
    await next("camera", ({ x, y, z }) => Math.hypot(x - 5, y, z) < 1e-4);
    await screen.xdotool("click", 4);
    const zoomed = await next("camera", ({ x, z }) => Math.hypot(x, z) < 4.99);
    expect(zoomed.x).toBeCloseTo(5 * 0.95 ** 1.2, 4);
  });

  test("a resize reaches the script and the picture", async () => {
    const { window, next } = await openGame({ dpi });
    await screen.xdotool("windowsize", window, 400 * scale, 150 * scale);
    expect(await next("size", ({ width }) => width !== 320)).toEqual({ width: 400, height: 150, pixelRatio: scale });
    expect(pixelAt(await shownPicture(window, 400 * scale), 0, 150 * scale - 1)).toEqual(BLUE);
  });

  test("mouse events carry position, button, clicks and delta", async () => {
    const { cli, next, reports, moveTo } = await openGame({ dpi });
    const clicks = (...buttons) => buttons.flatMap((button) => ["click", button]);
    // Held still, the game takes all of these in at once, so that a busy machine cannot split the double click.
    cli.child.kill("SIGSTOP");
    await screen.xdotool(...moveTo(30, 50), ...clicks(1, 1), ...moveTo(90, 50), ...clicks(1, 2, 3, 8, 9, 4, 5));
    cli.child.kill("SIGCONT");
    await next("OnMouseWheel", ({ delta }) => delta < 0);
    const [left, right, y] = [30 / scale, 90 / scale, 50 / scale];
    const presses = [
      { x: left, y, button: 0, clicks: 1 },
      { x: left, y, button: 0, clicks: 2 },
      ...[0, 1, 2, 3, 4].map((button) => ({ x: right, y, button, clicks: 1 })),
    ];
    expect(reports("OnMouseDown")).toMatchObject(presses);
    expect(reports("OnMouseUp")).toMatchObject(presses);
    expect(reports("OnMouseMove").at(-1)).toMatchObject({ x: right, y });
    expect(reports("OnMouseWheel")).toMatchObject([120, -120].map((delta) => ({ x: right, y, delta })));
  });
});

test.each([
  ["closing the window", ({ window }) => screen.closeWindow(window)],
  ["Ctrl-C", ({ cli }) => cli.child.kill("SIGINT")],
])("%s runs dispose once", async (_way, end) => {
  const game = await openGame();
  await end(game);
  expect(await game.cli.exited).toMatchObject({ status: 0 });
  expect(game.reports("disposed")).toEqual([true]);
});

test("a minimised window is 0×0 and is not drawn, while timers go on", async () => {
  const { window, next, reports } = await openGame();
  await screen.setWindowState(window, "iconic");
  await waitUntil(() => reports("tick").filter(({ width }) => width === 0).length >= 3);
  const minimised = reports("tick").filter(({ width }) => width === 0);
  const { frames } = minimised[0];
  expect(minimised).toEqual(minimised.map(() => ({ width: 0, height: 0, frames })));
  await screen.setWindowState(window, "normal");
  await next("tick", (tick) => tick.frames > frames && tick.width === 320);
});

test("--fullscreen fills the screen", async () => {
  const { next } = await openGame({ flags: ["--fullscreen", "--no-vsync", "--fps", "30"] });
  expect(await next("size")).toMatchObject({ width: 1024, height: 768 });
});

test("windows and headless players share a process, and a window outlives its script", async () => {
  screen = await startXvfb();
  const env = { ...process.env, ...screen.env };
  const { stdout } = await promisify(execFile)(process.execPath, [fixture("many-players.js")], { env });
  expect(JSON.parse(stdout)).toEqual([RED, BLUE, RED, BLUE, RED, BLUE, BLUE, RED]);
});

test("a display without OpenGL is a plain error", async () => {
  screen = await startXvfb({ args: ["-extension", "GLX"] });
  const result = await runCli(["run", "game.js"], { cwd: makeFolder({ "game.js": "" }), env: screen.env });
  expect(result).toMatchObject({ status: 1, stderr: expect.stringMatching(/window with OpenGL 4\.1.*--headless/) });
});
