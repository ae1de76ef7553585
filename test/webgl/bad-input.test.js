import { createRequire } from "node:module";
import { errorsOf, open, pixelAt, prepareTriangle } from "./support.js";

function detached(Type, length) {
  const view = new Type(new ArrayBuffer(length));
  structuredClone(view.buffer, { transfer: [view.buffer] });
  return view;
}

/** An array that claims to be longer than it is. */
const lying = (view) => Object.defineProperties(view, { length: { value: 4096 } });

describe("a wrong call gives its GL error, and the context draws on", () => {
  const image = (gl, size, pixels, ...rest) =>
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, size, size, 0, gl.RGBA, gl.UNSIGNED_BYTE, pixels, ...rest);
  const read = (gl, size, pixels, ...rest) =>
    gl.readPixels(0, 0, size, size, gl.RGBA, gl.UNSIGNED_BYTE, pixels, ...rest);

  const BOTH = {
    INVALID_OPERATION: {
      "too few texels": (gl) => image(gl, 4, new Uint8Array(63)),
      "no texels": (gl) => image(gl, 4, new Uint8Array(0)),
      "detached texels": (gl) => image(gl, 4, detached(Uint8Array, 64)),
      "texels that lie about their length": (gl) => image(gl, 4, lying(new Uint8Array(8))),
      "texels of another type": (gl) => image(gl, 1, new Float32Array(4)),
      "too little room for pixels": (gl) => read(gl, 4, new Uint8Array(63)),
      "detached room for pixels": (gl) => read(gl, 4, detached(Uint8Array, 64)),
      "vertices past their buffer": (gl) => gl.drawArrays(gl.TRIANGLES, 0, 3000),
      "indices with no buffer": (gl) => gl.drawElements(gl.TRIANGLES, 3, gl.UNSIGNED_SHORT, 4096),
      "an attribute with no buffer": (gl) => {
        gl.bindBuffer(gl.ARRAY_BUFFER, null);
        gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 4096);
      },
      "vertices as indices": (gl) => gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.getParameter(gl.ARRAY_BUFFER_BINDING)),
      "another context's texture": (gl) => gl.bindTexture(gl.TEXTURE_2D, open(1).createTexture()),
      "another context's uniform": (gl) => gl.uniform4f(prepareTriangle(open(1)), 0, 0, 0, 0),
      "a deleted texture": (gl) => {
        const texture = gl.createTexture();
        gl.deleteTexture(texture);
        gl.bindTexture(gl.TEXTURE_2D, texture);
      },
      "an attachment to the drawing buffer": (gl) =>
        gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.RENDERBUFFER, null),
    },
    INVALID_VALUE: {
      "data past a buffer's end": (gl) => gl.bufferSubData(gl.ARRAY_BUFFER, 20, new Uint8Array(8)),
      "an offset of over 32 bits": (gl) => gl.bufferSubData(gl.ARRAY_BUFFER, 2 ** 32, new Uint8Array(8)),
      "a negative size": (gl) => gl.bufferData(gl.ARRAY_BUFFER, -1, gl.STATIC_DRAW),
      "a texture too wide": (gl) => image(gl, 2 ** 30, null),
      "a short uniform": (gl, color) => gl.uniform4fv(color, [1, 2, 3]),
      "a detached uniform": (gl, color) => gl.uniform4fv(color, detached(Float32Array, 16)),
      "a name with a zero": (gl) => gl.getAttribLocation(gl.getParameter(gl.CURRENT_PROGRAM), "place\0"),
      "a name too long": (gl) => gl.getUniformLocation(gl.getParameter(gl.CURRENT_PROGRAM), "a".repeat(1025)),
    },
    INVALID_ENUM: {
      "a capability of ANGLE's own": (gl) => gl.disable(0x92e0),
      "a parameter of ANGLE's own": (gl) => gl.getParameter(0x1f03),
    },
    OUT_OF_MEMORY: { "a buffer over the limit": (gl) => gl.bufferData(gl.ARRAY_BUFFER, 2 ** 30 + 1, gl.STATIC_DRAW) },
  };

  const ONLY = [
    [1, "INVALID_ENUM", "the target that only the drawing buffer uses", (gl) => gl.bindFramebuffer(0x8ca8, null)],
    [2, "INVALID_OPERATION", "texels at an offset in no buffer", (gl) => image(gl, 4, 4096)],
    [2, "INVALID_OPERATION", "pixels to an offset in no buffer", (gl) => read(gl, 4, 4096)],
    [2, "INVALID_OPERATION", "texels that an offset cuts short", (gl) => image(gl, 4, new Uint8Array(64), 1)],
    [2, "INVALID_VALUE", "a negative offset in a list", (gl, color) => gl.uniform4fv(color, [1, 2, 3, 4], -1)],
    [
      2,
      "INVALID_VALUE",
      "a read past a buffer's end",
      (gl) => gl.getBufferSubData(gl.ARRAY_BUFFER, 1, new Uint8Array(24)),
    ],
    [2, "OUT_OF_MEMORY", "a texture over the limit", (gl) => gl.texStorage2D(gl.TEXTURE_2D, 1, gl.RGBA32F, 8193, 8192)],
  ];

  const forBoth = Object.entries(BOTH).flatMap(([error, calls]) =>
    Object.entries(calls).flatMap(([name, call]) => [1, 2].map((version) => [version, error, name, call])),
  );

  test.each([...forBoth, ...ONLY])("WebGL %i: %s for %s", (version, error, _, call) => {
    const gl = open(version);
    const color = prepareTriangle(gl);
    gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
    call(gl, color);
    expect(errorsOf(gl)).toBe(error);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
    expect(pixelAt(gl)).toEqual([255, 255, 255, 255]);
  });
});

