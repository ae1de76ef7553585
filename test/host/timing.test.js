// What a window may let depend on timing, and what it may not.
import path from "node:path";
import { makeFolder, runCli } from "../support/cli.js";
import { startXvfb } from "../support/xvfb.js";

let screen;
beforeAll(async () => (screen = await startXvfb()));
afterAll(() => screen.stop());

async function play(code, flags, env = {}) {
  const cwd = makeFolder({ "game.js": code });
  const { status, stdout, stderr } = await runCli(["run", "game.js", "--size=32x32", ...flags], {
    cwd,
    env: { ...screen.env, GAMEPLAYER_CACHE_DIR: path.join(cwd, "cache"), ...env },
  });
  expect([status, stderr]).toEqual([0, ""]);
  return stdout.trim().split("\n");
}

const STAGE = `
  const scene = new Scene();
  scene.indirectLight = Object.assign(new AmbientLight().setColor(1, 1, 1), { intensity: 0.2 });
  const ball = new SimpleModel().createSphere(1).setColor(1, 0, 0);
  scene.add(ball);
  const camera = new PerspectiveCamera(45, 1, 0.1, 10).setPosition(0, 0, 3);
  const renderer = new GLRenderer();
  const middleOf = (image) => {
    const red = image.data[4 * (32 * 16 + 16)];
    return red > 200 ? "unlit" : red > 50 ? "lit" : "none";
  };
  let frame = 0;`;

describe("while a new material's program is compiled", () => {
  const shown = async (change, flags = [], draw = "renderer.render(scene, camera), gamePlayer.screenshot()") => {
    const game = `${STAGE}
      const target = new GLRenderTarget(32, 32);
      setCallback("render", () => {
        if (frame++ === 1) ${change};
        print(middleOf((${draw})));
      });`;
    return (await play(game, ["--msaa=0", "--frames=4", ...flags], { GAMEPLAYER_COMPILE_DELAY: "2" })).join(" ");
  };
  const unlit = "ball.material = new Material({ color: { x: 1, y: 0, z: 0 }, unlit: true })";

  test("a solid surface shows plain, and a blended one not yet", async () => {
    expect(await shown(unlit)).toBe("lit lit lit unlit");
    expect(await shown(`Object.assign(${unlit}, { transparent: true, opacity: 0.9 })`)).toBe("lit none none unlit");
  });

  test("a fixed step, a render target and a change of lights wait for it", async () => {
    expect(await shown(unlit, ["--fixed-step=16"])).toBe("lit unlit unlit unlit");
    const onTarget = "renderer.render(scene, camera, target), target.getImage()";
    expect(await shown(unlit, [], onTarget)).toBe("lit unlit unlit unlit");
    expect(await shown("scene.add(Object.assign(new DirectionalLight(), { intensity: 0.01 }))")).toBe(
      "lit lit lit lit",
    );
  });
});

describe("a game that is far too slow", () => {
  // Slow on any machine. It ends after the first spell is judged, and before the second.
  const quality = async (settings, flags = []) => {
    const game = `${STAGE}
      Object.assign(renderer, ${JSON.stringify(settings)});
      setCallback("render", () => {
        renderer.render(scene, camera);
        for (const until = Date.now() + 100; Date.now() < until;);
        if (++frame === 8) print(renderer.msaa, renderer.currentResolutionScale < 1, middleOf(gamePlayer.screenshot()));
      });`;
    return (await play(game, ["--frames=8", ...flags]))[0];
  };

  test.each([
    [{}, [], "0 true lit"],
    [{ msaa: 4 }, [], "4 true lit"],
    [{ resolutionScale: 1 }, [], "0 false lit"],
    [{}, ["--msaa=4"], "4 false lit"],
    [{}, ["--fixed-step=16"], "4 false lit"],
  ])("with %j and %j gives up only what is the engine's", async (settings, flags, expected) => {
    expect(await quality(settings, flags)).toBe(expected);
  });

  test("shows its smaller picture stretched, by a bilinear mix of the bytes", async () => {
    const game = `${STAGE}
      scene.background = new HemisphereBackground();
      ball.setPosition(0.4, 0.7, 0);
      setCallback("render", () => {
        renderer.render(scene, camera);
        for (const until = Date.now() + 100; Date.now() < until;);
        if (++frame < 8) return;
        const shown = gamePlayer.screenshot();
        const scaled = (side) => Math.round(side * renderer.currentResolutionScale);
        const target = new GLRenderTarget(scaled(shown.width), scaled(shown.height), false);
        renderer.render(scene, camera, target);
        for (const image of [target.getImage(), shown]) {
          print(JSON.stringify({ width: image.width, height: image.height, bytes: [...image.data] }));
        }
      });`;
    const [small, shown] = (await play(game, ["--frames=8", "--size=61x203"])).map((line) => JSON.parse(line));
    expect(small.width).toBeLessThan(shown.width);
    const tapsAlong = (side) =>
      Array.from({ length: shown[side] }, (_, to) => {
        const place = Math.min(Math.max(((to + 0.5) * small[side]) / shown[side] - 0.5, 0), small[side] - 1);
        return [
          [Math.floor(place), 1 - (place % 1)],
          [Math.ceil(place), place % 1],
        ];
      });
    const [columns, rows] = [tapsAlong("width"), tapsAlong("height")];
    const errors = shown.bytes.map((byte, index) => {
      let sum = 0;
      for (const [y, share] of rows[((index >> 2) / shown.width) | 0]) {
        for (const [x, part] of columns[(index >> 2) % shown.width]) {
          sum += share * part * small.bytes[4 * (y * small.width + x) + (index & 3)];
        }
      }
      return Math.abs(byte - sum);
    });
    expect(new Set(small.bytes).size).toBeGreaterThan(10);
    // Two roundings of the bytes, and two of the shares.
    expect(errors.reduce((a, b) => Math.max(a, b))).toBeLessThanOrEqual(2);
  });

  test.each([true, false])("has smaller shadow maps in the window alone, if shortcuts are %s", async (shortcuts) => {
    const game = `${STAGE}
      gamePlayer.shortcuts = ${shortcuts};
      const sun = new DirectionalLight().setShadow(true, 1024).setShadowProjection(-2, 2, -2, 2, 0, 9);
      scene.add(sun);
      const target = new GLRenderTarget(32, 32);
      setCallback("render", () => {
        sun.setPosition(++frame / 10, 3, 3);
        renderer.render(scene, camera, frame === 9 ? target : null);
        for (const until = Date.now() + 100; Date.now() < until;);
        if (frame >= 9) print(gamePlayer.stats.shadowTexels < 1024 ** 2);
      });`;
    expect(await play(game, ["--frames=10"])).toEqual([String(shortcuts), "false"]);
  });
});
