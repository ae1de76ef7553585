// texImage*, texSubImage* and their compressed forms, from views, images and buffers.
import type { Pixels } from "../../common/webgl-link.js";
import * as GL from "../constants/index.js";
import { convertTo } from "../core/color-spaces.js";
import type { Context } from "../core/context.js";
import { action, type Method, type Methods } from "../idl/methods.js";
import { elementsOf } from "../idl/views.js";
import { texelsFromImage, texelsFromView, type Refusal, type Texels } from "../uploads/index.js";
import { suitsType } from "./formats.js";
import { fits } from "./objects.js";
import { UNPACK_FIELDS } from "./state.js";
import { hasImage, mayDefine } from "./textures.js";

/** One of the four functions. */
interface Form {
  command: string;
  dimensions: 2 | 3;
  isSub: boolean;
}

/** The arguments that come before the pixels. */
interface Upload {
  form: Form;
  target: number;
  level: number;
  /** The offsets, or else the internal format. */
  place: number[];
  /** Empty where an image gives it. */
  size: number[];
  border: number;
  format: number;
  type: number;
}

function readUpload(form: Form, args: number[], hasSize: boolean): Upload {
  const [target, level] = args.splice(0, 2);
  const place = args.splice(0, form.isSub ? form.dimensions : 1);
  const size = args.splice(0, hasSize ? form.dimensions : 0);
  const border = hasSize && !form.isSub ? args.shift()! : 0;
  return { form, target, level, place, size, border, format: args[0], type: args[1] };
}

function isSound(c: Context, { form, target, place, format, type }: Upload): boolean {
  if (!hasImage(c, target, form.dimensions)) return false;
  const isOld = c.version === 1 && !form.isSub;
  if (isOld && !c.allowed.has("textureFormat", place[0]))
    return Boolean(c.invalidValue("there is no such internal format"));
  if (!c.allows("textureFormat", format) || !c.allows("textureType", type)) return false;
  return !isOld || place[0] === format || Boolean(c.invalidOperation("the format must be the internal format"));
}

/** In WebGL 1, ANGLE draws to a texture of floats only if its format has a size. */
function sizedFormat(c: Context, format: number, type: number): number {
  if (c.version === 2 || type !== GL.FLOAT || !c.extensions.has("WEBGL_color_buffer_float")) return format;
  if (format === GL.RGB && c.offered.has("GL_CHROMIUM_color_buffer_float_rgb")) return GL.RGB32F;
  return format === GL.RGBA ? GL.RGBA32F : format;
}

function send(c: Context, upload: Upload, pixels: Uint8Array | number | null): void {
  const { form, target, level, place, size, border, format, type } = upload;
  const command = typeof pixels === "number" ? `${form.command}FromBuffer` : form.command;
  if (form.isSub) c.gl[command](target, level, ...place, ...size, format, type, pixels);
  else if (mayDefine(c, target, size, place[0], type)) {
    c.gl[command](target, level, sizedFormat(c, place[0], type), ...size, border, format, type, pixels);
  }
}

/** Sends texels that are packed tightly, whatever the script has set. */
function sendTight(c: Context, upload: Upload, texels: Texels | Refusal) {
  if ("error" in texels) return c.fail(texels.error, texels.why);
  const { unpack } = c.bound;
  const inUse = [...UNPACK_FIELDS].filter(([, field]) => unpack[field] !== 0);
  c.gl.pixelStorei(GL.UNPACK_ALIGNMENT, 1);
  for (const [name] of inUse) c.gl.pixelStorei(name, 0);
  const size = [texels.width, texels.height, texels.depth].slice(0, upload.form.dimensions);
  send(c, { ...upload, size }, texels.data);
  c.gl.pixelStorei(GL.UNPACK_ALIGNMENT, unpack.alignment);
  for (const [name, field] of inUse) c.gl.pixelStorei(name, unpack[field]);
}

/** Whether a buffer of pixels is bound just when it is the source. If not, that is an error. */
function suitsUnpackBuffer(c: Context, isSource: boolean): boolean {
  if (Boolean(c.bound.buffers.get(GL.PIXEL_UNPACK_BUFFER)) === isSource) return true;
  return Boolean(c.invalidOperation(`${isSource ? "no" : "a"} buffer is bound to PIXEL_UNPACK_BUFFER`));
}

/** Whether the rows and images that are skipped lie within those that are stated. If not, that is an error. */
function suitsUnpacking(c: Context, { size: [width, height], form }: Upload): boolean {
  const { rowLength, imageHeight, skipPixels, skipRows } = c.bound.unpack;
  const isWide = skipPixels + width > (rowLength || width);
  const isTall = form.dimensions === 3 && skipRows + height > (imageHeight || height);
  return !(isWide || isTall) || Boolean(c.invalidOperation("the unpack parameters skip past the row or the image"));
}

const isAltered = ({ bound: { unpack } }: Context) => unpack.flipY || unpack.premultiplyAlpha;
const CANNOT_ALTER = "these pixels can be neither flipped nor premultiplied";