test.each([
  [(gl) => gl.drawArrays(4, 0), "drawArrays: 3 arguments are required, but got 2"],
  [(gl) => gl.bindTexture(gl.TEXTURE_2D, gl.createBuffer()), "bindTexture: argument 2 must be a WebGLTexture or null"],
  [(gl) => gl.bindBuffer(0, Object.create(gl.createBuffer())), "bindBuffer: argument 2 must be a WebGLBuffer or null"],
  [(gl) => gl.compileShader(null), "compileShader: argument 1 must be a WebGLShader"],
  [(gl) => gl.uniform1fv(null, 3), "uniform1fv: argument 2 must be a Float32Array or an array"],
  [(gl) => gl.texImage2D(0, 0, 0, 0, 0, "cat.png"), "texImage2D: argument 6 must be an image"],
  [(gl) => gl.texImage2D(0, 0, 0, 0, 0, 0, 0), "texImage2D: no form of it takes 7 arguments"],
  [(gl) => gl.clear(1n), "BigInt"],
])("%s throws a TypeError", (call, message) => {
  const gl = open(2);
  expect(() => call(gl)).toThrow(
    expect.objectContaining({ name: "TypeError", message: expect.stringContaining(message) }),
  );
  expect(errorsOf(gl)).toBe("");
});

test.each([
  ["blocks", `${"{".repeat(50_000)}${"}".repeat(50_000)}`],
  ["terms", `gl_PointSize = u${" + u".repeat(10_000)};`],
  ["elements", "float a[100000000]; gl_PointSize = a[1];"],
])("a shader with too many %s does not compile, and says why", (_, body) => {
  const gl = open(2);
  const shader = gl.createShader(gl.VERTEX_SHADER);
  gl.shaderSource(shader, `uniform float u; void main() { ${body} }`);
  gl.compileShader(shader);
  expect(gl.getShaderParameter(shader, gl.COMPILE_STATUS)).toBe(false);
  expect(gl.getShaderInfoLog(shader)).toMatch(/exhausted|too complex|exceeds/);
});

test("a conversion that loses the context, or detaches the data, harms nothing", () => {
  const gl = open(2);
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  const data = new Uint8Array(64);
  const detaching = { valueOf: () => structuredClone(data.buffer, { transfer: [data.buffer] }) && gl.STATIC_DRAW };
  gl.bufferData(gl.ARRAY_BUFFER, data, detaching);
  expect(gl.getBufferParameter(gl.ARRAY_BUFFER, gl.BUFFER_SIZE)).toBe(0);
  expect(gl.getParameter({ valueOf: () => gl.destroy() ?? gl.VIEWPORT })).toBe(null);
});

describe("the addon trusts no batch", () => {
  const addon = createRequire(import.meta.url)("../../build/Release/webgl.node");
  const names = addon.commands.split(" ").map((entry) => entry.split(":")[0]);

  function run(words, attachment) {
    const gl = open(2);
    const channel = addon.open(2);
    const batch = Int32Array.from(words(gl), (word) => (typeof word === "string" ? names.indexOf(word) : word));
    try {
      return addon.call(channel, batch, batch.length, attachment);
    } finally {
      addon.close(channel);
    }
  }

  test.each([
    ["an unknown command", () => [names.length]],
    ["a command cut short", () => ["viewport", 1, 2]],
    ["data longer than its batch", () => ["bufferData", 0, 0, 4096, 0]],
  ])("it refuses %s", (_, words) => {
    expect(() => run(words)).toThrow("damaged");
  });

  test.each([
    ["texels", (gl) => ["texImage2DFromBuffer", gl.TEXTURE_2D, 0, gl.RGBA, 4, 4, 0, gl.RGBA, gl.UNSIGNED_BYTE, 4096]],
    ["pixels", (gl) => ["readPixelsToBuffer", 0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, 4096]],
    ["vertices", (gl) => ["vertexAttribPointer", 0, 4, gl.FLOAT, 0, 0, 4096]],
  ])("it takes no offset of %s for an address", (_, words) => {
    expect(run((gl) => [...words(gl), "getError"])).toBe(0x0502);
  });
});
