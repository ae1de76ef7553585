import { createRequire } from "node:module";

export const createContext = createRequire(import.meta.url)("../../bin/gl.cjs");

const opened = [];
afterEach(() => opened.splice(0).forEach((gl) => gl.destroy()));

/** A context that lasts for one test. */
export function open(version, attributes = {}, width = 4, height = width) {
  const gl = createContext(width, height, { antialias: false, ...attributes, createWebGL2Context: version === 2 });
  opened.push(gl);
  return gl;
}

export function link(gl, vertex, fragment, beforeLinking = () => {}) {
  const program = gl.createProgram();
  for (const [type, source] of [
    [gl.VERTEX_SHADER, vertex],
    [gl.FRAGMENT_SHADER, fragment],
  ]) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    expect(gl.getShaderInfoLog(shader)).toBe("");
    gl.attachShader(program, shader);
  }
  gl.bindAttribLocation(program, 0, "place");
  beforeLinking(program);
  gl.linkProgram(program);
  gl.useProgram(program);
  return program;
}

export const COVER = [-1, -1, 3, -1, -1, 3];

/** Makes `drawArrays(gl.TRIANGLES, 0, 3)` draw a triangle, and gives the location of its colour. */
export function prepareTriangle(gl, corners = COVER) {
  const program = link(
    gl,
    "attribute vec2 place; void main() { gl_Position = vec4(place, 0, 1); }",
    "uniform mediump vec4 color; void main() { gl_FragColor = color; }",
  );
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ARRAY_BUFFER, new Float32Array(corners), gl.STATIC_DRAW);
  gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
  gl.enableVertexAttribArray(0);
  const color = gl.getUniformLocation(program, "color");
  gl.uniform4f(color, 1, 1, 1, 1);
  return color;
}

export function pixelAt(gl, x = 0, y = 0) {
  const pixel = new Uint8Array(4);
  gl.readPixels(x, y, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
  return [...pixel];
}

/** The names of the errors that have come about since the last look. */
export function errorsOf(gl) {
  const names = [
    "INVALID_ENUM",
    "INVALID_VALUE",
    "INVALID_OPERATION",
    "OUT_OF_MEMORY",
    "INVALID_FRAMEBUFFER_OPERATION",
    "CONTEXT_LOST_WEBGL",
  ];
  const found = [];
  for (let error; (error = gl.getError());) found.push(names.find((name) => gl[name] === error));
  return found.join();
}

export const nextTask = () => new Promise((resolve) => setImmediate(resolve));
