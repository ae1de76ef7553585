import type { ActiveUniform } from "../../../common/addon/passes.js";
import * as check from "../core/checks.js";
import { toLinear } from "../core/css-color.js";
import { readSrgb } from "../core/vectors.js";

export interface UniformType {
  name: string;
  kind: "float" | "int" | "uint" | "bool" | "matrix" | "sampler2D" | "samplerCube";
  /** The numbers in one element. */
  size: number;
}

export interface Uniform extends UniformType {
  count: number;
}

const TYPES = new Map<number, UniformType>([
  [0x8b5b, { name: "mat3", kind: "matrix", size: 9 }],
  [0x8b5a, { name: "mat2", kind: "matrix", size: 4 }],
  [0x8b5c, { name: "mat4", kind: "matrix", size: 16 }],
  [0x8b5e, { name: "sampler2D", kind: "sampler2D", size: 0 }],
  [0x8b60, { name: "samplerCube", kind: "samplerCube", size: 0 }],
]);
// The GL enumerators of each scalar and of its vector of two, after which come those of three and four.
for (const [kind, prefix, scalar, pair] of [
  ["float", "", 0x1406, 0x8b50],
  ["int", "i", 0x1404, 0x8b53],
  ["uint", "u", 0x1405, 0x8dc6],
  ["bool", "b", 0x8b56, 0x8b57],
] as const) {
  TYPES.set(scalar, { name: kind, kind, size: 1 });
  for (const size of [2, 3, 4]) TYPES.set(pair + size - 2, { name: `${prefix}vec${size}`, kind, size });
}

/** Whole numbers cross to the driver as floats, which hold them exactly up to here. */
const MAX_WHOLE = 2 ** 24;

export function describeUniform(where: string, { name, type, count, isInBlock }: ActiveUniform): Uniform {
  const known = TYPES.get(type);
  if (known && !isInBlock) return { ...known, count };
  throw new TypeError(
    `${where}: the uniform ${name} must be a float, int, uint or bool, a vector of them, a square matrix, a ` +
      "sampler2D or a samplerCube, outside any uniform block",
  );
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

function takesColor({ kind, size }: UniformType): boolean {
  return kind === "float" && size >= 3;
}

/** A number or a CSS string, as linear RGB and, for a vec4, alpha. */
function colorParts(where: string, name: string, value: unknown, uniform: UniformType): number[] | undefined {
  if (!takesColor(uniform) || (typeof value !== "string" && typeof value !== "number")) return undefined;
  const [r, g, b, alpha] = readSrgb(where, name, value);
  return [toLinear(r), toLinear(g), toLinear(b), alpha].slice(0, uniform.size);
}

/** The parts of one scalar, vector or matrix, or nothing if `value` has another shape. */
function partsOf(value: unknown, { kind, size }: UniformType): unknown[] | undefined {
  if (size === 1) return [value];
  if (typeof value !== "object" || value === null) return undefined;
  const fields = value as Record<string, unknown>;
  const list = kind === "matrix" && !isList(value) ? fields.elements : value;
  if (isList(list)) return list.length === size ? Array.from(list) : undefined;
  const keys = [...("r" in fields ? "rgba" : "xyzw")].filter((key) => key in fields);
  return kind !== "matrix" && keys.length === size ? keys.map((key) => fields[key]) : undefined;
}

function toNumber(where: string, name: string, value: unknown, { kind }: UniformType): number {
  if (kind === "bool") return Number(check.boolean(where, name, value));
  if (kind === "float" || kind === "matrix") return check.finite(where, name, value);
  return check.integer(where, name, value, kind === "int" ? -MAX_WHOLE : 0, MAX_WHOLE);
}

/** The elements of an array uniform, or the one value of any other. */
export function elementsOf(where: string, name: string, value: unknown, uniform: Uniform): unknown[] {
  const { count, size } = uniform;
  if (count === 1 && !isList(value)) return [value];
  const rule = count > 1 ? `an array of ${count} ${uniform.name}` : `a ${uniform.name}`;
  if (!isList(value)) throw check.wrongType(where, name, rule, value);
  if (ArrayBuffer.isView(value)) check.bytes(where, name, value);
  const items = Array.from(value);
  const areColors = takesColor(uniform) && count > 1 && Array.isArray(value) && items.length === count;
  const stride = size > 1 && !["object", "string"].includes(typeof items[0]) && !areColors ? size : 1;
  if (items.length < count * stride || items.length % stride !== 0) {
    throw new RangeError(`${where}: ${name} must be ${rule}, not an array of length ${items.length}`);
  }
  return Array.from({ length: count }, (_, i) => (stride > 1 ? items.slice(i * stride, (i + 1) * stride) : items[i]));
}

export function readNumbers(where: string, name: string, value: unknown, uniform: Uniform): Float32Array {
  const numbers = elementsOf(where, name, value, uniform).flatMap((element, i) => {
    const label = uniform.count > 1 ? `${name}[${i}]` : name;
    const parts = partsOf(element, uniform) ?? colorParts(where, label, element, uniform);
    if (!parts) throw check.wrongType(where, label, `a ${uniform.name}, with ${uniform.size} components`, element);
    return parts.map((part) => toNumber(where, uniform.size > 1 ? `each part of ${label}` : label, part, uniform));
  });
  return Float32Array.from(numbers);
}
