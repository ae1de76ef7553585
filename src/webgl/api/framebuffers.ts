// Framebuffers. The default one is the drawing buffer, which to GL is a framebuffer like any other.
import * as GL from "../constants/index.js";
import type { Context } from "../core/context.js";
import { Framebuffer, type Resource } from "../core/resources.js";
import { action, query, type Methods } from "../idl/methods.js";
import { first, lifeMethods } from "./objects.js";

function isTarget(c: Context, target: number): boolean {
  if (target === GL.FRAMEBUFFER) return true;
  const isSplit = c.version === 2 && (target === GL.READ_FRAMEBUFFER || target === GL.DRAW_FRAMEBUFFER);
  return isSplit || Boolean(c.invalidEnum("framebuffer target", target));
}

const framebufferAt = ({ bound }: Context, target: number) =>
  target === GL.READ_FRAMEBUFFER ? bound.readFramebuffer : bound.drawFramebuffer;

function bindFramebuffer(c: Context, target: number, framebuffer: Framebuffer | null): void {
  if (!c.accepts(framebuffer) || !isTarget(c, target)) return;
  if (framebuffer) framebuffer.target = target;
  if (target !== GL.READ_FRAMEBUFFER) c.bound.drawFramebuffer = framebuffer;
  if (target !== GL.DRAW_FRAMEBUFFER) c.bound.readFramebuffer = framebuffer;
  c.gl.bindFramebuffer(target, framebuffer?.name ?? 0);
}

function unbind(c: Context, framebuffer: Framebuffer): void {
  const [draws, reads] = [c.bound.drawFramebuffer === framebuffer, c.bound.readFramebuffer === framebuffer];
  if (draws && reads) bindFramebuffer(c, GL.FRAMEBUFFER, null);
  else if (draws || reads) bindFramebuffer(c, draws ? GL.DRAW_FRAMEBUFFER : GL.READ_FRAMEBUFFER, null);
}

/** Takes an image out of the bound framebuffers, as deleting it does. */
export function detach({ bound }: Context, image: Resource): void {
  for (const framebuffer of [bound.drawFramebuffer, bound.readFramebuffer]) {
    for (const [point, one] of framebuffer?.attachments ?? [])
      if (one === image) framebuffer?.attachments.delete(point);
  }
}

function isPoint(c: Context, point: number): boolean {
  if (point === GL.DEPTH_ATTACHMENT || point === GL.STENCIL_ATTACHMENT || point === GL.DEPTH_STENCIL_ATTACHMENT)
    return true;
  const count = c.allowed.kindOf(GL.MAX_COLOR_ATTACHMENTS) ? c.limit(GL.MAX_COLOR_ATTACHMENTS) : 1;
  const index = point - GL.COLOR_ATTACHMENT0;
  return (index >= 0 && index < count) || Boolean(c.invalidEnum("attachment", point));
}

/** In WebGL 2, DEPTH_STENCIL_ATTACHMENT is short for two. */
const pointsOf = (c: Context, point: number) =>
  c.version === 2 && point === GL.DEPTH_STENCIL_ATTACHMENT ? [GL.DEPTH_ATTACHMENT, GL.STENCIL_ATTACHMENT] : [point];

/**
 * Attaches an image by `send`.
 * @param isSure Whether GL is known to take it. If not, this waits to hear.
 */
export function attach(
  c: Context,
  target: number,
  point: number,
  image: Resource | null,
  isSure: boolean,
  send: () => void,
) {
  if (!isTarget(c, target) || !isPoint(c, point) || !c.accepts(image)) return;
  const framebuffer = framebufferAt(c, target);
  if (!framebuffer) return c.invalidOperation("no framebuffer is bound");
  if (image?.target === 0) return c.invalidOperation(`the ${image.kind} has never been bound`);
  if (isSure) send();
  else if (!c.attempt(send)) return;
  for (const one of pointsOf(c, point)) {
    if (image) framebuffer.attachments.set(one, image);
    else framebuffer.attachments.delete(one);
  }
}

