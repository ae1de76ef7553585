// What calls give, against values that follow from their input.
import { createContext, errorsOf, link, nextTask, open, pixelAt, prepareTriangle } from "./support.js";

const typed = (value) => (ArrayBuffer.isView(value) ? [value[Symbol.toStringTag], ...value] : value);

const VERTEX = "#version 300 es\nin vec2 place; void main() { gl_Position = vec4(place, 0, 1); }";
const fragment = (body) => `#version 300 es\nprecision highp float; out vec4 color; ${body}`;

test("methods and constants lie on the prototypes, where libraries list and wrap them", () => {
  const { WebGLRenderingContext: One, WebGL2RenderingContext: Two } = createContext;
  const constants = (type) => Object.keys(type).length;
  // As many as the specifications' IDL has.
  expect([constants(One), constants(Two)]).toEqual([297, 559]);
  expect([One.prototype.drawArrays.length, Two.prototype.uniform4fv.length, Two.prototype.texImage2D.length]).toEqual([
    3, 2, 6,
  ]);
  expect(Object.keys(One.prototype)).toEqual(expect.arrayContaining(["clear", "TEXTURE31", "drawingBufferWidth"]));
  expect(One.prototype.texImage3D).toBeUndefined();
  expect(String(open(2).createBuffer())).toBe("[object WebGLBuffer]");
  expect(() => new Two()).toThrow("Illegal constructor");
  expect(() => One.prototype.flush.call(open(2))).toThrow("Illegal invocation");
});

test.each([1, 2])("WebGL %i gives each parameter its type, and converts arguments as Web IDL does", (version) => {
  const gl = open(version);
  gl.viewport("1", 2.9, { valueOf: () => 3 }, 2 ** 32 + 4);
  gl.colorMask(1, "", {}, null);
  gl.depthRange(0.25, 0.5);
  gl.stencilMask(-2);
  const names = ["VIEWPORT", "COLOR_WRITEMASK", "DEPTH_RANGE", "STENCIL_WRITEMASK", "DITHER", "CURRENT_PROGRAM"];
  expect(names.map((name) => typed(gl.getParameter(gl[name])))).toEqual([
    ["Int32Array", 1, 2, 3, 4],
    [true, false, true, false],
    ["Float32Array", 0.25, 0.5],
    2 ** 32 - 2,
    true,
    null,
  ]);
});

test.each([1, 2])("each constant that WebGL %i takes as a parameter has a value", (version) => {
  const gl = open(version);
  const holders = [gl, ...gl.getSupportedExtensions().map((name) => gl.getExtension(name))];
  const constants = holders.flatMap((holder) => Object.entries(holder.constructor));
  const empty = constants.filter(([, value]) => gl.getParameter(value) === null && !errorsOf(gl));
  expect(empty.map(([name]) => name).filter((name) => !/_BINDING|CURRENT_PROGRAM|^COPY_/.test(name))).toEqual([]);
  if (version === 2) expect(gl.getParameter(gl.MAX_UNIFORM_BLOCK_SIZE)).toBeGreaterThanOrEqual(16384);
});

test("uniforms of each kind read back, from arrays, typed arrays, iterables and parts of them", () => {
  const gl = open(2);
  const program = link(
    gl,
    VERTEX,
    fragment(`uniform vec2 pairs[2]; uniform highp uvec2 big; uniform bvec2 flags; uniform int count; uniform mat2x3 m;
      void main() { color = vec4(pairs[0] + pairs[1] + vec2(big) + vec2(flags), m[0].x, count); }`),
  );
  const at = (name) => gl.getUniformLocation(program, name);
  gl.uniform2fv(at("pairs"), new Float32Array([9, 1, 2, 3, 4, 9]), 1, 4);
  gl.uniform2uiv(at("big"), new Set([2 ** 32 - 1, "5"]));
  gl.uniform2f(at("flags"), 0, 3);
  gl.uniform1i(at("count"), -7);
  gl.uniformMatrix2x3fv(at("m"), true, [1, 2, 3, 4, 5, 6]);
  expect(["pairs[1]", "big", "flags", "count", "m"].map((name) => typed(gl.getUniform(program, at(name))))).toEqual([
    ["Float32Array", 3, 4],
    ["Uint32Array", 2 ** 32 - 1, 5],
    [false, true],
    -7,
    ["Float32Array", 1, 3, 5, 2, 4, 6],
  ]);
  expect(errorsOf(gl)).toBe("");
});

