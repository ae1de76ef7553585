// readPixels.
import * as GL from "../constants/index.js";
import { enums } from "../core/allowed.js";
import type { Context } from "../core/context.js";
import { action, type Methods } from "../idl/methods.js";
import { elementsOf } from "../idl/views.js";
import { suitsType } from "./formats.js";
import { first, fits } from "./objects.js";

type Request = [x: number, y: number, width: number, height: number, format: number, type: number];

const FORMATS = enums("ALPHA RGB RGBA");
const FORMATS_2 = [...FORMATS, ...enums("RED RG RED_INTEGER RG_INTEGER RGB_INTEGER RGBA_INTEGER")];
const DEPTH_TYPES = enums("UNSIGNED_INT_24_8 FLOAT_32_UNSIGNED_INT_24_8_REV");
const DEPTH_TYPES_1 = [...DEPTH_TYPES, GL.UNSIGNED_SHORT, GL.UNSIGNED_INT];

/** ANGLE offers these for some framebuffers, but Mesa then reads nothing, and no error tells of it. */
const isUnreliable = (format: number, type: number) =>
  (format === GL.RGB && type === GL.UNSIGNED_BYTE) || type === GL.UNSIGNED_SHORT_5_5_5_1;

/** The second format and type in which the framebuffer can be read, or none after an error. */
export function ownReadFormat(c: Context): number[] {
  const format = first(c.gl.getIntegers(GL.IMPLEMENTATION_COLOR_READ_FORMAT));
  const type = format && first(c.gl.getIntegers(GL.IMPLEMENTATION_COLOR_READ_TYPE));
  if (format === null || type === null) return [];
  return isUnreliable(format, type) ? [GL.RGBA, GL.UNSIGNED_BYTE] : [format, type];
}

function isSound(c: Context, [, , width, , format, type]: Request, isToBuffer: boolean): boolean {
  if (Boolean(c.bound.buffers.get(GL.PIXEL_PACK_BUFFER)) !== isToBuffer) {
    return Boolean(c.invalidOperation(`${isToBuffer ? "no" : "a"} buffer is bound to PIXEL_PACK_BUFFER`));
  }
  if (!(c.version === 1 ? FORMATS : FORMATS_2).includes(format))
    return Boolean(c.invalidEnum("format to read", format));
  // Half floats are read as floats.
  const isKnown =
    c.allowed.has("textureType", type) || (type === GL.FLOAT && c.allowed.has("textureType", GL.HALF_FLOAT_OES));
  if (!isKnown || (c.version === 1 ? DEPTH_TYPES_1 : DEPTH_TYPES).includes(type))
    return Boolean(c.invalidEnum("type to read", type));
  if (isUnreliable(format, type)) return Boolean(c.invalidOperation("read these pixels as RGBA and UNSIGNED_BYTE"));
  const { rowLength, skipPixels } = c.bound.pack;
  return (
    skipPixels + width <= (rowLength || width) || Boolean(c.invalidOperation("the pack parameters skip past the row"))
  );
}

function toView(c: Context, ...args: [...Request, ArrayBufferView | null, number?]) {
  const request = args.slice(0, 6) as Request;
  const [, , , , , type, view, start = 0] = args;
  if (!view) return c.invalidValue("the pixels are null");
  if (!isSound(c, request, false) || !suitsType(c, view, type)) return;
  const bytes = elementsOf(view, start);
  if (bytes) c.reading(() => c.gl.readPixels(...request, bytes));
  else c.invalidValue("the offset is past the end of the view");
}

function toBuffer(c: Context, ...args: [...Request, number]): void {
  if (fits(c, args[6]) && isSound(c, args.slice(0, 6) as Request, true))
    c.reading(() => c.gl.readPixelsToBuffer(...args));
}

const readPixels = action("i i i i u u view?", toView);

export const READING: Methods = { readPixels };

export const READING_2: Methods = {
  readPixels: [readPixels, action("i i i i u u long", toBuffer), action("i i i i u u view ulong", toView)],
};
