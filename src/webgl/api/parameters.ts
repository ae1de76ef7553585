// Reading the state of the context.
import * as GL from "../constants/index.js";
import type { Context } from "../core/context.js";
import { query, type Methods } from "../idl/methods.js";
import { first, firstAsBoolean, wrapperOf } from "./objects.js";
import { ownReadFormat } from "./reading.js";

const bufferAt = (target: number) => (c: Context) => wrapperOf(c.bound.buffers.get(target));
const textureAt = (slot: number) => (c: Context) => wrapperOf(c.bound.textureAt(slot));

/** The parameters that GL does not know, or knows by other values. */
const SPECIAL: Record<number, (c: Context) => unknown> = {
  [GL.ACTIVE_TEXTURE]: (c) => GL.TEXTURE0 + c.bound.textureUnit,
  [GL.ARRAY_BUFFER_BINDING]: bufferAt(GL.ARRAY_BUFFER),
  [GL.COPY_READ_BUFFER_BINDING]: bufferAt(GL.COPY_READ_BUFFER),
  [GL.COPY_WRITE_BUFFER_BINDING]: bufferAt(GL.COPY_WRITE_BUFFER),
  [GL.PIXEL_PACK_BUFFER_BINDING]: bufferAt(GL.PIXEL_PACK_BUFFER),
  [GL.PIXEL_UNPACK_BUFFER_BINDING]: bufferAt(GL.PIXEL_UNPACK_BUFFER),
  [GL.TRANSFORM_FEEDBACK_BUFFER_BINDING]: bufferAt(GL.TRANSFORM_FEEDBACK_BUFFER),
  [GL.UNIFORM_BUFFER_BINDING]: bufferAt(GL.UNIFORM_BUFFER),
  [GL.ELEMENT_ARRAY_BUFFER_BINDING]: (c) => wrapperOf(c.bound.vertexArray.indices),
  [GL.TEXTURE_BINDING_2D]: textureAt(0),
  [GL.TEXTURE_BINDING_CUBE_MAP]: textureAt(1),
  [GL.TEXTURE_BINDING_3D]: textureAt(2),
  [GL.TEXTURE_BINDING_2D_ARRAY]: textureAt(3),
  [GL.SAMPLER_BINDING]: (c) => wrapperOf(c.bound.samplers[c.bound.textureUnit]),
  [GL.CURRENT_PROGRAM]: (c) => wrapperOf(c.bound.program),
  [GL.DRAW_FRAMEBUFFER_BINDING]: (c) => wrapperOf(c.bound.drawFramebuffer),
  [GL.READ_FRAMEBUFFER_BINDING]: (c) => wrapperOf(c.bound.readFramebuffer),
  [GL.RENDERBUFFER_BINDING]: (c) => wrapperOf(c.bound.renderbuffer),
  [GL.TRANSFORM_FEEDBACK_BINDING]: (c) => wrapperOf(c.bound.feedback),
  [GL.VERTEX_ARRAY_BINDING]: (c) => wrapperOf(c.bound.vertexArray),
  [GL.READ_BUFFER]: (c) => {
    if (c.bound.readFramebuffer) return first(c.gl.getIntegers(GL.READ_BUFFER));
    return c.drawingBuffer.readsColor ? GL.BACK : GL.NONE;
  },
  [GL.STENCIL_VALUE_MASK]: (c) => c.bound.stencilValueMasks.front,
  [GL.STENCIL_BACK_VALUE_MASK]: (c) => c.bound.stencilValueMasks.back,
  [GL.STENCIL_WRITEMASK]: (c) => c.bound.stencilWriteMasks.front,
  [GL.STENCIL_BACK_WRITEMASK]: (c) => c.bound.stencilWriteMasks.back,
  [GL.IMPLEMENTATION_COLOR_READ_FORMAT]: (c) => ownReadFormat(c)[0] ?? null,
  [GL.IMPLEMENTATION_COLOR_READ_TYPE]: (c) => ownReadFormat(c)[1] ?? null,
  [GL.COMPRESSED_TEXTURE_FORMATS]: (c) => new Uint32Array(c.allowed.all("compressedFormat")),
  [GL.MAX_CLIENT_WAIT_TIMEOUT_WEBGL]: () => 0,
  [GL.UNPACK_FLIP_Y_WEBGL]: (c) => c.bound.unpack.flipY,
  [GL.UNPACK_PREMULTIPLY_ALPHA_WEBGL]: (c) => c.bound.unpack.premultiplyAlpha,
  [GL.UNPACK_COLORSPACE_CONVERSION_WEBGL]: (c) => c.bound.colorSpaceConversion,
  [GL.VENDOR]: () => "GamePlayer",
  [GL.RENDERER]: () => "GamePlayer WebGL",
  [GL.VERSION]: (c) => `WebGL ${c.version}.0 (OpenGL ES ${c.version + 1}.0 ANGLE)`,
  [GL.SHADING_LANGUAGE_VERSION]: (c) => `WebGL GLSL ES ${c.version === 1 ? "1.0" : "3.00"} (ANGLE)`,
  [GL.UNMASKED_VENDOR]: (c) => c.gl.getString(GL.VENDOR),
  [GL.UNMASKED_RENDERER]: (c) => c.gl.getString(GL.RENDERER),
  [GL.TIMESTAMP]: () => 0,
};

