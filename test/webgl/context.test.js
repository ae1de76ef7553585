// The drawing buffer and the life of a context, as a canvas sees them.
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { createContext, errorsOf, nextTask, open, pixelAt, prepareTriangle } from "./support.js";

const { createWebGL } = createRequire(import.meta.url)("../../dist/webgl.cjs");
const GL = fileURLToPath(new URL("../../bin/gl.cjs", import.meta.url));

const surfaces = [];
afterEach(() => surfaces.splice(0).forEach((surface) => surface.destroy()));

function canvas(version, attributes, { prevents = true } = {}) {
  const [events, warnings] = [[], []];
  const dispatch = (type) => events.push(type) > 0 && prevents;
  const surface = createWebGL(version, attributes, {
    canvas: {},
    width: 2,
    height: 2,
    dispatch,
    warn: (text) => warnings.push(text),
  });
  surfaces.push(surface);
  return { surface, gl: surface.context, events, warnings };
}

function fill(gl, ...color) {
  gl.clearColor(...color);
  gl.clear(gl.COLOR_BUFFER_BIT);
}

const runNode = (code, ...flags) =>
  execFileSync(process.execPath, [...flags, "-e", `const create = require(${JSON.stringify(GL)}); ${code}`], {
    encoding: "utf8",
  }).trim();

describe.each([1, 2])("WebGL %i", (version) => {
  test.each([
    [{}, [8, 24, 0, 0]],
    [{ alpha: false, depth: false, stencil: true }, [0, 0, 8, 0]],
    [{ stencil: true, antialias: true }, [8, 24, 8, 4]],
    [{ alpha: false, depth: false, antialias: true }, [0, 0, 0, 4]],
  ])("has the buffers that %j asks for", (attributes, expected) => {
    const gl = open(version, attributes);
    expect([gl.ALPHA_BITS, gl.DEPTH_BITS, gl.STENCIL_BITS, gl.SAMPLES].map((name) => gl.getParameter(name))).toEqual(
      expected,
    );
    expect(gl.getContextAttributes()).toMatchObject(attributes);
    expect(pixelAt(gl)).toEqual([0, 0, 0, attributes.alpha === false ? 255 : 0]);
    expect(errorsOf(gl)).toBe("");
  });

  test("covers half of a pixel that an edge halves", () => {
    const gl = open(version, { antialias: true });
    prepareTriangle(gl, [-1, -1, 1, -1, -1, 1]);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    expect([0, 2, 3].map((x) => Math.round(pixelAt(gl, x, 1)[0] / 64))).toEqual([4, 2, 0]);
  });

  test("gives its picture top row first, whatever state the script has left", () => {
    const { surface, gl } = canvas(version, {});
    fill(gl, 0, 0, 1, 1);
    gl.enable(gl.SCISSOR_TEST);
    gl.scissor(0, 1, 1, 1);
    fill(gl, 1, 0, 0, 1);
    const framebuffer = gl.createFramebuffer();
    if (version === 2) {
      gl.readBuffer(gl.NONE);
      gl.pixelStorei(gl.PACK_SKIP_ROWS, 3);
      gl.bindBuffer(gl.PIXEL_PACK_BUFFER, gl.createBuffer());
    }
    gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    gl.cullFace(0);
    const blue = [0, 0, 255, 255];
    expect([...surface.pixels().data]).toEqual([255, 0, 0, 255, ...blue, ...blue, ...blue]);
    expect(surface.pixels({ bottomUp: true }).data[8]).toBe(255);
    expect(errorsOf(gl)).toBe("INVALID_ENUM");
    expect(gl.checkFramebufferStatus(gl.FRAMEBUFFER)).toBe(gl.FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT);
    expect(gl.isEnabled(gl.SCISSOR_TEST)).toBe(true);
  });

  test("is cleared after it is presented, even where the script's own clear is masked", () => {
    const { surface, gl } = canvas(version, {});
    fill(gl, 1, 1, 1, 1);
    surface.present();
    expect(surface.hasChanged).toBe(false);
    gl.colorMask(true, false, false, true);
    fill(gl, 1, 1, 1, 1);
    expect(surface.hasChanged).toBe(true);
    expect(pixelAt(gl)).toEqual([255, 0, 0, 255]);
    expect([...gl.getParameter(gl.COLOR_CLEAR_VALUE)]).toEqual([1, 1, 1, 1]);
    surface.present();
    expect(pixelAt(gl)).toEqual([0, 0, 0, 0]);
  });

  test("keeps a preserved picture until it is resized", () => {
    const { surface, gl } = canvas(version, { preserveDrawingBuffer: true });
    fill(gl, 0, 1, 0, 1);
    surface.present();
    expect(pixelAt(gl)).toEqual([0, 255, 0, 255]);
    surface.resize(2, 2);
    expect(pixelAt(gl)).toEqual([0, 255, 0, 255]);
    surface.resize(3, 2);
    expect(pixelAt(gl)).toEqual([0, 0, 0, 0]);
    surface.resize(1e9, 0);
    expect([gl.drawingBufferWidth, gl.drawingBufferHeight]).toEqual([gl.getParameter(gl.MAX_RENDERBUFFER_SIZE), 1]);
  });

  test("is lost and restored, with nothing of its first life", async () => {
    const { gl, events } = canvas(version, {});
    const [texture, losing] = [gl.createTexture(), gl.getExtension("WEBGL_lose_context")];
    gl.enable(gl.BLEND);
    losing.loseContext();
    expect([gl.isContextLost(), errorsOf(gl), gl.getParameter(gl.BLEND), events]).toEqual([
      true,
      "CONTEXT_LOST_WEBGL",
      null,
      [],
    ]);
    await nextTask();
    losing.restoreContext();
    await nextTask();
    expect(events).toEqual(["webglcontextlost", "webglcontextrestored"]);
    gl.bindTexture(gl.TEXTURE_2D, texture);
    expect([errorsOf(gl), gl.isEnabled(gl.BLEND)]).toEqual(["INVALID_OPERATION", false]);
    fill(gl, 1, 0, 1, 1);
    expect(pixelAt(gl)).toEqual([255, 0, 255, 255]);
  });
});

