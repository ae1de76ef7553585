import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { makeFolder } from "../support/cli.js";
import { pixelAt } from "../support/player.js";
import { startStage } from "../support/stage.js";

const [RED, GREEN, BLUE] = [0, 1, 2].map((lit) => [0, 1, 2, 3].map((i) => (i === lit || i === 3 ? 255 : 0)));

/** Fills the canvas with one colour, and its top left quarter with another. */
function paint(gl, rest, corner = rest) {
  const [width, height] = [gl.drawingBufferWidth, gl.drawingBufferHeight];
  const clear = (color) => {
    gl.clearColor(...color.map((byte) => byte / 255));
    gl.clear(gl.COLOR_BUFFER_BIT);
  };
  clear(rest);
  gl.enable(gl.SCISSOR_TEST);
  gl.scissor(0, height / 2, width / 2, height / 2);
  clear(corner);
  gl.disable(gl.SCISSOR_TEST);
}

/** The top left and bottom right pixels. */
const cornersOf = (picture) => [pixelAt(picture, 1, 1), pixelAt(picture, picture.width - 2, picture.height - 2)];

/** A stage whose whole view is a model that shows a WebGL canvas. */
async function showCanvas(type = "webgl2") {
  const stage = await startStage();
  const canvas = new stage.engine.OffscreenCanvas(64, 64);
  stage.add("Plane", 4, 4).material = new stage.engine.Material({ unlit: true, map: canvas });
  return { ...stage, canvas, gl: canvas.getContext(type) };
}

/** Runs a module in a Node of its own, with `player` at hand, and returns what it prints. */
function runInNode(code) {
  const host = fileURLToPath(new URL("../../dist/host.cjs", import.meta.url));
  const prelude = `import { createRequire } from "node:module";
    const { GamePlayer } = createRequire(process.execPath)(${JSON.stringify(host)});
    const player = new GamePlayer({ headless: true, width: 8, height: 8 });`;
  const args = ["--expose-gc", "--input-type=module", "-e", `${prelude}\n${code}\nplayer.close();`];
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
  expect(stderr).toBe("");
  return stdout.trim();
}

test.each(["webgl", "webgl2"])("a model follows a %s canvas, through a resize and after its disposal", async (type) => {
  const { canvas, gl, draw } = await showCanvas(type);
  paint(gl, RED, GREEN);
  expect(cornersOf(await draw())).toEqual([GREEN, RED]);
  expect(cornersOf(await draw())).toEqual([GREEN, RED]);
  canvas.width = 32;
  expect(gl.drawingBufferWidth).toBe(32);
  paint(gl, BLUE, RED);
  expect(cornersOf(await draw())).toEqual([RED, BLUE]);
  paint(gl, GREEN, BLUE);
  canvas.dispose();
  expect(gl.isContextLost()).toBe(true);
  expect(cornersOf(await draw())).toEqual([BLUE, GREEN]);
});

test("it goes to renderTexture, the GUI and a 2D canvas", async () => {
  const { engine, renderer, draw } = await startStage();
  const canvas = new engine.OffscreenCanvas(64, 64);
  const gl = canvas.getContext("webgl2");
  engine.setCallback("render", () => {
    paint(gl, RED, GREEN);
    renderer.renderTexture(canvas, 0, 0, 64, 64);
    paint(gl, BLUE, RED);
    renderer.renderTexture(canvas, 32, 32, 32, 32);
  });
  expect(cornersOf(await draw())).toEqual([GREEN, BLUE]);

  const [area, image] = [new engine.UIArea().setSize(64, 64), new engine.UIImage()];
  image.setImage(canvas);
  area.add(image);
  engine.UIManager.add(area);
  expect(cornersOf(await draw())).toEqual([RED, BLUE]);

  const flat = new engine.OffscreenCanvas(64, 64);
  flat.getContext("2d").drawImage(canvas, 0, 0);
  expect(cornersOf(flat.getImage())).toEqual([RED, BLUE]);
});

test.each([
  [{}, [200, 100, 0, 51]],
  [{ premultipliedAlpha: false }, [40, 20, 0, 51]],
  [{ alpha: false }, [40, 20, 0, 255]],
])("with %j its image has straight alpha", async (attributes, expected) => {
  const { engine } = await startStage();
  const canvas = new engine.OffscreenCanvas(4, 4);
  paint(canvas.getContext("webgl", attributes), [40, 20, 0, 51]);
  expect(pixelAt(canvas.getImage(), 0, 0)).toEqual(expected);
});

