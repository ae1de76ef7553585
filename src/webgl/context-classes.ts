// Puts WebGLRenderingContext and WebGL2RenderingContext together.
import { BUFFERS, BUFFERS_2 } from "./api/buffers.js";
import { DRAWING, DRAWING_2 } from "./api/drawing.js";
import { FEEDBACK_2 } from "./api/feedback.js";
import { FRAMEBUFFERS, FRAMEBUFFERS_2 } from "./api/framebuffers.js";
import { PARAMETERS, PARAMETERS_2 } from "./api/parameters.js";
import { PROGRAMS, PROGRAMS_2 } from "./api/programs.js";
import { QUERIES_2 } from "./api/queries.js";
import { READING, READING_2 } from "./api/reading.js";
import { RENDERBUFFERS, RENDERBUFFERS_2 } from "./api/renderbuffers.js";
import { STATE } from "./api/state.js";
import { textureImageMethods } from "./api/texture-images.js";
import { TEXTURES, TEXTURES_2 } from "./api/textures.js";
import { UNIFORMS, UNIFORMS_2, uniformSetters } from "./api/uniforms.js";
import { VERTICES, VERTICES_2 } from "./api/vertices.js";
import { constantsOf } from "./constants/published.js";
import { isColorSpace } from "./core/color-spaces.js";
import type { Context } from "./core/context.js";
import { EXTENSION_METHODS } from "./extensions/enable.js";
import { defineConstants, defineMethods, type Methods } from "./idl/methods.js";
import { ContextStamp, defineAttributes, defineInterface, type Attribute, type Interface } from "./idl/wrappers.js";

const SHARED = [
  BUFFERS,
  DRAWING,
  EXTENSION_METHODS,
  FRAMEBUFFERS,
  PARAMETERS,
  PROGRAMS,
  READING,
  RENDERBUFFERS,
  STATE,
  TEXTURES,
  UNIFORMS,
  VERTICES,
];
const ADDED = [
  BUFFERS_2,
  DRAWING_2,
  FEEDBACK_2,
  FRAMEBUFFERS_2,
  PARAMETERS_2,
  PROGRAMS_2,
  QUERIES_2,
  READING_2,
  RENDERBUFFERS_2,
  TEXTURES_2,
  UNIFORMS_2,
  VERTICES_2,
];

const ATTRIBUTES: Record<string, Attribute<Context>> = {
  canvas: { get: (c) => c.owner.canvas },
  drawingBufferWidth: { get: (c) => (c.isLost ? 0 : c.drawingBuffer.width) },
  drawingBufferHeight: { get: (c) => (c.isLost ? 0 : c.drawingBuffer.height) },
  drawingBufferFormat: { get: (c) => (c.isLost ? 0 : c.drawingBuffer.format) },
  drawingBufferColorSpace: {
    get: (c) => c.drawingBufferColorSpace,
    set(c, value) {
      const name = `${value as string}`;
      if (!isColorSpace(name) || name === c.drawingBufferColorSpace) return;
      c.drawingBufferColorSpace = name;
      c.drawingBuffer.discard();
      c.changed();
    },
  },
  unpackColorSpace: {
    get: (c) => c.unpackColorSpace,
    set(c, value) {
      const name = `${value as string}`;
      if (isColorSpace(name)) c.unpackColorSpace = name;
    },
  },
};

function defineContextClass(version: 1 | 2): Interface {
  const type = defineInterface(version === 1 ? "WebGLRenderingContext" : "WebGL2RenderingContext");
  const contextOf = (self: unknown) => {
    const context = ContextStamp.read(self);
    return context?.version === version ? context : undefined;
  };
  const tables = [...SHARED, ...(version === 2 ? ADDED : []), textureImageMethods(version), uniformSetters(version)];
  defineAttributes(type, contextOf, ATTRIBUTES);
  defineConstants(type, constantsOf(version));
  defineMethods(type, contextOf, Object.assign({}, ...tables) as Methods);
  return type;
}

const made: Interface[] = [];

/** Made on first use, since most programs need only one of the two. */
export const contextClass = (version: 1 | 2): Interface => (made[version] ??= defineContextClass(version));
