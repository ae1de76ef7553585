// Renderbuffers, and the drawing buffer's storage.
import * as GL from "../constants/index.js";
import type { Context } from "../core/context.js";
import { Renderbuffer } from "../core/resources.js";
import { action, query, type Methods } from "../idl/methods.js";
import { bytesOfTexels, mayAllocate } from "./formats.js";
import { detach } from "./framebuffers.js";
import { first, lifeMethods } from "./objects.js";

const isTarget = (c: Context, target: number) =>
  target === GL.RENDERBUFFER || Boolean(c.invalidEnum("renderbuffer target", target));

const boundAt = (c: Context, target: number) =>
  isTarget(c, target) ? (c.bound.renderbuffer ?? c.invalidOperation("no renderbuffer is bound")) : null;

function bindRenderbuffer(c: Context, target: number, renderbuffer: Renderbuffer | null): void {
  if (!c.accepts(renderbuffer) || !isTarget(c, target)) return;
  if (renderbuffer) renderbuffer.target = target;
  c.bound.renderbuffer = renderbuffer;
  c.gl.bindRenderbuffer(target, renderbuffer?.name ?? 0);
}

function store(c: Context, target: number, samples: number, format: number, width: number, height: number) {
  const renderbuffer = boundAt(c, target);
  if (!renderbuffer) return;
  const side = c.limit(GL.MAX_RENDERBUFFER_SIZE);
  if (Math.min(samples, width, height) < 0 || Math.max(width, height) > side) {
    return c.invalidValue(`the samples must not be negative, and each side must be from 0 to ${side}`);
  }
  if (!c.allows("renderbufferFormat", format)) return;
  if (samples > 0 && format === GL.DEPTH_STENCIL) return c.invalidOperation("DEPTH_STENCIL cannot have samples");
  if (samples > 0 && samples > c.limit(GL.MAX_SAMPLES)) return c.invalidOperation("there are too many samples");
  const bytes = bytesOfTexels(c, width * height * Math.max(samples, 1), format);
  if (!mayAllocate(c, bytes)) return;
  c.weigh(renderbuffer, bytes);
  const sized = format === GL.DEPTH_STENCIL ? GL.DEPTH24_STENCIL8 : format;
  if (samples === 0) c.gl.renderbufferStorage(target, sized, width, height);
  else if (!c.attempt(() => c.gl.renderbufferStorageMultisample(target, samples, sized, width, height))) return;
  renderbuffer.format = c.version === 1 ? format : sized;
}

function getRenderbufferParameter(c: Context, target: number, name: number) {
  const renderbuffer = boundAt(c, target);
  if (!renderbuffer) return null;
  if (name === GL.RENDERBUFFER_INTERNAL_FORMAT) return renderbuffer.format;
  const isSize = name >= GL.RENDERBUFFER_RED_SIZE && name <= GL.RENDERBUFFER_STENCIL_SIZE;
  const isKnown =
    isSize ||
    name === GL.RENDERBUFFER_WIDTH ||
    name === GL.RENDERBUFFER_HEIGHT ||
    (c.version === 2 && name === GL.RENDERBUFFER_SAMPLES);
  return isKnown ? first(c.gl.getRenderbufferParameter(target, name)) : c.invalidEnum("renderbuffer parameter", name);
}

function drawingBufferStorage(c: Context, format: number, width: number, height: number) {
  if (!c.attributes.alpha) return c.invalidOperation("the context has no alpha");
  const isOptional = format === GL.SRGB8_ALPHA8 || format === GL.RGBA16F;
  if (format !== GL.RGBA8 && !(isOptional && c.allowed.has("renderbufferFormat", format))) {
    return c.invalidEnum("drawing buffer format", format);
  }
  if (Math.max(width, height) > c.limit(GL.MAX_RENDERBUFFER_SIZE)) return c.invalidValue("the size is too large");
  c.resize(width, height, format);
}

export const RENDERBUFFERS: Methods = {
  ...lifeMethods("Renderbuffer", "WebGLRenderbuffer", Renderbuffer, (c, renderbuffer) => {
    if (c.bound.renderbuffer === renderbuffer) c.bound.renderbuffer = null;
    detach(c, renderbuffer);
  }),
  bindRenderbuffer: action("u Renderbuffer?", bindRenderbuffer),
  renderbufferStorage: action("u u i i", (c, target: number, format: number, width: number, height: number) =>
    store(c, target, 0, format, width, height),
  ),
  getRenderbufferParameter: query("u u", getRenderbufferParameter),
  drawingBufferStorage: action("u u u", drawingBufferStorage),
};

function getInternalformatParameter(c: Context, target: number, format: number, name: number) {
  if (!isTarget(c, target)) return null;
  const isUnsized = format === GL.RGB || format === GL.RGBA;
  if (format === GL.DEPTH_STENCIL || !(isUnsized || c.allowed.has("renderbufferFormat", format))) {
    return c.invalidEnum("renderbuffer format", format);
  }
  if (name !== GL.SAMPLES) return c.invalidEnum("format parameter", name);
  return new Int32Array(c.gl.getInternalformatParameter<number[]>(target, format, name) ?? []);
}

export const RENDERBUFFERS_2: Methods = {
  renderbufferStorageMultisample: action("u i u i i", store),
  getInternalformatParameter: query("u u u", getInternalformatParameter),
};
