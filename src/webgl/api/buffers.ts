import * as GL from "../constants/index.js";
import type { Context } from "../core/context.js";
import { MOST_BYTES } from "../core/limits.js";
import { Resource } from "../core/resources.js";
import { action, query, type Methods } from "../idl/methods.js";
import { bytesOf, elementsOf, type BufferSource } from "../idl/views.js";
import { first, fits, lifeMethods, removeFrom } from "./objects.js";

const WEBGL2_TARGETS = new Set([
  GL.COPY_READ_BUFFER,
  GL.COPY_WRITE_BUFFER,
  GL.PIXEL_PACK_BUFFER,
  GL.PIXEL_UNPACK_BUFFER,
  GL.TRANSFORM_FEEDBACK_BUFFER,
  GL.UNIFORM_BUFFER,
]);

function isTarget(c: Context, target: number): boolean {
  if (target === GL.ARRAY_BUFFER || target === GL.ELEMENT_ARRAY_BUFFER) return true;
  return (c.version === 2 && WEBGL2_TARGETS.has(target)) || Boolean(c.invalidEnum("buffer target", target));
}

/** The buffer at a target. If there is none, that is an error. */
function bufferAt(c: Context, target: number): Resource | null {
  if (!isTarget(c, target)) return null;
  const buffer = target === GL.ELEMENT_ARRAY_BUFFER ? c.bound.vertexArray.indices : c.bound.buffers.get(target);
  return buffer ?? c.invalidOperation("no buffer is bound to the target");
}

const holdsIndices = (buffer: Resource) => buffer.target === GL.ELEMENT_ARRAY_BUFFER;

/** A buffer holds indices or other data, for good. */
function claim(c: Context, buffer: Resource | null, target: number): boolean {
  if (buffer === null) return true;
  buffer.target ||= target;
  const isForCopy = target === GL.COPY_READ_BUFFER || target === GL.COPY_WRITE_BUFFER;
  if (isForCopy || holdsIndices(buffer) === (target === GL.ELEMENT_ARRAY_BUFFER)) return true;
  c.invalidOperation("a buffer cannot hold both indices and other data");
  return false;
}

function bindBuffer(c: Context, target: number, buffer: Resource | null): void {
  if (!c.accepts(buffer) || !isTarget(c, target) || !claim(c, buffer, target)) return;
  if (target === GL.ELEMENT_ARRAY_BUFFER) c.bound.vertexArray.indices = buffer;
  else c.bound.buffers.set(target, buffer);
  c.gl.bindBuffer(target, buffer?.name ?? 0);
}

function unbind({ bound }: Context, buffer: Resource): void {
  for (const [target, one] of bound.buffers) if (one === buffer) bound.buffers.delete(target);
  if (bound.vertexArray.indices === buffer) bound.vertexArray.indices = null;
  for (const places of [bound.vertexArray.buffers, bound.uniformBuffers, bound.feedback.buffers])
    removeFrom(places, buffer);
}

/** Whether the buffer at a target may take a new size. If not, that is an error. */
function mayResize(c: Context, target: number, size: number): boolean {
  const buffer = bufferAt(c, target);
  if (!buffer) return false;
  if (size < 0) return Boolean(c.invalidValue("the size is negative"));
  if (size > MOST_BYTES) return Boolean(c.fail(GL.OUT_OF_MEMORY, `a buffer may have ${MOST_BYTES} bytes`));
  for (const { buffers } of c.bound.activeFeedbacks) {
    if (buffers.includes(buffer)) return Boolean(c.invalidOperation("transform feedback is writing to the buffer"));
  }
  c.weigh(buffer, size);
  return true;
}

function allocate(c: Context, target: number, size: number, usage: number): void {
  if (mayResize(c, target, size)) c.gl.allocateBuffer(target, size, usage);
}

const OUTSIDE_VIEW = "the offset and length reach past the end of the view";

function store(c: Context, target: number, bytes: Uint8Array | undefined, usage: number): void {
  if (!bytes) c.invalidValue(OUTSIDE_VIEW);
  else if (mayResize(c, target, bytes.length)) c.gl.bufferData(target, usage, bytes);
}

/** Past the largest buffer, a range is as wrong as one just past its own buffer's end. */
function isRange(c: Context, ...values: number[]): boolean {
  if (values.every((value) => value >= 0 && value <= MOST_BYTES)) return true;
  c.invalidValue("the range is outside the buffer");
  return false;
}

function update(c: Context, target: number, offset: number, bytes: Uint8Array | undefined): void {
  if (!bytes) c.invalidValue(OUTSIDE_VIEW);
  else if (bufferAt(c, target) && isRange(c, offset, bytes.length)) c.gl.bufferSubData(target, offset, bytes);
}

const bufferData = [
  action("u long u", allocate),
  action("u data? u", (c, target: number, data: BufferSource | null, usage: number) =>
    data ? store(c, target, bytesOf(data), usage) : c.invalidValue("the data is null"),
  ),
];