test("render targets, images and canvases are sources of WebGL's textures", async () => {
  const { engine, renderer, image } = await startStage();
  const made = image(8, 8, (x, y) => (x < 4 && y < 4 ? GREEN : RED));
  const target = new engine.GLRenderTarget(8, 8);
  renderer.renderTexture(made, 0, 0, 8, 8, 1, target);
  const file = `${makeFolder()}/made.png`;
  engine.imageSaver.saveFile(made, file);
  const [flat, other] = [new engine.OffscreenCanvas(8, 8), new engine.OffscreenCanvas(8, 8)];
  flat.getContext("2d").drawImage(made, 0, 0);
  paint(other.getContext("webgl"), RED, GREEN);

  const gl = new engine.OffscreenCanvas(1, 1).getContext("webgl2");
  const upload = (source) => gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, source);
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  for (const source of [made, target, engine.imageLoader.loadFile(file), flat, other]) {
    const texture = gl.createTexture();
    gl.bindTexture(gl.TEXTURE_2D, texture);
    upload(source);
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
    const data = new Uint8Array(8 * 8 * 4);
    gl.readPixels(0, 0, 8, 8, gl.RGBA, gl.UNSIGNED_BYTE, data);
    expect(cornersOf({ width: 8, height: 8, data })).toEqual([GREEN, RED]);
    source.dispose();
    expect(() => upload(source)).toThrow(/has been disposed/);
  }
});

test("a canvas has one context, of the script's own realm", async () => {
  const { engine, canvas, gl } = await showCanvas();
  expect([canvas.getContext("webgl2") === gl, gl.canvas === canvas]).toEqual([true, true]);
  expect([canvas.getContext("webgl"), canvas.getContext("2d")]).toEqual([null, null]);
  expect(gl instanceof engine.WebGL2RenderingContext).toBe(true);
  expect(Object.getPrototypeOf(gl.getParameter(gl.VIEWPORT))).toBe(engine.Int32Array.prototype);
  expect([engine.window, engine.document]).toEqual([undefined, undefined]);
});

test("its listeners hear of a loss and a restoration, and the model follows again", async () => {
  const { canvas, gl, draw, player } = await showCanvas();
  const heard = [];
  const listener = (event) => (heard.push(event.type), event.preventDefault());
  for (const type of ["webglcontextlost", "webglcontextrestored"]) canvas.addEventListener(type, listener);
  const extension = gl.getExtension("WEBGL_lose_context");
  extension.loseContext();
  await player.step(2);
  extension.restoreContext();
  await player.step(2);
  expect(heard).toEqual(["webglcontextlost", "webglcontextrestored"]);
  paint(gl, BLUE);
  expect(cornersOf(await draw())).toEqual([BLUE, BLUE]);
});

test("unloading the script frees its contexts", async () => {
  const { gl, player } = await showCanvas();
  await player.loadSource("");
  expect(gl.isContextLost()).toBe(true);
});

test("a dropped canvas is collected, though a model shows it", () => {
  const script = `model = new SimpleModel();
    var weak = new WeakRef(new OffscreenCanvas(8, 8).getContext("webgl2"));
    model.setColorTexture(weak.deref().canvas);`;
  const code = `await player.loadSource(${JSON.stringify(script)});
    for (let round = 0; round < 3; round++) await player.step().then(() => gc());
    console.log(player.globals.weak.deref());`;
  expect(runInNode(code)).toBe("undefined");
});

test("a game loads none of WebGL until it asks for a context, nor Skia for that", () => {
  const code = `import fs from "node:fs";
    const read = fs.readFileSync, files = [];
    fs.readFileSync = (file, ...rest) => (files.push(file), read(file, ...rest));
    const loaded = () => [...new Set([...files, ...process.report.getReport().sharedObjects].join().match(
      /webgl\\.(cjs|node)|(?<!lib[\\w-]*.|gnu.)libGLESv2|skia/g))].sort();
    await player.loadSource("canvas = new OffscreenCanvas(8, 8); new SimpleModel().setColorTexture(canvas)");
    await player.step(2);
    const before = loaded();
    player.globals.canvas.getContext("webgl2");
    console.log(JSON.stringify([before, loaded()]));`;
  expect(JSON.parse(runInNode(code))).toEqual([[], ["libGLESv2", "webgl.cjs", "webgl.node"]]);
});
