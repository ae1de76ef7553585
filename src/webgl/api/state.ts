// Setting the state of the pipeline.
import * as GL from "../constants/index.js";
import type { Context } from "../core/context.js";
import { action, query, RUNS, type Methods } from "../idl/methods.js";

/** The field of `Unpack` for each of WebGL 2's parameters. */
export const UNPACK_FIELDS = new Map([
  [GL.UNPACK_ROW_LENGTH, "rowLength"],
  [GL.UNPACK_IMAGE_HEIGHT, "imageHeight"],
  [GL.UNPACK_SKIP_PIXELS, "skipPixels"],
  [GL.UNPACK_SKIP_ROWS, "skipRows"],
  [GL.UNPACK_SKIP_IMAGES, "skipImages"],
] as const);

const PACK_PARAMETERS = [GL.PACK_ROW_LENGTH, GL.PACK_SKIP_PIXELS, GL.PACK_SKIP_ROWS];

function pixelStorei(c: Context, name: number, value: number) {
  const { unpack, pack } = c.bound;
  switch (name) {
    case GL.UNPACK_FLIP_Y_WEBGL:
      return (unpack.flipY = value !== 0);
    case GL.UNPACK_PREMULTIPLY_ALPHA_WEBGL:
      return (unpack.premultiplyAlpha = value !== 0);
    case GL.UNPACK_COLORSPACE_CONVERSION_WEBGL:
      if (value !== GL.NONE && value !== GL.BROWSER_DEFAULT_WEBGL) return c.invalidValue("there is no such conversion");
      return (c.bound.colorSpaceConversion = value);
    case GL.PACK_ALIGNMENT:
    case GL.UNPACK_ALIGNMENT:
      if (![1, 2, 4, 8].includes(value)) return c.invalidValue("an alignment must be 1, 2, 4 or 8");
      if (name === GL.UNPACK_ALIGNMENT) unpack.alignment = value;
      return c.gl.pixelStorei(name, value);
  }
  const field = UNPACK_FIELDS.get(name as never);
  if (c.version === 1 || !(field || PACK_PARAMETERS.includes(name))) return c.invalidEnum("storage parameter", name);
  if (value < 0) return c.invalidValue("the value is negative");
  if (field) unpack[field] = value;
  if (name === GL.PACK_ROW_LENGTH) pack.rowLength = value;
  if (name === GL.PACK_SKIP_PIXELS) pack.skipPixels = value;
  c.gl.pixelStorei(name, value);
}

function noteMask(masks: { front: number; back: number }, face: number, mask: number): void {
  if (face === GL.FRONT || face === GL.FRONT_AND_BACK) masks.front = mask;
  if (face === GL.BACK || face === GL.FRONT_AND_BACK) masks.back = mask;
}

function stencilFunc(c: Context, face: number, test: number, reference: number, mask: number): void {
  if (test >= GL.NEVER && test <= GL.ALWAYS) noteMask(c.bound.stencilValueMasks, face, mask);
  c.gl.stencilFuncSeparate(face, test, reference, mask);
}

function stencilMask(c: Context, face: number, mask: number): void {
  noteMask(c.bound.stencilWriteMasks, face, mask);
  c.gl.stencilMaskSeparate(face, mask);
}

function flush(c: Context): void {
  c.gl.flush();
  c.connection.post();
}

export const STATE: Methods = {
  blendColor: "f f f f",
  blendEquation: "u",
  blendEquationSeparate: "u u",
  blendFunc: "u u",
  blendFuncSeparate: "u u u u",
  clearColor: action("f f f f", (c, r: number, g: number, b: number, a: number) =>
    c.gl.clearColor(r || 0, g || 0, b || 0, Number.isNaN(a) ? 1 : a),
  ),
  clearDepth: action("f", "clearDepthf"),
  clearStencil: "i",
  colorMask: "b b b b",
  cullFace: "u",
  depthFunc: "u",
  depthMask: "b",
  depthRange: action("f f", "depthRangef"),
  frontFace: "u",
  lineWidth: "f",
  polygonOffset: "f f",
  sampleCoverage: "f b",
  scissor: "i i i i",
  stencilFunc: action("u i u", (c, test: number, reference: number, mask: number) =>
    stencilFunc(c, GL.FRONT_AND_BACK, test, reference, mask),
  ),
  stencilFuncSeparate: action("u u i u", stencilFunc),
  stencilMask: action("u", (c, mask: number) => stencilMask(c, GL.FRONT_AND_BACK, mask)),
  stencilMaskSeparate: action("u u", stencilMask),
  stencilOp: "u u u",
  stencilOpSeparate: "u u u u",
  viewport: "i i i i",
  enable: action("u", (c, name: number) => c.allows("capability", name) && c.gl.enable(name)),
  disable: action("u", (c, name: number) => c.allows("capability", name) && c.gl.disable(name)),
  isEnabled: query("u", (c, name: number) => c.allows("capability", name) && c.gl.isEnabled<number>(name) === 1, false),
  hint: action("u u", (c, name: number, mode: number) => c.allows("hint", name) && c.gl.hint(name, mode)),
  pixelStorei: action("u i", pixelStorei),
  flush: action("", flush),
  finish: "",
  getError: query("", (c) => c.takeError(), RUNS),
  isContextLost: query("", (c) => c.isLost, RUNS),
  getContextAttributes: query("", (c) => ({ ...c.attributes })),
};
