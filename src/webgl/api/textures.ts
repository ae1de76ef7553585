// Textures and samplers, but for the uploads of pixels.
import * as GL from "../constants/index.js";
import { TEXTURE_TARGETS } from "../core/bindings.js";
import type { Context } from "../core/context.js";
import { Resource } from "../core/resources.js";
import { action, query, type Method, type Methods } from "../idl/methods.js";
import { bytesOfTexels, mayAllocate } from "./formats.js";
import { detach } from "./framebuffers.js";
import { first, firstAsBoolean, lifeMethods, removeFrom } from "./objects.js";

/** A target's place in `TEXTURE_TARGETS`, or -1. */
function slotOf(c: Context, target: number): number {
  const slot = TEXTURE_TARGETS.indexOf(target);
  return slot < 2 * c.version ? slot : -1;
}

function hasTextureAt(c: Context, slot: number, target: number): boolean {
  if (slot < 0) return Boolean(c.invalidEnum("texture target for this call", target));
  return Boolean(c.bound.textureAt(slot) ?? c.invalidOperation("no texture is bound to the target"));
}

const hasTexture = (c: Context, target: number) => hasTextureAt(c, slotOf(c, target), target);

const isFace = (target: number) => target >= GL.TEXTURE_CUBE_MAP_POSITIVE_X && target <= GL.TEXTURE_CUBE_MAP_NEGATIVE_Z;

/** Whether a target names an image of a bound texture. If not, that is an error. */
export function hasImage(c: Context, target: number, dimensions: 2 | 3): boolean {
  if (dimensions === 2) return hasTextureAt(c, target === GL.TEXTURE_2D ? 0 : isFace(target) ? 1 : -1, target);
  const slot = slotOf(c, target);
  return hasTextureAt(c, slot >= 2 ? slot : -1, target);
}

/** Whether an image is within our limit on memory. One that is too large for GL passes, for GL to refuse. */
export function mayDefine(
  c: Context,
  target: number,
  [width, height, depth = 1]: number[],
  format: number,
  type?: number,
) {
  const side = c.limit(target === GL.TEXTURE_3D ? GL.MAX_3D_TEXTURE_SIZE : GL.MAX_TEXTURE_SIZE);
  const layers = target === GL.TEXTURE_2D_ARRAY ? c.limit(GL.MAX_ARRAY_TEXTURE_LAYERS) : side;
  if (Math.min(width, height, depth) < 0 || Math.max(width, height) > side || depth > layers) return true;
  const slot = isFace(target) ? 1 : slotOf(c, target);
  const bytes = bytesOfTexels(c, width * height * depth, format, type);
  // A cube's faces come into being together.
  if (!mayAllocate(c, target === GL.TEXTURE_CUBE_MAP ? bytes * 6 : bytes)) return false;
  const texture = c.bound.textureAt(slot)!;
  c.weigh(texture, Math.max(texture.remains?.bytes ?? 0, slot === 1 ? bytes * 6 : bytes));
  return true;
}

function bindTexture(c: Context, target: number, texture: Resource | null) {
  if (!c.accepts(texture)) return;
  const slot = slotOf(c, target);
  if (slot < 0) return c.invalidEnum("texture target", target);
  if (texture && (texture.target ||= target) !== target) return c.invalidOperation("the texture has another target");
  c.bound.textures[c.bound.textureUnit * TEXTURE_TARGETS.length + slot] = texture;
  c.gl.bindTexture(target, texture?.name ?? 0);
}

function activeTexture(c: Context, name: number) {
  const unit = name - GL.TEXTURE0;
  if (unit < 0 || unit * TEXTURE_TARGETS.length >= c.bound.textures.length) return c.invalidEnum("texture unit", name);
  c.bound.textureUnit = unit;
  c.gl.activeTexture(name);
}

const texParameter = (type: "f" | "i"): Method =>
  action(`u u ${type}`, (c, target: number, name: number, value: number) => {
    if (!hasTexture(c, target) || !c.allows("textureParameter", name)) return;
    if (type === "f") c.gl.texParameterf(target, name, value);
    else c.gl.texParameteri(target, name, value);
  });