function drawBuffer(c: Context, index: number) {
  const exists =
    index >= 0 && index < 16 && c.allowed.kindOf(GL.MAX_DRAW_BUFFERS) && index < c.limit(GL.MAX_DRAW_BUFFERS);
  if (!exists) return c.invalidEnum("parameter", GL.DRAW_BUFFER0 + index);
  if (c.bound.drawFramebuffer) return first(c.gl.getIntegers(GL.DRAW_BUFFER0 + index));
  return index === 0 && c.drawingBuffer.drawsColor ? GL.BACK : GL.NONE;
}

const toBooleans = (numbers: number[] = []) => Array.from(numbers, (value) => value !== 0);

function getParameter(c: Context, name: number): unknown {
  const { gl } = c;
  switch (c.allowed.kindOf(name)) {
    case "special":
      return SPECIAL[name](c);
    case "limit":
      return c.limit(name);
    case "boolean":
      return firstAsBoolean(gl.getIntegers(name));
    case "booleans":
      return toBooleans(gl.getIntegers(name));
    case "float":
      return first(gl.getFloats(name));
    case "floats":
      return new Float32Array(gl.getFloats<number[]>(name) ?? []);
    case "integer":
      return first(gl.getIntegers(name));
    case "integers":
      return new Int32Array(gl.getIntegers<number[]>(name) ?? []);
    case "long":
      return gl.getLongInteger<number>(name);
    case undefined:
      return drawBuffer(c, name - GL.DRAW_BUFFER0);
  }
}

const INDEXED_BLENDING = [
  GL.BLEND_EQUATION_RGB,
  GL.BLEND_EQUATION_ALPHA,
  GL.BLEND_SRC_RGB,
  GL.BLEND_SRC_ALPHA,
  GL.BLEND_DST_RGB,
  GL.BLEND_DST_ALPHA,
  GL.COLOR_WRITEMASK,
];

function getIndexedParameter(c: Context, name: number, index: number): unknown {
  switch (name) {
    case GL.TRANSFORM_FEEDBACK_BUFFER_BINDING:
    case GL.UNIFORM_BUFFER_BINDING: {
      if (first(c.gl.getIndexedIntegers(name, index)) === null) return null;
      return wrapperOf((name === GL.UNIFORM_BUFFER_BINDING ? c.bound.uniformBuffers : c.bound.feedback.buffers)[index]);
    }
    case GL.TRANSFORM_FEEDBACK_BUFFER_SIZE:
    case GL.TRANSFORM_FEEDBACK_BUFFER_START:
    case GL.UNIFORM_BUFFER_SIZE:
    case GL.UNIFORM_BUFFER_START:
      return first(c.gl.getIndexedLongIntegers(name, index));
  }
  if (!INDEXED_BLENDING.includes(name) || !c.extensions.has("OES_draw_buffers_indexed")) {
    return c.invalidEnum("indexed parameter", name);
  }
  const values = c.gl.getIndexedIntegers<number[]>(name, index);
  return name === GL.COLOR_WRITEMASK && values?.length ? toBooleans(values) : first(values);
}

export const PARAMETERS: Methods = { getParameter: query("u", getParameter) };

export const PARAMETERS_2: Methods = { getIndexedParameter: query("u u", getIndexedParameter) };