function fromView(c: Context, upload: Upload, view: ArrayBufferView | null, start = 0) {
  const { form, size, format, type } = upload;
  if (!suitsUnpackBuffer(c, false) || !isSound(c, upload)) return;
  if (size.some((side) => side < 0)) return c.invalidValue("the size is negative");
  if (!view) return form.isSub ? c.invalidValue("the pixels are null") : send(c, upload, null);
  if (!suitsType(c, view, type) || !suitsUnpacking(c, upload)) return;
  const bytes = elementsOf(view, start);
  if (!bytes) return c.invalidOperation("the offset is past the end of the view");
  if (!isAltered(c)) return send(c, upload, bytes);
  if (form.dimensions === 3) return c.invalidOperation(CANNOT_ALTER);
  // GL refuses a size that is too large before it looks at the pixels.
  if (Math.max(...size) > c.limit(GL.MAX_TEXTURE_SIZE)) return send(c, upload, bytes);
  sendTight(c, upload, texelsFromView(bytes, { format, type, width: size[0], height: size[1] }, c.bound.unpack));
}

function fromBuffer(c: Context, upload: Upload, offset: number) {
  if (!suitsUnpackBuffer(c, true) || !isSound(c, upload) || !fits(c, offset) || !suitsUnpacking(c, upload)) return;
  if (isAltered(c)) c.invalidOperation(CANNOT_ALTER);
  else send(c, upload, offset);
}

function inUnpackSpace(c: Context, pixels: Pixels): Pixels {
  if (c.unpackColorSpace === "srgb" || c.bound.colorSpaceConversion === GL.NONE) return pixels;
  const data = new Uint8Array(pixels.data);
  convertTo(c.unpackColorSpace, data, pixels.premultiplied);
  return { ...pixels, data };
}

function fromImage(c: Context, upload: Upload, pixels: Pixels): void {
  if (!suitsUnpackBuffer(c, false) || !isSound(c, upload)) return;
  const { form, place, size, format, type } = upload;
  const [width, height, depth] = size;
  const request = { internalFormat: form.isSub ? undefined : place[0], format, type, width, height, depth };
  sendTight(c, upload, texelsFromImage(inUnpackSpace(c, pixels), request, c.bound.unpack, Boolean(pixels.isBitmap)));
}

/** The overloads of `texImage2D`, `texSubImage2D`, `texImage3D` or `texSubImage3D`. */
function overloadsOf(form: Form, version: 1 | 2): Method[] {
  const size = "i ".repeat(form.dimensions);
  const start = form.isSub ? `u i ${size}` : "u i i ";
  const overload = (
    hasSize: boolean,
    source: string,
    run: (c: Context, upload: Upload, ...source: never[]) => unknown,
  ) => {
    const head = `${start}${hasSize ? `${size}${form.isSub ? "" : "i "}` : ""}u u`;
    const count = head.split(" ").length;
    return action(`${head} ${source}`, (c, ...args) =>
      run(c, readUpload(form, args.slice(0, count), hasSize), ...args.slice(count)),
    );
  };
  const hasOptionalOffset = form.dimensions === 3 && form.isSub;
  const overloads = [overload(true, hasOptionalOffset ? "view? | ulong" : "view?", fromView)];
  if (form.dimensions === 2) overloads.push(overload(false, "image", fromImage));
  if (version === 1) return overloads;
  if (!hasOptionalOffset) overloads.push(overload(true, "view ulong", fromView));
  return [...overloads, overload(true, "image", fromImage), overload(true, "long", fromBuffer)];
}

/** The overloads of a form's compressed twin. */
function compressedOverloadsOf({ command, dimensions, isSub }: Form, version: 1 | 2): Method[] {
  const size = "i ".repeat(dimensions);
  const head = isSub ? `u i ${size}${size}u` : `u i u ${size}i`;
  const count = head.split(" ").length;
  const isAllowed = (c: Context, args: number[], isFromBuffer: boolean) =>
    suitsUnpackBuffer(c, isFromBuffer) &&
    hasImage(c, args[0], dimensions) &&
    c.allows("compressedFormat", args[isSub ? count - 1 : 2]);

  const view = action(`${head} view${version === 2 ? " | ulong u" : ""}`, (c, ...args: number[]) => {
    const [data, start = 0, length = 0] = args.splice(count) as unknown as [ArrayBufferView, number?, number?];
    if (!isAllowed(c, args, false)) return;
    const bytes = elementsOf(data, start, length);
    if (bytes) c.gl[command](...args, bytes);
    else c.invalidValue("the offset and length reach past the end of the view");
  });
  const buffer = action(`${head} i long`, (c, ...args: number[]) => {
    if (isAllowed(c, args, true) && fits(c, args[count + 1])) c.gl[`${command}FromBuffer`](...args);
  });
  return version === 1 ? [view] : [view, buffer];
}

export function textureImageMethods(version: 1 | 2): Methods {
  const methods: Methods = {};
  for (const dimensions of version === 1 ? ([2] as const) : ([2, 3] as const)) {
    for (const isSub of [false, true]) {
      const ending = `${isSub ? "Sub" : ""}Image${dimensions}D`;
      const [command, compressed] = [`tex${ending}`, `compressedTex${ending}`];
      methods[command] = overloadsOf({ command, dimensions, isSub }, version);
      methods[compressed] = compressedOverloadsOf({ command: compressed, dimensions, isSub }, version);
    }
  }
  return methods;
}