const bufferSubData = action("u long data", (c, target: number, offset: number, data: BufferSource) =>
  update(c, target, offset, bytesOf(data)),
);

export const BUFFERS: Methods = {
  ...lifeMethods("Buffer", "WebGLBuffer", Resource, unbind),
  bindBuffer: action("u Buffer?", bindBuffer),
  bufferData,
  bufferSubData,
  getBufferParameter: query("u u", (c, target: number, name: number) => {
    if (!isTarget(c, target)) return null;
    if (name !== GL.BUFFER_SIZE && name !== GL.BUFFER_USAGE) return c.invalidEnum("buffer parameter", name);
    return bufferAt(c, target) && first(c.gl.getBufferParameter(target, name));
  }),
};

/** Notes a binding at an index, and tells whether GL may be told of it. */
function bindIndexed(
  c: Context,
  target: number,
  index: number,
  buffer: Resource | null,
  offset = 0,
  size = 4,
): boolean {
  const isUniform = target === GL.UNIFORM_BUFFER;
  if (!c.accepts(buffer)) return false;
  if (!isUniform && target !== GL.TRANSFORM_FEEDBACK_BUFFER) return Boolean(c.invalidEnum("indexed target", target));
  const count = c.limit(isUniform ? GL.MAX_UNIFORM_BUFFER_BINDINGS : GL.MAX_TRANSFORM_FEEDBACK_SEPARATE_ATTRIBS);
  if (index >= count) return Boolean(c.invalidValue(`the index must be under ${count}`));
  if (!isUniform && c.bound.feedback.program) return Boolean(c.invalidOperation("transform feedback is active"));
  const alignment = isUniform ? c.limit(GL.UNIFORM_BUFFER_OFFSET_ALIGNMENT) : 4;
  if (buffer && (size === 0 || offset % alignment !== 0 || (!isUniform && size % 4 !== 0))) {
    return Boolean(c.invalidValue(`the range must not be empty, and must be aligned to ${alignment} bytes`));
  }
  if (!claim(c, buffer, target)) return false;
  (isUniform ? c.bound.uniformBuffers : c.bound.feedback.buffers)[index] = buffer;
  c.bound.buffers.set(target, buffer);
  return true;
}

function copyBufferSubData(c: Context, from: number, to: number, fromOffset: number, toOffset: number, size: number) {
  const source = isRange(c, fromOffset, toOffset, size) && bufferAt(c, from);
  const destination = source && bufferAt(c, to);
  if (!source || !destination) return;
  if (holdsIndices(source) !== holdsIndices(destination)) c.invalidOperation("only one of the buffers holds indices");
  else c.gl.copyBufferSubData(from, to, fromOffset, toOffset, size);
}

function getBufferSubData(
  c: Context,
  target: number,
  offset: number,
  view: ArrayBufferView,
  start: number,
  count: number,
) {
  const bytes = elementsOf(view, start, count);
  if (!bytes) return c.invalidValue(OUTSIDE_VIEW);
  if (!isRange(c, offset, bytes.length) || !bufferAt(c, target)) return;
  if (target === GL.TRANSFORM_FEEDBACK_BUFFER && c.bound.feedback.program) {
    c.invalidOperation("transform feedback is active");
  } else if (bytes.length > 0) {
    c.gl.getBufferSubData(target, offset, bytes);
  } else if (offset > (first(c.gl.getBufferParameter(target, GL.BUFFER_SIZE)) ?? 0)) {
    c.invalidValue("the range is outside the buffer");
  }
}

export const BUFFERS_2: Methods = {
  bufferData: [
    ...bufferData,
    action(
      "u view u ulong | u",
      (c, target: number, view: ArrayBufferView, usage: number, start: number, count: number) =>
        store(c, target, elementsOf(view, start, count), usage),
    ),
  ],
  bufferSubData: [
    bufferSubData,
    action(
      "u long view ulong | u",
      (c, target: number, offset: number, view: ArrayBufferView, start: number, count: number) =>
        update(c, target, offset, elementsOf(view, start, count)),
    ),
  ],
  bindBufferBase: action("u u Buffer?", (c, target: number, index: number, buffer: Resource | null) => {
    if (bindIndexed(c, target, index, buffer)) c.gl.bindBufferBase(target, index, buffer?.name ?? 0);
  }),
  bindBufferRange: action(
    "u u Buffer? long long",
    (c, target: number, index: number, buffer: Resource | null, offset: number, size: number) => {
      if (!fits(c, offset) || !fits(c, size, "the size") || !bindIndexed(c, target, index, buffer, offset, size))
        return;
      if (buffer) c.gl.bindBufferRange(target, index, buffer.name, offset, size);
      else c.gl.bindBufferBase(target, index, 0);
    },
  ),
  copyBufferSubData: action("u u long long long", copyBufferSubData),
  getBufferSubData: action("u long view | ulong u", getBufferSubData),
};