function getTexParameter(c: Context, target: number, name: number) {
  if (!hasTexture(c, target)) return null;
  if (c.version === 2 && name === GL.TEXTURE_IMMUTABLE_FORMAT)
    return firstAsBoolean(c.gl.getTexParameterIntegers(target, name));
  if (!(c.version === 2 && name === GL.TEXTURE_IMMUTABLE_LEVELS) && !c.allows("textureParameter", name)) return null;
  const isFloat = name === GL.TEXTURE_MIN_LOD || name === GL.TEXTURE_MAX_LOD || name === GL.TEXTURE_MAX_ANISOTROPY;
  return first(isFloat ? c.gl.getTexParameterFloats(target, name) : c.gl.getTexParameterIntegers(target, name));
}

function copyTexImage2D(c: Context, target: number, level: number, format: number, ...area: number[]): void {
  if (!hasImage(c, target, 2) || (c.version === 1 && !c.allows("textureFormat", format))) return;
  if (mayDefine(c, target, area.slice(2, 4), format))
    c.reading(() => c.gl.copyTexImage2D(target, level, format, ...area));
}

const copyTexSubImage = (signature: string, dimensions: 2 | 3): Method =>
  action(signature, (c, target: number, ...rest: number[]) => {
    if (hasImage(c, target, dimensions)) c.reading(() => c.gl[`copyTexSubImage${dimensions}D`](target, ...rest));
  });

export const TEXTURES: Methods = {
  ...lifeMethods("Texture", "WebGLTexture", Resource, (c, texture) => {
    removeFrom(c.bound.textures, texture);
    detach(c, texture);
  }),
  activeTexture: action("u", activeTexture),
  bindTexture: action("u Texture?", bindTexture),
  texParameterf: texParameter("f"),
  texParameteri: texParameter("i"),
  getTexParameter: query("u u", getTexParameter),
  generateMipmap: action("u", (c, target: number) => hasTexture(c, target) && c.gl.generateMipmap(target)),
  copyTexImage2D: action("u i u i i i i i", copyTexImage2D),
  copyTexSubImage2D: copyTexSubImage("u i i i i i i i", 2),
};

const texStorage = (signature: string, dimensions: 2 | 3): Method =>
  action(signature, (c, target: number, levels: number, format: number, ...size: number[]) => {
    const slot = slotOf(c, target);
    if (!hasTextureAt(c, slot >= 2 === (dimensions === 3) ? slot : -1, target)) return;
    if (mayDefine(c, target, size, format)) c.gl[`texStorage${dimensions}D`](target, levels, format, ...size);
  });

function bindSampler(c: Context, unit: number, sampler: Resource | null) {
  if (!c.accepts(sampler)) return;
  if (unit >= c.limit(GL.MAX_COMBINED_TEXTURE_IMAGE_UNITS)) return c.invalidValue("there is no such texture unit");
  c.bound.samplers[unit] = sampler;
  c.gl.bindSampler(unit, sampler?.name ?? 0);
}

const samplerParameter = (type: "f" | "i"): Method =>
  action(`Sampler u ${type}`, (c, sampler: Resource, name: number, value: number) => {
    if (c.accepts(sampler) && c.allows("samplerParameter", name))
      c.gl[`samplerParameter${type}`](sampler.name, name, value);
  });

/** A sampler is one from the start, with no binding. */
class Sampler extends Resource {
  override target: number = GL.SAMPLER_BINDING;
}

export const TEXTURES_2: Methods = {
  texStorage2D: texStorage("u i u i i", 2),
  texStorage3D: texStorage("u i u i i i", 3),
  copyTexSubImage3D: copyTexSubImage("u i i i i i i i i", 3),
  ...lifeMethods("Sampler", "WebGLSampler", Sampler, (c, sampler) => removeFrom(c.bound.samplers, sampler)),
  bindSampler: action("u Sampler?", bindSampler),
  samplerParameterf: samplerParameter("f"),
  samplerParameteri: samplerParameter("i"),
  getSamplerParameter: query("Sampler u", (c, sampler: Resource, name: number) =>
    c.accepts(sampler) && c.allows("samplerParameter", name)
      ? first(c.gl.getSamplerParameter(sampler.name, name))
      : null,
  ),
};