// Data travels inside a batch, as a copy beside it, or with no copy.
test.each([3, 8192, 8193, 5_000_000])("a buffer of %i bytes holds what the array held at the call", (length) => {
  const gl = open(2);
  const bytes = new Uint8Array(new SharedArrayBuffer(length + 1), 1).map((_, i) => i % 251);
  const expected = Buffer.from(bytes);
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ARRAY_BUFFER, bytes, gl.STATIC_DRAW);
  bytes.fill(0);
  gl.getBufferSubData(gl.ARRAY_BUFFER, 0, bytes);
  expect(expected.equals(bytes)).toBe(true);
});

test("offsets and lengths count a view's elements", () => {
  const gl = open(2);
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ARRAY_BUFFER, new Uint16Array([1, 2, 3, 4, 5]), gl.STATIC_DRAW, 1, 3);
  gl.bufferSubData(gl.ARRAY_BUFFER, 4, new Uint16Array([7, 8]), 1);
  const back = new Uint16Array(5);
  gl.getBufferSubData(gl.ARRAY_BUFFER, 0, back, 1, 3);
  expect([...back]).toEqual([0, 2, 3, 8, 0]);
});

test.each(["RGB8", "RGB565", "RGB5_A1", "RGBA4"])(
  "%s can be read in the format that the context names for it",
  (format) => {
    const gl = open(2);
    const renderbuffer = gl.createRenderbuffer();
    gl.bindRenderbuffer(gl.RENDERBUFFER, renderbuffer);
    gl.renderbufferStorage(gl.RENDERBUFFER, gl[format], 1, 1);
    gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
    gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.RENDERBUFFER, renderbuffer);
    gl.clearBufferfv(gl.COLOR, 0, [1, 1, 1, 1]);
    const type = gl.getParameter(gl.IMPLEMENTATION_COLOR_READ_TYPE);
    const pixel = new (type === gl.UNSIGNED_BYTE ? Uint8Array : Uint16Array)(4);
    gl.readPixels(0, 0, 1, 1, gl.getParameter(gl.IMPLEMENTATION_COLOR_READ_FORMAT), type, pixel);
    expect([...new Uint8Array(pixel.buffer, 0, 2)]).toEqual([255, 255]);
  },
);

test("calls keep their order across many batches", () => {
  const gl = open(1);
  const color = prepareTriangle(gl);
  gl.enable(gl.BLEND);
  gl.blendFunc(gl.ONE, gl.ONE);
  for (let i = 0; i < 20_000; i++) {
    gl.uniform4fv(color, [i % 100 === 7 ? 1 / 255 : 1, 0, 0, 0]);
    if (i % 100 === 7) gl.drawArrays(gl.TRIANGLES, 0, 3);
  }
  expect(pixelAt(gl)[0]).toBe(200);
});

test("a texture is flipped on request, filled from a buffer, and copied from a multisampled drawing buffer", () => {
  const gl = open(2, { antialias: true });
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, true);
  gl.texImage2D(
    gl.TEXTURE_2D,
    0,
    gl.RGBA,
    1,
    3,
    0,
    gl.RGBA,
    gl.UNSIGNED_BYTE,
    Uint8Array.from({ length: 12 }, (_, i) => i),
  );
  gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, false);
  gl.bindBuffer(gl.PIXEL_UNPACK_BUFFER, gl.createBuffer());
  gl.bufferData(gl.PIXEL_UNPACK_BUFFER, new Uint8Array([0, 0, 0, 0, 20, 21, 22, 23]), gl.STATIC_DRAW);
  gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 1, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, 4);
  gl.clearBufferfv(gl.COLOR, 0, [9, 0, 1, 0, 1], 1);
  gl.copyTexSubImage2D(gl.TEXTURE_2D, 0, 0, 2, 0, 0, 1, 1);
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
  expect([0, 1, 2].flatMap((y) => pixelAt(gl, 0, y))).toEqual([8, 9, 10, 11, 20, 21, 22, 23, 0, 255, 0, 255]);
});

