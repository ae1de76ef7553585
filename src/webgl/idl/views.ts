// Typed arrays and buffers, of any realm.
import { types } from "node:util";

const TYPED_ARRAY = Object.getPrototypeOf(Int8Array.prototype) as object;

/** The language's own getter, which a script's property of the same name cannot hide. */
const getterOf = <Value>(key: PropertyKey) =>
  Reflect.getOwnPropertyDescriptor(TYPED_ARRAY, key)!.get as (this: unknown) => Value;

const nameGetter = getterOf<string | undefined>(Symbol.toStringTag);
const byteLengthGetter = getterOf<number>("byteLength");

/** Such as "Float32Array", or undefined for all that is no typed array. */
export const typedArrayName = (value: unknown): string | undefined => nameGetter.call(value);

export const isBufferSource = (value: unknown): value is BufferSource =>
  ArrayBuffer.isView(value) || types.isAnyArrayBuffer(value);

export type BufferSource = ArrayBufferView | ArrayBufferLike;

export const elementSizeOf = (view: ArrayBufferView): number =>
  Number(/\d+/.exec(typedArrayName(view) ?? "")?.[0] ?? 8) / 8;

/** 0 if it is detached, when a DataView would throw. */
export function byteLengthOf(source: BufferSource): number {
  try {
    return typedArrayName(source) ? byteLengthGetter.call(source) : source.byteLength;
  } catch {
    return 0;
  }
}

const NO_BYTES = new Uint8Array(0);

/** Some of its bytes, not copied. */
export function bytesOf(source: BufferSource, start = 0, length = byteLengthOf(source) - start): Uint8Array {
  if (!(length > 0)) return NO_BYTES;
  if (ArrayBuffer.isView(source)) return new Uint8Array(source.buffer, source.byteOffset + start, length);
  return new Uint8Array(source, start, length);
}

/** `count` elements from `first` on, where a count of 0 means all the rest. Undefined if it has not so many. */
export function elementsOf(view: ArrayBufferView, first: number, count = 0): Uint8Array | undefined {
  if (first === 0 && count === 0) return bytesOf(view);
  const size = elementSizeOf(view);
  if ((first + count) * size > byteLengthOf(view)) return undefined;
  return bytesOf(view, first * size, count * size || undefined);
}
