// Vertex attributes and vertex arrays.
import * as GL from "../constants/index.js";
import type { List } from "../core/commands.js";
import type { Context } from "../core/context.js";
import { VertexArray } from "../core/resources.js";
import { action, query, type Method, type Methods } from "../idl/methods.js";
import { first, firstAsBoolean, fits, lifeMethods, wrapperOf } from "./objects.js";

function isAttribute(c: Context, index: number): boolean {
  const count = c.limit(GL.MAX_VERTEX_ATTRIBS);
  return index < count || Boolean(c.invalidValue(`an attribute's index must be under ${count}`));
}

function setFloats(c: Context, index: number, x: number, y = 0, z = 0, w = 1): void {
  if (!isAttribute(c, index)) return;
  c.bound.attributeTypes[index] = undefined;
  c.gl.vertexAttrib4f(index, x, y, z, w);
}

const integerSetter =
  (type: number, command: string) =>
  (c: Context, index: number, ...values: number[]) => {
    if (!isAttribute(c, index)) return;
    c.bound.attributeTypes[index] = type;
    c.gl[command](index, ...values);
  };

const setIntegers = integerSetter(GL.INT, "vertexAttribI4i");
const setUnsigned = integerSetter(GL.UNSIGNED_INT, "vertexAttribI4ui");

function fromList(
  type: string,
  count: number,
  set: (c: Context, index: number, x: number, ...rest: number[]) => void,
): Method {
  return action(`u ${type}`, (c, index: number, list: List) => {
    if (list.length < count) return c.invalidValue(`the list must have ${count} numbers`);
    set(c, index, ...(Array.prototype.slice.call(list, 0, count) as [number]));
  });
}

const BYTES_OF_TYPE: Record<number, number | undefined> = {
  [GL.BYTE]: 1,
  [GL.UNSIGNED_BYTE]: 1,
  [GL.SHORT]: 2,
  [GL.UNSIGNED_SHORT]: 2,
  [GL.HALF_FLOAT]: 2,
  [GL.INT]: 4,
  [GL.UNSIGNED_INT]: 4,
  [GL.FLOAT]: 4,
  [GL.INT_2_10_10_10_REV]: 4,
  [GL.UNSIGNED_INT_2_10_10_10_REV]: 4,
};

/** Notes an attribute's buffer, unless GL will refuse its layout, and tells whether GL may be told of it. */
function point(
  c: Context,
  index: number,
  size: number,
  type: number,
  stride: number,
  offset: number,
  normalized = 0,
): boolean {
  if (!isAttribute(c, index) || !fits(c, offset)) return false;
  const buffer = c.bound.buffers.get(GL.ARRAY_BUFFER) ?? null;
  if (!buffer && offset !== 0) return Boolean(c.invalidOperation("no buffer is bound, so the offset must be 0"));
  const bytes = BYTES_OF_TYPE[type];
  if (!bytes) return Boolean(c.invalidEnum("attribute type", type));
  const isSound = size >= 1 && size <= 4 && stride >= 0 && stride <= 255 && (stride | offset) % bytes === 0;
  if (!isSound) return true;
  c.bound.vertexArray.buffers[index] = buffer;
  c.bound.vertexArray.normalized[index] = normalized !== 0;
  return true;
}

function currentValue(c: Context, index: number) {
  const type = c.bound.attributeTypes[index];
  if (!type) return new Float32Array(c.gl.getVertexAttribFloats<number[]>(index, GL.CURRENT_VERTEX_ATTRIB) ?? []);
  const values = c.gl.getVertexAttribPureIntegers<number[]>(index, GL.CURRENT_VERTEX_ATTRIB) ?? [];
  return type === GL.INT ? new Int32Array(values) : new Uint32Array(values);
}

function getVertexAttrib(c: Context, index: number, name: number) {
  if (!isAttribute(c, index) || !c.allows("attributeParameter", name)) return null;
  switch (name) {
    case GL.VERTEX_ATTRIB_ARRAY_BUFFER_BINDING:
      return wrapperOf(c.bound.vertexArray.buffers[index]);
    case GL.CURRENT_VERTEX_ATTRIB:
      return currentValue(c, index);
    case GL.VERTEX_ATTRIB_ARRAY_NORMALIZED:
      return c.bound.vertexArray.normalized[index] ?? false;
    case GL.VERTEX_ATTRIB_ARRAY_ENABLED:
    case GL.VERTEX_ATTRIB_ARRAY_INTEGER:
      return firstAsBoolean(c.gl.getVertexAttribIntegers(index, name));
    default:
      return first(c.gl.getVertexAttribIntegers(index, name));
  }
}

export const VERTICES: Methods = {
  disableVertexAttribArray: "u",
  enableVertexAttribArray: "u",
  vertexAttrib1f: action("u f", setFloats),
  vertexAttrib2f: action("u f f", setFloats),
  vertexAttrib3f: action("u f f f", setFloats),
  vertexAttrib4f: action("u f f f f", setFloats),
  vertexAttrib1fv: fromList("floats", 1, setFloats),
  vertexAttrib2fv: fromList("floats", 2, setFloats),
  vertexAttrib3fv: fromList("floats", 3, setFloats),
  vertexAttrib4fv: fromList("floats", 4, setFloats),
  vertexAttribPointer: action(
    "u i u b i long",
    (c, index: number, size: number, type: number, normalized: number, stride: number, offset: number) => {
      if (point(c, index, size, type, stride, offset, normalized))
        c.gl.vertexAttribPointer(index, size, type, normalized, stride, offset);
    },
  ),
  getVertexAttrib: query("u u", getVertexAttrib),
  getVertexAttribOffset: query(
    "u u",
    (c, index: number, name: number) => first(c.gl.getVertexAttribOffset(index, name)) ?? 0,
    0,
  ),
};

/** Those of WebGL 2, or with `suffix` those of OES_vertex_array_object. */
export function vertexArrayMethods(suffix: "" | "OES"): Methods {
  const bind = (c: Context, array: VertexArray | null) => {
    if (!c.accepts(array)) return;
    if (array) array.target = GL.VERTEX_ARRAY_BINDING;
    c.bound.vertexArray = array ?? c.bound.defaultVertexArray;
    if (suffix) c.gl.bindVertexArrayOES(array?.name ?? 0);
    else c.gl.bindVertexArray(array?.name ?? 0);
  };
  return {
    ...lifeMethods(`VertexArray${suffix}`, `WebGLVertexArrayObject${suffix}`, VertexArray, (c, array) => {
      if (c.bound.vertexArray === array) bind(c, null);
    }),
    [`bindVertexArray${suffix}`]: action(`VertexArrayObject${suffix}?`, bind),
  };
}

export const VERTICES_2: Methods = {
  ...vertexArrayMethods(""),
  vertexAttribDivisor: "u u",
  vertexAttribI4i: action("u i i i i", setIntegers),
  vertexAttribI4ui: action("u u u u u", setUnsigned),
  vertexAttribI4iv: fromList("ints", 4, setIntegers),
  vertexAttribI4uiv: fromList("uints", 4, setUnsigned),
  vertexAttribIPointer: action(
    "u i u i long",
    (c, index: number, size: number, type: number, stride: number, offset: number) => {
      if (point(c, index, size, type, stride, offset)) c.gl.vertexAttribIPointer(index, size, type, stride, offset);
    },
  ),
};