test("transform feedback fills a buffer, and its query and a sync answer only in a later task", async () => {
  const gl = open(2);
  const vertex = "#version 300 es\nout float square; void main() { square = float(gl_VertexID * gl_VertexID); }";
  link(gl, vertex, fragment("void main() { color = vec4(1); }"), (program) =>
    gl.transformFeedbackVaryings(program, ["square"], gl.SEPARATE_ATTRIBS),
  );
  gl.bindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, gl.createBuffer());
  gl.bufferData(gl.TRANSFORM_FEEDBACK_BUFFER, 16, gl.STATIC_READ);
  const query = gl.createQuery();
  gl.beginQuery(gl.TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, query);
  gl.beginTransformFeedback(gl.POINTS);
  gl.drawArrays(gl.POINTS, 0, 4);
  gl.endTransformFeedback();
  gl.endQuery(gl.TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN);
  const sync = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
  gl.finish();
  const squares = new Float32Array(4);
  gl.getBufferSubData(gl.TRANSFORM_FEEDBACK_BUFFER, 0, squares);
  expect([...squares]).toEqual([0, 1, 4, 9]);
  const results = () => [gl.getQueryParameter(query, gl.QUERY_RESULT), gl.getSyncParameter(sync, gl.SYNC_STATUS)];
  expect(results()).toEqual([0, gl.UNSIGNALED]);
  await nextTask();
  expect(results()).toEqual([4, gl.SIGNALED]);
});

test("a deleted shader or program lasts while it is in use", () => {
  const gl = open(1);
  prepareTriangle(gl);
  const program = gl.getParameter(gl.CURRENT_PROGRAM);
  const [shader] = gl.getAttachedShaders(program);
  gl.deleteShader(shader);
  gl.deleteProgram(program);
  gl.drawArrays(gl.TRIANGLES, 0, 3);
  expect([pixelAt(gl)[0], gl.isShader(shader), gl.getProgramParameter(program, gl.DELETE_STATUS)]).toEqual([
    255,
    true,
    true,
  ]);
  gl.useProgram(null);
  expect([gl.isShader(shader), gl.isProgram(program), errorsOf(gl)]).toEqual([false, false, ""]);
});

describe("extensions", () => {
  test.each([1, 2])("each that WebGL %i lists can be enabled, under any case, as one object", (version) => {
    const gl = open(version);
    const names = gl.getSupportedExtensions();
    expect(names).toContain("WEBGL_multi_draw");
    expect(
      names.filter((name) => !gl.getExtension(name) || gl.getExtension(name) !== gl.getExtension(name.toLowerCase())),
    ).toEqual([]);
    expect([gl.getExtension("WEBGL_unheard_of"), errorsOf(gl)]).toEqual([null, ""]);
  });

  test("one's enums are refused until it is enabled", () => {
    const gl = open(1);
    expect([gl.getParameter(0x8824), errorsOf(gl)]).toEqual([null, "INVALID_ENUM"]);
    expect(gl.getParameter(gl.getExtension("WEBGL_draw_buffers").MAX_DRAW_BUFFERS_WEBGL)).toBeGreaterThanOrEqual(4);
  });

  test("instanced and multiple draws each add their share", () => {
    const gl = open(1);
    gl.uniform4f(prepareTriangle(gl), 1 / 255, 0, 0, 0);
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ONE, gl.ONE);
    gl.getExtension("ANGLE_instanced_arrays").drawArraysInstancedANGLE(gl.TRIANGLES, 0, 3, 5);
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, new Uint8Array([0, 0, 0, 1, 2]), gl.STATIC_DRAW);
    const multi = gl.getExtension("WEBGL_multi_draw");
    multi.multiDrawElementsInstancedWEBGL(gl.TRIANGLES, [3, 3], 0, gl.UNSIGNED_BYTE, [9, 0, 2], 1, [100, 20], 0, 2);
    expect([pixelAt(gl)[0], errorsOf(gl)]).toEqual([25, ""]);
  });
});
