// A quick part of npm's gl-conformance, which is Khronos's suite of 2016. `npm run conformance` plays today's whole one.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { fileURLToPath } from "node:url";

const GROUPS = /^(attribs|buffers|extensions|programs|reading|renderbuffers|rendering|textures|uniforms)_/;
const SHADERS = ["glsl_functions_glsl-function-abs", "glsl_implicit_add_int_float.vert", "ogles_GL_abs_abs_001_to_006"];
const SLOW =
  `bindAttribLocation- vertexattribpointer read-pixels-test many-draw-calls texture-size size-limit buffer-view
  out-of-bounds-uniform uniform-default-values uniform-samplers uniform-values-per-program`.split(/\s+/);
const LEFT_OUT = {
  "buffers_buffer-data-array-buffer": "null data is now a TypeError",
  "programs_get-active-test": "a null program is now a TypeError",
  "extensions_webgl-draw-buffers": "a null shader is now a TypeError",
  "extensions_oes-vertex-array-object": "a deleted buffer now leaves the vertex array that is bound",
  "programs_program-test": "a draw after a failed link is now an error",
  "rendering_gl-scissor-test": "on llvmpipe, a scissored draw with antialiasing spills half a pixel",
};

const all = fs.readdirSync(new URL("../../node_modules/gl-conformance/node-test", import.meta.url));
const names = all
  .map((file) => file.replace(/\.js$/, ""))
  .filter((name) => GROUPS.test(name) && !SLOW.some((part) => name.includes(part)) && !(name in LEFT_OUT))
  .concat(SHADERS);

let run, results;
beforeAll(() => {
  const script = fileURLToPath(new URL("gl-conformance-cases.cjs", import.meta.url));
  run = spawnSync(process.execPath, [script, ...names], { encoding: "utf8", env: process.env, timeout: 240_000 });
  results = run.stdout.split("\n").flatMap((line) => (line ? JSON.parse(line) : []));
});

test("the process lives through all of them", () => {
  expect([run.status, run.signal]).toEqual([0, null]);
  expect(names.length).toBeGreaterThan(70);
});

test.each(names)("%s", (name) => {
  const result = results.find((other) => other.name === name);
  expect(result?.failures).toEqual([]);
  expect(result.checks).toBeGreaterThan(0);
});
