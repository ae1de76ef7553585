// Uniforms and their blocks.
import * as GL from "../constants/index.js";
import { enums } from "../core/allowed.js";
import type { List, Variable } from "../core/commands.js";
import type { Context } from "../core/context.js";
import type { Program, UniformLocation } from "../core/resources.js";
import type { Method, Methods } from "../idl/methods.js";
import { wrapLocation } from "../idl/wrappers.js";
import { first, firstAsBoolean } from "./objects.js";
import { isName, isReserved, needsLink, on } from "./programs.js";

/** Whether there is a uniform to set. One of another program is an error. */
function isCurrent(c: Context, uniform: UniformLocation | null): boolean {
  if (uniform === null) return false;
  return uniform.link === c.bound.link || Boolean(c.invalidOperation("the location is not of the current program"));
}

/** How many numbers of a list to send, or 0 after an error. */
function countOf(c: Context, list: List, width: number, start: number, wanted: number): number {
  const count = wanted || list.length - start;
  if (count > 0 && start + count <= list.length && count % width === 0) return count;
  c.invalidValue(`the list, or the part of it that is named, must have a multiple of ${width} numbers`);
  return 0;
}

// These are the calls that a frame makes most, so each is written into its own method.
const uses = { isCurrent, countOf };

function scalars(name: string, type: string, count: number): Method {
  const values = Array.from({ length: count }, (_, i) => `v${i + 1}`);
  const source = `isCurrent(c, v0) && c.gl.${name}(v0.location, ${values.join()})`;
  return { signature: `UniformLocation?${` ${type}`.repeat(count)}`, run: { source, uses } };
}

function lists(name: string, types: string, width: number, version: 1 | 2): Method {
  const listAt = types.split(" ").length;
  const list = `v${listAt}`;
  const [start, wanted] = version === 2 ? [`v${listAt + 1}`, `v${listAt + 2}`] : ["0", "0"];
  const source = `{
    const count = isCurrent(c, v0) ? countOf(c, ${list}, ${width}, ${start}, ${wanted}) : 0;
    if (count > 0) c.gl.${name}(v0.location, ${listAt === 2 ? "v1," : ""} ${list}, ${start}, count);
  }`;
  return { signature: `UniformLocation? ${types}${version === 2 ? " | ulong u" : ""}`, run: { source, uses } };
}

export function uniformSetters(version: 1 | 2): Methods {
  const methods: Methods = {};
  const elements = [["f", "f", "floats"], ["i", "i", "ints"], ...(version === 2 ? [["ui", "u", "uints"]] : [])];
  for (const [suffix, type, listType] of elements) {
    for (const count of [1, 2, 3, 4]) {
      const name = `uniform${count}${suffix}`;
      methods[name] = scalars(name, type, count);
      methods[`${name}v`] = lists(`${name}v`, listType, count, version);
    }
  }
  for (const columns of [2, 3, 4]) {
    for (const rows of version === 2 ? [2, 3, 4] : [columns]) {
      const name = `uniformMatrix${columns === rows ? columns : `${columns}x${rows}`}fv`;
      methods[name] = lists(name, "b floats", columns * rows, version);
    }
  }
  return methods;
}

function getUniformLocation(c: Context, program: Program, name: string) {
  if (!isName(c, name) || !needsLink(c, program) || isReserved(name)) return null;
  const location = c.gl.getUniformLocation<number>(program.name, name) ?? -1;
  return location < 0 ? null : wrapLocation({ location, link: program.link, name });
}

const withoutIndex = (name: string) => name.replace(/\[\d+\]$/, "");

function typeOf(c: Context, program: Program, { name }: UniformLocation): number {
  const count = () => first(c.gl.getProgramParameter(program.name, GL.ACTIVE_UNIFORMS)) ?? 0;
  program.link.uniforms ??= Array.from({ length: count() }, (_, i) =>
    c.gl.getActiveUniform<Variable>(program.name, i)!,
  );
  return program.link.uniforms.find((one) => one && withoutIndex(one.name) === withoutIndex(name))?.type ?? 0;
}

const BOOLEANS = enums("BOOL BOOL_VEC2 BOOL_VEC3 BOOL_VEC4");
const UNSIGNED = enums("UNSIGNED_INT UNSIGNED_INT_VEC2 UNSIGNED_INT_VEC3 UNSIGNED_INT_VEC4");
const FLOATS = enums(`FLOAT FLOAT_VEC2 FLOAT_VEC3 FLOAT_VEC4 FLOAT_MAT2 FLOAT_MAT3 FLOAT_MAT4 FLOAT_MAT2x3 FLOAT_MAT2x4
  FLOAT_MAT3x2 FLOAT_MAT3x4 FLOAT_MAT4x2 FLOAT_MAT4x3`);

