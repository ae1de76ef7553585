import { Matrix4 } from "three/src/math/Matrix4.js";
import { Quaternion } from "three/src/math/Quaternion.js";
import { Vector3 } from "three/src/math/Vector3.js";
import type { NativeBox } from "../../../common/addon/world.js";
import { amount, finite, outOfRange, wrongType } from "./checks.js";
import { parseCssColor, type Rgba, toEncoded, toLinear, unpackColor } from "./css-color.js";

/** Any object with these will do, so a script may bring its own math classes. */
export interface Vector3Like {
  x: number;
  y: number;
  z: number;
}

export interface QuaternionLike extends Vector3Like {
  w: number;
}

export interface Matrix4Like {
  /** Sixteen numbers, column by column. */
  elements: { [index: number]: number; readonly length: number };
}

/** A vector or a three `Color`, in linear RGB; or, in sRGB, a number such as `0xff8800` or a CSS string. */
export type ColorLike = Vector3Like | { r: number; g: number; b: number } | number | string;

/** An axis-aligned box. That of nothing runs from Infinity to -Infinity. */
export interface BoundingBox {
  minPos: Vector3;
  maxPos: Vector3;
}

// What the readers return holds until the next call, so that no call makes garbage.
const vector = new Vector3();
const quaternion = new Quaternion();
const matrix = new Matrix4();

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null;
}

function component(where: string, name: string, key: string, value: unknown): number {
  return Number.isFinite(value) ? (value as number) : finite(where, `${name}.${key}`, value);
}

export function readVector(where: string, name: string, value: unknown): Vector3 {
  if (!isObject(value)) throw wrongType(where, name, "a vector with x, y and z", value);
  const { x, y, z } = value;
  return vector.set(component(where, name, "x", x), component(where, name, "y", y), component(where, name, "z", z));
}

/** Reads the arguments of a setter: three numbers, or one vector. */
export function readXyz(where: string, x: unknown, y: unknown, z: unknown): Vector3 {
  if (isObject(x)) return readVector(where, "vector", x);
  return vector.set(finite(where, "x", x), finite(where, "y", y), finite(where, "z", z));
}

const COLOR_RULE = 'a colour such as 0xff8800, "#f80", "orange", "rgb(255 136 0)" or a Color';

/** Reads a colour that is written in sRGB: a number such as 0xff8800, or a CSS string. */
export function readSrgb(where: string, name: string, value: unknown): Rgba {
  if (typeof value !== "string" && typeof value !== "number") throw wrongType(where, name, COLOR_RULE, value);
  const rgba = typeof value === "string" ? parseCssColor(value) : value === (value & 0xffffff) && unpackColor(value);
  if (!rgba) throw outOfRange(where, name, COLOR_RULE, value);
  return rgba;
}

function channels(where: string, r: unknown, g: unknown, b: unknown): Vector3 {
  return vector.set(amount(where, "r", r), amount(where, "g", g), amount(where, "b", b));
}

/** Reads any `ColorLike` as linear RGB, with no channel below 0. The alpha of a CSS string is dropped. */
export function readColor(where: string, name: string, value: unknown): Vector3 {
  if (!isObject(value)) {
    const [r, g, b] = readSrgb(where, name, value);
    return vector.set(toLinear(r), toLinear(g), toLinear(b));
  }
  if ("r" in value) return channels(where, value.r, value.g, value.b);
  return readVector(where, name, value).clampScalar(0, Infinity);
}

/** Reads any `ColorLike` as sRGB, for what draws in that space. */
export function readEncoded(where: string, name: string, value: unknown): Rgba {
  if (!isObject(value)) return readSrgb(where, name, value);
  const { x, y, z } = readColor(where, name, value).clampScalar(0, 1);
  return [toEncoded(x), toEncoded(y), toEncoded(z), 1];
}

/** Reads the arguments of a colour's setter: three linear channels, or one `ColorLike`. */
export function readRgb(where: string, r: unknown, g?: unknown, b?: unknown): Vector3 {
  const isAlone = isObject(r) || (g === undefined && b === undefined);
  return isAlone ? readColor(where, "color", r) : channels(where, r, g, b);
}

export function readQuaternion(where: string, name: string, value: unknown): Quaternion {
  if (!isObject(value)) throw wrongType(where, name, "a quaternion with x, y, z and w", value);
  const w = component(where, name, "w", value.w);
  const { x, y, z } = readVector(where, name, value);
  return quaternion.set(x, y, z, w);
}

function elementsOf(where: string, name: string, value: unknown): Matrix4Like["elements"] {
  const elements = isObject(value) && value.elements;
  if (isObject(elements) && elements.length === 16) return elements as unknown as Matrix4Like["elements"];
  throw wrongType(where, name, "a matrix with 16 elements", value);
}

export function readMatrix(where: string, name: string, value: unknown): Matrix4 {
  const elements = elementsOf(where, name, value);
  for (let i = 0; i < 16; i++) matrix.elements[i] = component(where, name, "elements", elements[i]);
  return matrix;
}

export function fillVector<T extends Vector3Like>(where: string, out: T, { x, y, z }: Vector3Like): T {
  if (!isObject(out)) throw wrongType(where, "out", "a vector to fill", out);
  return Object.assign(out, { x, y, z });
}

export function fillQuaternion<T extends QuaternionLike>(where: string, out: T, { x, y, z, w }: QuaternionLike): T {
  if (!isObject(out)) throw wrongType(where, "out", "a quaternion to fill", out);
  return Object.assign(out, { x, y, z, w });
}

export function fillColor<T extends ColorLike>(where: string, out: T, color: Vector3Like): T {
  if (!isObject(out)) throw wrongType(where, "out", "a vector or a colour to fill", out);
  const { x, y, z } = color;
  return Object.assign(out, "r" in out ? { r: x, g: y, b: z } : { x, y, z });
}

export function fillMatrix<T extends Matrix4Like>(where: string, out: T, source: Matrix4): T {
  const elements = elementsOf(where, "out", out);
  for (let i = 0; i < 16; i++) elements[i] = source.elements[i];
  return out;
}

export function toBoundingBox(box: NativeBox): BoundingBox {
  return { minPos: new Vector3().fromArray(box, 0), maxPos: new Vector3().fromArray(box, 3) };
}
