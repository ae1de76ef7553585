// Clears and draws.
import * as GL from "../constants/index.js";
import type { List } from "../core/commands.js";
import type { Context } from "../core/context.js";
import { action, type Method, type Methods } from "../idl/methods.js";
import { fits } from "./objects.js";

const ALL_BUFFERS = GL.COLOR_BUFFER_BIT | GL.DEPTH_BUFFER_BIT | GL.STENCIL_BUFFER_BIT;

export const DRAWING: Methods = {
  clear: action("u", (c, mask: number) => {
    if (mask & ~ALL_BUFFERS) return c.invalidValue("the mask has a bit of no buffer");
    c.beforeDraw(mask);
    c.gl.clear(mask);
  }),
  drawArrays: action("u i i", (c, mode: number, first: number, count: number) => {
    c.beforeDraw();
    c.gl.drawArrays(mode, first, count);
  }),
  drawElements: action("u i u long", (c, mode: number, count: number, type: number, offset: number) => {
    if (!fits(c, offset)) return;
    c.beforeDraw();
    c.gl.drawElements(mode, count, type, offset);
  }),
};

/** Those of WebGL 2, or with `suffix` those of ANGLE_instanced_arrays. */
export function instancedMethods(suffix: "" | "ANGLE"): Methods {
  const [arrays, elements] = [`drawArraysInstanced${suffix}`, `drawElementsInstanced${suffix}`];
  return {
    [arrays]: action("u i i i", (c, mode: number, first: number, count: number, instances: number) => {
      c.beforeDraw();
      c.gl[arrays](mode, first, count, instances);
    }),
    [elements]: action(
      "u i u long i",
      (c, mode: number, count: number, type: number, offset: number, instances: number) => {
        if (!fits(c, offset)) return;
        c.beforeDraw();
        c.gl[elements](mode, count, type, offset, instances);
      },
    ),
  };
}

function clearBuffer(type: string, command: string): Method {
  return action(`u i ${type} | ulong`, (c, buffer: number, index: number, values: List, start: number) => {
    if (buffer < GL.COLOR || buffer > GL.STENCIL) return c.invalidEnum("buffer to clear", buffer);
    const count = buffer === GL.COLOR ? 4 : 1;
    if (start + count > values.length) return c.invalidValue(`the list must have ${count} numbers after the offset`);
    c.beforeDraw();
    c.gl[command](buffer, index, values, start, count);
  });
}

export const DRAWING_2: Methods = {
  ...instancedMethods(""),
  drawRangeElements: action(
    "u u u i u long",
    (c, mode: number, start: number, end: number, count: number, type: number, offset: number) => {
      if (!fits(c, offset)) return;
      if (end < start) return c.invalidValue("the range ends before it starts");
      c.beforeDraw();
      // The range is only a hint, and WebGL lets indices lie outside it.
      c.gl.drawElements(mode, count, type, offset);
    },
  ),
  clearBufferfv: clearBuffer("floats", "clearBufferfv"),
  clearBufferiv: clearBuffer("ints", "clearBufferiv"),
  clearBufferuiv: clearBuffer("uints", "clearBufferuiv"),
  clearBufferfi: action("u i f i", (c, buffer: number, index: number, depth: number, stencil: number) => {
    c.beforeDraw();
    c.gl.clearBufferfi(buffer, index, depth, stencil);
  }),
};

/** Sends `count` items of each list, from its own start, end to end. */
function multiDraw(c: Context, command: string, enums: number[], count: number, ...lists: [List, number][]) {
  if (count < 0) return c.invalidValue("the count of draws is negative");
  if (lists.some(([list, start]) => start + count > list.length)) return c.invalidOperation("a list is too short");
  const columns = new Int32Array(count * lists.length);
  for (const [column, [list, start]] of lists.entries()) {
    for (let i = 0; i < count; i++) columns[column * count + i] = list[start + i];
  }
  if (columns.some((value) => value < 0)) return c.invalidValue("a list has a negative number");
  c.beforeDraw();
  c.gl[command](...enums, columns, 0, columns.length);
}

type N = number;

export const MULTI_DRAW: Methods = {
  multiDrawArraysWEBGL: action(
    "u ints ulong ints ulong i",
    (c, mode: N, firsts: List, i: N, counts: List, j: N, draws: N) =>
      multiDraw(c, "multiDrawArrays", [mode], draws, [firsts, i], [counts, j]),
  ),
  multiDrawArraysInstancedWEBGL: action(
    "u ints ulong ints ulong ints ulong i",
    (c, mode: N, firsts: List, i: N, counts: List, j: N, instances: List, k: N, draws: N) =>
      multiDraw(c, "multiDrawArraysInstanced", [mode], draws, [firsts, i], [counts, j], [instances, k]),
  ),
  multiDrawElementsWEBGL: action(
    "u ints ulong u ints ulong i",
    (c, mode: N, counts: List, i: N, type: N, offsets: List, j: N, draws: N) =>
      multiDraw(c, "multiDrawElements", [mode, type], draws, [counts, i], [offsets, j]),
  ),
  multiDrawElementsInstancedWEBGL: action(
    "u ints ulong u ints ulong ints ulong i",
    (c, mode: N, counts: List, i: N, type: N, offsets: List, j: N, instances: List, k: N, draws: N) =>
      multiDraw(c, "multiDrawElementsInstanced", [mode, type], draws, [counts, i], [offsets, j], [instances, k]),
  ),
};
