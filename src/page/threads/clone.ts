// Structured cloning is Node's. The page's own kinds of object cross it as plain data with a tag.
import { types } from "node:util";
import type { Parcel } from "../../common/page/link.js";
import type { Pixels } from "../../common/webgl-link.js";
import { EventTarget } from "../core/event-target.js";
import { domError, host } from "../core/host.js";
import { Blob, blobOf, BYTES, File } from "../files/blob.js";
import { ImageBitmap } from "../images/image-bitmap.js";
import { ImageData } from "../images/image-data.js";
import { Picture, PICTURE } from "../images/picture.js";

const TAG = "gameplayer$kind";

export interface Codec<T = never, Data = never> {
  Type: abstract new (...args: never[]) => T;
  /** Whether it can only be moved, and not copied. */
  mustMove?: boolean;
  /** Adds to `transfer` what moves with it. */
  pack(value: T, isMoved: boolean, transfer: unknown[]): Data;
  unpack(data: Data): T;
}

const codecs = new Map<string, Codec<object, unknown>>();

export function addCodec<T extends object, Data>(name: string, codec: Codec<T, Data>): void {
  codecs.set(name, codec as Codec<object, unknown>);
}

addCodec("File", {
  Type: File,
  pack: (file) => ({ bytes: file[BYTES], name: file.name, type: file.type, lastModified: file.lastModified }),
  unpack: (data) => new File([data.bytes], data.name, data),
});
addCodec("Blob", {
  Type: Blob,
  pack: (blob) => ({ bytes: blob[BYTES], type: blob.type }),
  unpack: ({ bytes, type }) => blobOf(bytes, type),
});
addCodec("ImageData", {
  Type: ImageData,
  pack: ({ data, width }) => ({ data, width }),
  unpack: ({ data, width }) => new ImageData(data, width),
});
addCodec<ImageBitmap, Pixels>("ImageBitmap", {
  Type: ImageBitmap,
  pack(bitmap, isMoved) {
    if (bitmap.width === 0) throw domError("DataCloneError", "A closed ImageBitmap cannot be cloned");
    const pixels = bitmap[PICTURE]().pixels();
    if (isMoved) bitmap.close();
    return pixels;
  },
  unpack: (pixels) => new ImageBitmap(new Picture(pixels)),
});

const isContainer = (value: object) =>
  Array.isArray(value) || Object.prototype.toString.call(value) === "[object Object]";

/** A copy of a graph's arrays, maps, sets and plain objects, made in this realm, with what `replace` gives for the rest. */
function rebuild(root: unknown, replace: (value: object) => unknown): unknown {
  const seen = new Map<object, unknown>();
  const keep = <T>(value: object, copy: T) => (seen.set(value, copy), copy);
  function visit(value: unknown): unknown {
    if (typeof value !== "object" || value === null) return value;
    if (seen.has(value)) return seen.get(value);
    const replaced = replace(value);
    if (replaced) return keep(value, replaced);
    if (types.isMap(value)) {
      const map = keep(value, new Map());
      for (const [key, item] of value) map.set(visit(key), visit(item));
    } else if (types.isSet(value)) {
      const set = keep(value, new Set());
      for (const item of value) set.add(visit(item));
    } else if (Array.isArray(value)) {
      const array = keep(value, new Array<unknown>(value.length));
      value.forEach((item, index) => (array[index] = visit(item)));
    } else if (isContainer(value)) {
      const object = keep<Record<string, unknown>>(value, {});
      for (const [key, item] of Object.entries(value)) {
        if (key !== "__proto__") object[key] = visit(item);
      }
    } else return value;
    return seen.get(value);
  }
  return visit(root);
}

export type Transfers = Iterable<object> | { transfer?: Iterable<object> } | undefined | null;

export const transferList = (given: Transfers): object[] => [
  ...((given && Symbol.iterator in given ? given : given?.transfer) ?? []),
];

export function pack(message: unknown, moved: object[]): Parcel {
  const codecOf = (value: object) => [...codecs].find(([, { Type }]) => value instanceof Type);
  const transfer: unknown[] = moved.filter((value) => !codecOf(value));
  const data = rebuild([message, moved.filter(codecOf)], (value) => {
    if (isContainer(value)) return undefined;
    const [name, codec] = codecOf(value) ?? [];
    if (codec ? codec.mustMove && !moved.includes(value) : value instanceof EventTarget) {
      throw domError("DataCloneError", `${value.constructor.name} cannot be cloned${codec ? ": transfer it" : ""}`);
    }
    return codec && { [TAG]: name, data: codec.pack(value, moved.includes(value), transfer) };
  });
  return { data, transfer };
}

/** A typed array of this realm over the same memory, since libraries compare constructors. */
function ownView(view: ArrayBufferView): unknown {
  const name = Object.prototype.toString.call(view).slice("[object ".length, -1);
  const Type = Reflect.get(globalThis, name) as new (
    buffer: ArrayBufferLike,
    offset: number,
    length: number,
  ) => unknown;
  return new Type(view.buffer, view.byteOffset, (view as Uint8Array).length ?? view.byteLength);
}

/** What comes as an object of Node's realm, by its tag, with the prototype that it has in this one. */
function ownPrototype(value: object): object | undefined {
  const tag = Object.prototype.toString.call(value).slice("[object ".length, -1);
  if (!/^((Shared)?ArrayBuffer|Date|RegExp|WebAssembly\.(Module|Memory))$/.test(tag)) return undefined;
  const Type = tag.split(".").reduce((owner: object, name) => Reflect.get(owner, name) as object, globalThis);
  return Reflect.get(Type, "prototype") as object;
}

/** The message, and those of the page's own objects that were transferred with it. */
export const unpack = (data: unknown): [message: unknown, moved: object[]] =>
  rebuild(data, (value) => {
    if (ArrayBuffer.isView(value)) return ownView(value);
    const prototype = ownPrototype(value);
    if (prototype) return Object.setPrototypeOf(value, prototype) as object;
    const tagged = value as Record<string, unknown>;
    return TAG in value && codecs.get(String(tagged[TAG]))?.unpack(tagged.data);
  }) as [unknown, object[]];

/** What a thread would receive of a parcel. */
export const copyParcel = ({ data, transfer }: Parcel): unknown =>
  (host.borrow("structuredClone") as typeof globalThis.structuredClone)(data, { transfer: transfer as ArrayBuffer[] });

export function structuredClone(value: unknown, options?: Transfers): unknown {
  return unpack(copyParcel(pack(value, transferList(options))))[0];
}