/** Every texture may have this level, since each may be 256 wide. */
const isUsualLevel = (c: Context, level: number) => level === 0 || (c.version === 2 && level > 0 && level <= 8);

function framebufferTexture2D(
  c: Context,
  target: number,
  point: number,
  face: number,
  texture: Resource | null,
  level: number,
) {
  const isFace = face >= GL.TEXTURE_CUBE_MAP_POSITIVE_X && face <= GL.TEXTURE_CUBE_MAP_NEGATIVE_Z;
  const suits = isFace
    ? texture?.target === GL.TEXTURE_CUBE_MAP
    : face === GL.TEXTURE_2D && (texture?.target ?? face) === face;
  attach(c, target, point, texture, suits && isUsualLevel(c, level), () =>
    c.gl.framebufferTexture2D(target, point, face, texture?.name ?? 0, level),
  );
}

function framebufferTextureLayer(
  c: Context,
  target: number,
  point: number,
  texture: Resource | null,
  level: number,
  layer: number,
) {
  const suits = texture?.target === GL.TEXTURE_3D || texture?.target === GL.TEXTURE_2D_ARRAY;
  attach(c, target, point, texture, suits && isUsualLevel(c, level) && layer >= 0 && layer < 256, () =>
    c.gl.framebufferTextureLayer(target, point, texture?.name ?? 0, level, layer),
  );
}

function framebufferRenderbuffer(
  c: Context,
  target: number,
  point: number,
  type: number,
  renderbuffer: Resource | null,
) {
  if (type !== GL.RENDERBUFFER) return c.invalidEnum("renderbuffer target", type);
  attach(c, target, point, renderbuffer, true, () =>
    c.gl.framebufferRenderbuffer(target, point, type, renderbuffer?.name ?? 0),
  );
}

const OBJECT_TYPE = GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE;
const OBJECT_NAME = GL.FRAMEBUFFER_ATTACHMENT_OBJECT_NAME;

/** What GL calls the drawing buffer's parts. */
const DEFAULT_POINTS: Record<number, number | undefined> = {
  [GL.COLOR]: GL.COLOR_ATTACHMENT0,
  [GL.DEPTH]: GL.DEPTH_ATTACHMENT,
  [GL.STENCIL]: GL.STENCIL_ATTACHMENT,
};

function defaultAttachmentParameter(c: Context, target: number, part: number, name: number) {
  if (c.version === 1) return c.invalidOperation("no framebuffer is bound");
  const point = part === GL.COLOR ? undefined : DEFAULT_POINTS[part === GL.BACK ? GL.COLOR : part];
  if (!point) return c.invalidEnum("part of the drawing buffer", part);
  const exists = part === GL.BACK || (part === GL.DEPTH ? c.attributes.depth : c.attributes.stencil);
  if (name === OBJECT_TYPE) return exists ? GL.FRAMEBUFFER_DEFAULT : GL.NONE;
  if (!exists) return c.invalidOperation("the drawing buffer has no such part");
  if (name < GL.FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING || name > GL.FRAMEBUFFER_ATTACHMENT_STENCIL_SIZE) {
    return c.invalidEnum("parameter of the drawing buffer", name);
  }
  return first(c.gl.getAttachmentParameter(target, point, name));
}

function getFramebufferAttachmentParameter(c: Context, target: number, point: number, name: number) {
  if (!isTarget(c, target)) return null;
  const framebuffer = framebufferAt(c, target);
  if (!framebuffer) return defaultAttachmentParameter(c, target, point, name);
  if (!isPoint(c, point)) return null;
  const images = pointsOf(c, point).map((one) => framebuffer.attachments.get(one));
  const [image] = images;
  if (image !== images.at(-1)) return c.invalidOperation("depth and stencil have different images");
  if (name === OBJECT_TYPE) return !image ? GL.NONE : image.kind === "WebGLTexture" ? GL.TEXTURE : GL.RENDERBUFFER;
  if (!image && c.version === 1) return c.invalidEnum("parameter of an empty attachment", name);
  if (name === OBJECT_NAME) return image?.wrapper ?? null;
  if (!image) return c.invalidOperation("nothing is attached");
  if (!c.allows("attachmentParameter", name)) return null;
  if (name === GL.FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE && point === GL.DEPTH_STENCIL_ATTACHMENT) {
    return c.invalidOperation("depth and stencil have different types");
  }
  return first(c.gl.getAttachmentParameter(target, point, name));
}

