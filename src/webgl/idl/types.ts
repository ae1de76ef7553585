// Web IDL's conversions, by the names that signatures use.
import { PIXELS, type Pixels } from "../../common/webgl-link.js";
import type { Context } from "../core/context.js";
import { MOST_LIST_ITEMS } from "../core/limits.js";
import { KINDS } from "../core/resources.js";
import { isBufferSource, typedArrayName } from "./views.js";
import { isObject, LocationStamp, ResourceStamp } from "./wrappers.js";

export interface IdlType {
  /** For a message. */
  description: string;
  /** The source of an expression that converts `$` for the context `c`. It gives undefined for a value of the wrong type. */
  source: string;
  /** Whether it is the one to choose among overloads, for a value. A number is chosen when no other is. */
  claims?(value: unknown): boolean;
}

function toLong(value: unknown, isSigned: boolean): number {
  const number = Math.trunc(+(value as number));
  if (number >= 0 && number <= Number.MAX_SAFE_INTEGER) return number + 0;
  if (!Number.isFinite(number)) return 0;
  return Number(isSigned ? BigInt.asIntN(64, BigInt(number)) : BigInt.asUintN(64, BigInt(number)));
}

function toSequence<Item>(value: unknown, convert: (item: never) => Item): Item[] | undefined {
  if (!isObject(value) || typeof (value as Iterable<never>)[Symbol.iterator] !== "function") return undefined;
  const items: Item[] = [];
  for (const item of value as Iterable<never>) {
    if (items.push(convert(item)) > MOST_LIST_ITEMS) throw new RangeError(`a list may have ${MOST_LIST_ITEMS} items`);
  }
  return items;
}

function isArrayOfNumbers(value: unknown): value is number[] {
  if (!Array.isArray(value) || value.length > MOST_LIST_ITEMS) return false;
  for (let i = 0; i < value.length; i++) if (typeof value[i] !== "number") return false;
  return true;
}

const toNumber = (item: number) => +item;

/** Storing its items in a batch completes their conversion. */
const toList = (value: unknown, typedName: string) =>
  typedArrayName(value) === typedName || isArrayOfNumbers(value) ? value : toSequence(value, toNumber);

const isImage = (value: unknown) => isObject(value) && typeof Reflect.get(value, Symbol.for(PIXELS)) === "function";

/** Its pixels, which are taken now, since that may run the script's code. */
function toImage(c: Context, value: unknown): Pixels | undefined {
  if (isImage(value)) return (value as Record<symbol, () => Pixels>)[Symbol.for(PIXELS)]();
  return isObject(value) ? c.owner.pixelsOf?.(value) : undefined;
}

function toResource(value: unknown, kind: string) {
  const resource = ResourceStamp.read(value);
  return resource?.kind === kind ? resource : undefined;
}

/** What the sources below may name. */
export const CONVERTERS = {
  toLong,
  toSequence,
  toList,
  toResource,
  toLocation: LocationStamp.read,
  isBufferSource,
  toImage,
  isView: ArrayBuffer.isView,
};

const number = (source: string): IdlType => ({ description: "a number", source });
const list = (name: string): IdlType => ({ description: `a ${name} or an array`, source: `toList($, "${name}")` });

const TYPES: Record<string, IdlType> = {
  u: number("$ >>> 0"),
  i: number("$ | 0"),
  f: number("+$"),
  b: number("$ ? 1 : 0"),
  long: number("($ | 0) === $ ? $ | 0 : toLong($, true)"),
  ulong: number("$ === undefined ? 0 : toLong($, false)"),
  string: { description: "a string", source: "`${$}`" },
  floats: list("Float32Array"),
  ints: list("Int32Array"),
  uints: list("Uint32Array"),
  enums: { description: "an array", source: "toSequence($, (item) => item >>> 0)" },
  strings: { description: "an array", source: "toSequence($, (item) => `${item}`)" },
  view: { description: "a typed array or a DataView", source: "isView($) ? $ : undefined", claims: ArrayBuffer.isView },
  data: {
    description: "a buffer or a view of one",
    source: "isBufferSource($) ? $ : undefined",
    claims: isBufferSource,
  },
  image: {
    description: "an image, a canvas, an ImageData or an ImageBitmap",
    source: "toImage(c, $)",
    // The second is for what only the owner can read, which would otherwise be taken for an offset.
    claims: (value) => isImage(value) || (isObject(value) && "width" in value),
  },
  UniformLocation: { description: "a WebGLUniformLocation", source: "toLocation($)" },
  ...Object.fromEntries(
    Object.keys(KINDS).map((kind) => [kind.slice(5), { description: `a ${kind}`, source: `toResource($, "${kind}")` }]),
  ),
};

/** The type for a word of a signature, in which `?` allows null. */
export function typeNamed(word: string): IdlType {
  if (!word.endsWith("?")) return TYPES[word];
  const { description, source, claims } = TYPES[word.slice(0, -1)];
  return {
    description: `${description} or null`,
    source: `$ == null ? null : ${source}`,
    claims: (value) => value == null || Boolean(claims?.(value)),
  };
}
