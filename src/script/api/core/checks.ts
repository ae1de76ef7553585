import { isAnyArrayBuffer } from "node:util/types";
import { warnOnce } from "./engine.js";
import { classOf, EngineObject, IS_DISPOSED } from "./engine-object.js";

// Each check takes `where`, such as "SimpleModel.createBox", and the argument's name, and returns the value.

export type Bytes = ArrayBufferLike | ArrayBufferView;

function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  const name = classOf(value).replace(/^Object$/, "object");
  return `${/^[aeio]/i.test(name) ? "an" : "a"} ${name}`;
}

export function wrongType(where: string, name: string, rule: string, value: unknown): TypeError {
  return new TypeError(`${where}: ${name} must be ${rule}, not ${describe(value)}`);
}

export function outOfRange(where: string, name: string, rule: string, value: unknown): RangeError {
  return new RangeError(`${where}: ${name} must be ${rule}, not ${describe(value)}`);
}

export function finite(where: string, name: string, value: unknown): number {
  if (Number.isFinite(value)) return value as number;
  throw (typeof value === "number" ? outOfRange : wrongType)(where, name, "a finite number", value);
}

export function between(where: string, name: string, value: unknown, min: number, max = Infinity): number {
  const number = finite(where, name, value);
  if (number >= min && number <= max) return number;
  throw outOfRange(where, name, max === Infinity ? `${min} or more` : `from ${min} to ${max}`, value);
}

/** An opacity, a weight, a size or the like. It is clamped, since a countdown or a bouncing ease overshoots. */
export function amount(where: string, name: string, value: unknown, max = Infinity): number {
  return Math.min(Math.max(finite(where, name, value), 0), max);
}

/** As `amount`, for one whose least is not 0. */
export function clamped(where: string, name: string, value: unknown, min: number, max = Infinity): number {
  return Math.min(Math.max(finite(where, name, value), min), max);
}

export function positive(where: string, name: string, value: unknown): number {
  if (finite(where, name, value) > 0) return value as number;
  throw outOfRange(where, name, "more than 0", value);
}

export function integer(where: string, name: string, value: unknown, min: number, max: number): number {
  const number = finite(where, name, value);
  if (Number.isInteger(number) && number >= min && number <= max) return number;
  throw outOfRange(where, name, `a whole number from ${min} to ${max}`, value);
}

/** A side of a target. A fraction is dropped, since scripts scale the window's size to get one. */
export function pixels(where: string, name: string, value: unknown, max: number): number {
  const whole = Math.trunc(finite(where, name, value));
  return integer(where, name, whole >= 1 && whole <= max ? whole : value, 1, max);
}

/** 0 and 1 pass too, as old scripts use them. */
export function boolean(where: string, name: string, value: unknown): boolean {
  if (typeof value === "boolean" || value === 0 || value === 1) return Boolean(value);
  throw wrongType(where, name, "true or false", value);
}

export function string(where: string, name: string, value: unknown): string {
  if (typeof value === "string") return value;
  throw wrongType(where, name, "a string", value);
}

export function oneOf<T extends string>(where: string, name: string, value: unknown, choices: readonly T[]): T {
  if (choices.includes(value as T)) return value as T;
  const rule = `one of ${choices.map((choice) => `"${choice}"`).join(", ")}`;
  throw (typeof value === "string" ? outOfRange : wrongType)(where, name, rule, value);
}

export function callable<T>(where: string, name: string, value: T): NonNullable<T> {
  if (typeof value === "function") return value;
  throw wrongType(where, name, "a function", value);
}

export function record<T>(where: string, name: string, value: T): NonNullable<T> {
  if (typeof value === "object" && value !== null) return value;
  throw wrongType(where, name, "an object", value);
}

function complaintAboutKeys(where: string, options: object, known: readonly string[]): string | undefined {
  const key = Object.keys(record(where, "options", options)).find((given) => !known.includes(given));
  return key === undefined ? undefined : `${where}: there is no option ${describe(key)}; it takes ${known.join(", ")}`;
}

/** An object of options, of which an unknown one is refused. */
export function options<T extends object>(where: string, value: T, known: readonly string[]): T {
  const complaint = complaintAboutKeys(where, value, known);
  if (complaint) throw new TypeError(complaint);
  return value;
}

/** As `options`, with only a warning, for those that scripts have always been free to add keys to. */
export function lenientOptions<T extends object>(where: string, value: T, known: readonly string[]): T {
  const complaint = complaintAboutKeys(where, value, known);
  if (complaint) warnOnce(complaint);
  return value;
}

const MOST_NAMES = 100;

/** The choices, for an error message. */
export function listNames(names: readonly string[]): string {
  const shown = names.slice(0, MOST_NAMES).map((name) => JSON.stringify(name));
  return [...shown, ...(names.length > MOST_NAMES ? ["…"] : [])].join(", ") || "it has none";
}

/** `kind` is what the object has that go by `names`, such as "clips". */
export function unknownName(where: string, name: string, kind: string, names: readonly string[], value: unknown) {
  return outOfRange(where, name, `that of one of its ${kind} (${listNames(names)})`, value);
}

export function list<T>(where: string, name: string, value: readonly T[]): readonly T[] {
  if (Array.isArray(value)) return value;
  throw wrongType(where, name, "an array", value);
}

/** An engine object of the class, which has not been disposed. `rule` names the class as a script knows it. */
export function instance<T extends EngineObject>(
  where: string,
  name: string,
  value: unknown,
  type: abstract new (...args: never[]) => T,
  rule = `${/^[aeio]/i.test(type.name) ? "an" : "a"} ${type.name}`,
): T {
  if (!(value instanceof type && value instanceof EngineObject)) throw wrongType(where, name, rule, value);
  if (value[IS_DISPOSED]) throw new Error(`${where}: ${name} is ${describe(value)} that has been disposed`);
  return value;
}

/** A view of the bytes of a buffer, or of any view of one. */
export function bytes(where: string, name: string, value: unknown): Uint8Array {
  const isView = ArrayBuffer.isView(value);
  if (!isView && !isAnyArrayBuffer(value)) throw wrongType(where, name, "an ArrayBuffer or a typed array", value);
  try {
    return isView ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength) : new Uint8Array(value);
  } catch (cause) {
    throw new TypeError(`${where}: ${name} must not be a buffer that has been transferred`, { cause });
  }
}