function checkFramebufferStatus(c: Context, target: number) {
  if (!isTarget(c, target)) return 0;
  return framebufferAt(c, target) ? c.gl.checkFramebufferStatus<number>(target) : GL.FRAMEBUFFER_COMPLETE;
}

export const FRAMEBUFFERS: Methods = {
  ...lifeMethods("Framebuffer", "WebGLFramebuffer", Framebuffer, unbind),
  bindFramebuffer: action("u Framebuffer?", bindFramebuffer),
  checkFramebufferStatus: query("u", checkFramebufferStatus, GL.FRAMEBUFFER_UNSUPPORTED),
  framebufferRenderbuffer: action("u u u Renderbuffer?", framebufferRenderbuffer),
  framebufferTexture2D: action("u u u Texture? i", framebufferTexture2D),
  getFramebufferAttachmentParameter: query("u u u", getFramebufferAttachmentParameter),
};

export const drawBuffers = action("enums", (c, buffers: number[]) => {
  if (c.bound.drawFramebuffer)
    return c.gl[c.version === 2 ? "drawBuffers" : "drawBuffersEXT"](buffers, 0, buffers.length);
  if (buffers.length !== 1 || (buffers[0] !== GL.BACK && buffers[0] !== GL.NONE)) {
    return c.invalidOperation("the drawing buffer takes [BACK] or [NONE]");
  }
  c.gl.drawToBack((c.drawingBuffer.drawsColor = buffers[0] === GL.BACK));
});

function readBuffer(c: Context, source: number) {
  const isAttachment = source >= GL.COLOR_ATTACHMENT0 && source < GL.DEPTH_ATTACHMENT;
  if (!isAttachment && source !== GL.BACK && source !== GL.NONE) return c.invalidEnum("buffer to read", source);
  if (c.bound.readFramebuffer) return c.gl.readBuffer(source);
  if (isAttachment) return c.invalidOperation("the drawing buffer takes BACK or NONE");
  c.gl.readFromBack((c.drawingBuffer.readsColor = source === GL.BACK));
}

function blitFramebuffer(c: Context, ...args: number[]): void {
  if (!c.bound.readFramebuffer) c.drawingBuffer.settle();
  c.beforeDraw();
  c.gl.blitFramebuffer(...args);
}

function invalidate(c: Context, target: number, parts: number[], ...area: number[]) {
  if (!isTarget(c, target)) return;
  if (framebufferAt(c, target)) {
    return c.gl[area.length > 0 ? "invalidateSubFramebuffer" : "invalidateFramebuffer"](
      target,
      ...area,
      parts,
      0,
      parts.length,
    );
  }
  // To keep the drawing buffer's content is one of the results that are allowed.
  const unknown = parts.find((part) => !DEFAULT_POINTS[part]);
  if (unknown !== undefined) c.invalidEnum("part of the drawing buffer", unknown);
  else if (area[2] < 0 || area[3] < 0) c.invalidValue("the size is negative");
}

export const FRAMEBUFFERS_2: Methods = {
  framebufferTextureLayer: action("u u Texture? i i", framebufferTextureLayer),
  drawBuffers,
  readBuffer: action("u", readBuffer),
  blitFramebuffer: action("i i i i i i i i u u", blitFramebuffer),
  invalidateFramebuffer: action("u enums", invalidate),
  invalidateSubFramebuffer: action("u enums i i i i", invalidate),
};