test("a context stays lost unless a listener prevents the default", async () => {
  const { gl } = canvas(2, {}, { prevents: false });
  const losing = gl.getExtension("WEBGL_lose_context");
  losing.loseContext();
  await nextTask();
  losing.restoreContext();
  await nextTask();
  expect(errorsOf(gl)).toBe("CONTEXT_LOST_WEBGL,INVALID_OPERATION");
});

test("the seventeenth context costs the one unused the longest, and the rest keep their pictures", () => {
  const all = Array.from({ length: 16 }, () => open(1, {}, 1));
  for (const [i, gl] of all.entries()) fill(gl, i / 255, 0, 0, 1);
  pixelAt(all[0]);
  open(2);
  expect(all.map((gl) => (gl.isContextLost() ? "lost" : pixelAt(gl)[0]))).toEqual(
    all.map((_, i) => (i === 1 ? "lost" : i)),
  );
});

test("a drawing buffer of half floats keeps values over 1, and Display P3 leaves as sRGB", () => {
  const { surface, gl } = canvas(2, {});
  gl.drawingBufferStorage(gl.RGBA16F, 1, 1);
  expect(errorsOf(gl)).toBe("INVALID_ENUM");
  gl.getExtension("EXT_color_buffer_float");
  gl.drawingBufferStorage(gl.RGBA16F, 1, 1);
  fill(gl, 2, 0.25, 0, 1);
  const floats = new Float32Array(4);
  gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.FLOAT, floats);
  expect([[...floats], [...surface.pixels().data]]).toEqual([
    [2, 0.25, 0, 1],
    [255, 64, 0, 255],
  ]);
  gl.drawingBufferColorSpace = "display-p3";
  // sRGB's red, in CSS Color 4's Display P3.
  fill(gl, 0.9175, 0.2003, 0.1386, 1);
  expect([...surface.pixels().data].map((value) => Math.round(value / 5))).toEqual([51, 0, 0, 51]);
});