function getUniform(c: Context, program: Program, uniform: UniformLocation) {
  if (uniform.link !== program.link) return c.invalidOperation("the location is not of this program");
  const type = typeOf(c, program, uniform);
  const read = (command: string) => c.gl[command]<number[]>(program.name, uniform.location) ?? [];
  let values;
  if (FLOATS.includes(type)) values = new Float32Array(read("getUniformFloats"));
  else if (UNSIGNED.includes(type)) values = new Uint32Array(read("getUniformUnsigned"));
  else if (BOOLEANS.includes(type)) values = Array.from(read("getUniformIntegers"), Boolean);
  else values = new Int32Array(read("getUniformIntegers"));
  return values.length > 1 ? values : (values[0] ?? null);
}

export const UNIFORMS: Methods = {
  getUniformLocation: on("Program string", getUniformLocation, null),
  getUniform: on("Program UniformLocation", getUniform, null),
};

/** A list of names as the addon takes it. */
export const joinNames = (names: string[]): string => names.map((name) => `${name}\0`).join("");

const UNIFORM_FACTS = enums(`UNIFORM_TYPE UNIFORM_SIZE UNIFORM_BLOCK_INDEX UNIFORM_OFFSET UNIFORM_ARRAY_STRIDE
  UNIFORM_MATRIX_STRIDE UNIFORM_IS_ROW_MAJOR`);

function getActiveUniforms(c: Context, program: Program, indices: number[], name: number) {
  if (!UNIFORM_FACTS.includes(name)) return c.invalidEnum("uniform parameter", name);
  const count = first(c.gl.getProgramParameter(program.name, GL.ACTIVE_UNIFORMS)) ?? 0;
  if (indices.some((index) => index >= count)) return c.invalidValue(`an index must be under ${count}`);
  const values = c.gl.getActiveUniforms<number[]>(program.name, name, indices, 0, indices.length) ?? [];
  return name === GL.UNIFORM_IS_ROW_MAJOR ? Array.from(values, Boolean) : [...values];
}

function getActiveUniformBlockParameter(c: Context, program: Program, index: number, name: number) {
  const read = () => c.gl.getActiveUniformBlockParameter<number[]>(program.name, index, name);
  if (!hasBlock(c, program, index)) return null;
  switch (name) {
    case GL.UNIFORM_BLOCK_BINDING:
    case GL.UNIFORM_BLOCK_DATA_SIZE:
    case GL.UNIFORM_BLOCK_ACTIVE_UNIFORMS:
      return first(read());
    case GL.UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES:
      return new Uint32Array(read() ?? []);
    case GL.UNIFORM_BLOCK_REFERENCED_BY_VERTEX_SHADER:
    case GL.UNIFORM_BLOCK_REFERENCED_BY_FRAGMENT_SHADER:
      return firstAsBoolean(read());
    default:
      return c.invalidEnum("block parameter", name);
  }
}

function hasBlock(c: Context, program: Program, index: number): boolean {
  if (!needsLink(c, program)) return false;
  const count = first(c.gl.getProgramParameter(program.name, GL.ACTIVE_UNIFORM_BLOCKS)) ?? 0;
  return index < count || Boolean(c.invalidValue(`a block's index must be under ${count}`));
}

export const UNIFORMS_2: Methods = {
  getUniformIndices: on(
    "Program strings",
    (c, program, names: string[]) => {
      if (!names.every((name) => isName(c, name))) return null;
      return [...(c.gl.getUniformIndices<number[]>(program.name, joinNames(names)) ?? [])];
    },
    null,
  ),
  getActiveUniforms: on("Program enums u", getActiveUniforms, null),
  getUniformBlockIndex: on(
    "Program string",
    (c, program, name: string) => (isName(c, name) ? c.gl.getUniformBlockIndex(program.name, name) : GL.INVALID_INDEX),
    0,
  ),
  getActiveUniformBlockParameter: on("Program u u", getActiveUniformBlockParameter, null),
  getActiveUniformBlockName: on(
    "Program u",
    (c, program: Program, index: number) =>
      hasBlock(c, program, index) ? c.gl.getActiveUniformBlockName(program.name, index) : null,
    null,
  ),
  uniformBlockBinding: on("Program u u", (c, program, index: number, binding: number) =>
    c.gl.uniformBlockBinding(program.name, index, binding),
  ),
};