test("the reasons for the first errors are told, both ours and ANGLE's", () => {
  const { gl, warnings } = canvas(2, {});
  gl.viewport(0, 0, -1, 1);
  gl.getError();
  for (let i = 0; i < 100; i++) gl.enable(5);
  expect(warnings.slice(0, 2)).toEqual([
    expect.stringMatching(/negative/i),
    expect.stringMatching(/INVALID_ENUM: enable: 0x0005/),
  ]);
  expect(warnings).toHaveLength(33);
});

test("wrong attributes throw", () => {
  expect(() => createContext(1, 1, { powerPreference: "much" })).toThrow(/powerPreference must be one of/);
});

describe("gameplayer/gl", () => {
  test("has headless-gl's ways", () => {
    expect([createContext(0, 4), createContext(4, NaN)]).toEqual([null, null]);
    const gl = open(1);
    expect(gl).toBeInstanceOf(createContext.WebGLRenderingContext);
    gl.canvas = { width: 4 };
    gl.getExtension("STACKGL_resize_drawingbuffer").resize(3, 5);
    expect([gl.drawingBufferWidth, gl.drawingBufferHeight, gl.canvas.width]).toEqual([3, 5, 4]);
    const texture = gl.createTexture();
    gl.bindTexture(gl.TEXTURE_2D, texture);
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, {
      width: 1,
      height: 1,
      data: Buffer.from([1, 2, 3, 4]),
    });
    gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
    gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
    expect(pixelAt(gl)).toEqual([1, 2, 3, 4]);
    gl.getExtension("STACKGL_destroy_context").destroy();
    expect(gl.isContextLost()).toBe(true);
  });

  test("draws in workers at once, and outlives one that is ended in mid-frame", () => {
    const draw = (red, frames) => `const gl = require(${JSON.stringify(GL)})(8, 8); const pixel = new Uint8Array(4);
      for (let i = 0; i < ${frames}; i++) {
        gl.clearColor(${red} / 255, 0, 0, 1); gl.clear(gl.COLOR_BUFFER_BIT);
        gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
        if (pixel[0] !== ${red}) throw new Error("another's pixel");
        if (i === 50) require("node:worker_threads").parentPort?.postMessage(0);
      }`;
    const output = runNode(`const { Worker } = require("node:worker_threads");
      const workers = ${JSON.stringify([draw(10, Infinity), draw(20, Infinity)])}.map((code) => new Worker(code, { eval: true }));
      Promise.all(workers.map((worker) => require("node:events").once(worker, "message"))).then(async () => {
        await workers[0].terminate();
        ${draw(30, 50)}
        console.log(pixel[0]);
        process.exit();
      });`);
    expect(output).toBe("30");
  });

  test("collects what a script forgets, but not what is bound", () => {
    const output = runNode(
      `const gl = create(1, 1);
      const [bound, forgotten] = [0, 1].map(() => new WeakRef(gl.createTexture()));
      gl.bindTexture(gl.TEXTURE_2D, Object.assign(bound.deref(), { own: 7 }));
      const context = new WeakRef(create(1, 1));
      setImmediate(() => {
        gc();
        console.log(gl.getParameter(gl.TEXTURE_BINDING_2D).own, forgotten.deref(), context.deref());
      });`,
      "--expose-gc",
    );
    expect(output).toBe("7 undefined undefined");
  });

  test("says what is missing when ANGLE cannot be fetched", () => {
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), "angle-"));
    const env = { ...process.env, GAMEPLAYER_CACHE_DIR: folder, npm_config_cache: folder, npm_config_offline: "true" };
    const code = `require(${JSON.stringify(path.join(GL, "../install/angle.cjs"))}).ensureAngle()`;
    const { stderr } = spawnSync(process.execPath, ["-e", code], { env, encoding: "utf8" });
    const left = fs.readdirSync(path.join(folder, "runtimes"));
    fs.rmSync(folder, { recursive: true });
    expect(stderr).toMatch(/cannot fetch gl@.* Check the network .* or put ANGLE's libGLESv2 beside webgl.node/);
    expect(left).toEqual([]);
  });
});
