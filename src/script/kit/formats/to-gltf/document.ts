import type { Material } from "three";
import type { Warn } from "../engine.js";

/** A part of a glTF file's JSON. What is undefined is left out. */
export type Json = Record<string, unknown>;

type Values = Float32Array | Uint32Array | Uint16Array | Uint8Array;

const COMPONENT_TYPES: Record<string, number> = {
  Uint8Array: 5121,
  Uint16Array: 5123,
  Uint32Array: 5125,
  Float32Array: 5126,
};
const padded = (length: number) => Math.ceil(length / 4) * 4;

export function cached<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
  if (!map.has(key)) map.set(key, make());
  return map.get(key) as Value;
}

/** A binary glTF file in the making. */
export class Document {
  readonly #lists: Record<string, unknown[]> = {};
  readonly #extensions = new Set<string>();
  readonly #chunks: [offset: number, bytes: Uint8Array][] = [];
  #length = 0;
  /** What each of the file's materials was made from. */
  readonly materialSources: Material[] = [];

  constructor(readonly warn: Warn) {}

  /** Appends to one of the file's lists, and returns the index. */
  add(list: string, entry: Json): number {
    return (this.#lists[list] ??= []).push(entry) - 1;
  }

  extend(owner: Json, extension: string, content: Json): void {
    this.#extensions.add(extension);
    owner.extensions = { ...(owner.extensions as Json), [extension]: content };
  }

  view({ buffer, byteOffset, byteLength }: ArrayBufferView): number {
    const offset = this.#length;
    this.#chunks.push([offset, new Uint8Array(buffer, byteOffset, byteLength)]);
    this.#length += padded(byteLength);
    return this.add("bufferViews", { buffer: 0, byteOffset: offset, byteLength });
  }

  /** `width` is the count of numbers in one element. */
  accessor(values: Values, width: number): number {
    return this.add("accessors", {
      bufferView: this.view(values),
      componentType: COMPONENT_TYPES[values[Symbol.toStringTag]],
      type: width === 1 ? "SCALAR" : width === 16 ? "MAT4" : `VEC${width}`,
      count: values.length / width,
    });
  }

  /** What JSON can hold of the user data. */
  extras({ name, userData }: { name: string; userData?: Json }): Json | undefined {
    const kept = Object.entries(userData ?? {}).filter(([key, value]) => {
      try {
        return JSON.stringify(value) !== undefined;
      } catch {
        this.warn(`userData.${key} of "${name}" is left out, since it is not JSON`);
        return false;
      }
    });
    return kept.length > 0 ? Object.fromEntries(kept) : undefined;
  }

  toGlb(): Uint8Array {
    // A buffer cannot be empty.
    const binaryLength = Math.max(this.#length, 4);
    const text = new TextEncoder().encode(
      JSON.stringify({
        asset: { version: "2.0" },
        scene: 0,
        buffers: [{ byteLength: binaryLength }],
        extensionsUsed: this.#extensions.size > 0 ? [...this.#extensions] : undefined,
        ...this.#lists,
      }),
    );
    const textEnd = 20 + padded(text.length);
    const glb = new Uint8Array(textEnd + 8 + binaryLength).fill(0x20, 20, textEnd);
    const [GLTF, JSON_CHUNK, BINARY_CHUNK] = [0x46546c67, 0x4e4f534a, 0x004e4942];
    new Uint32Array(glb.buffer).set([GLTF, 2, glb.length, textEnd - 20, JSON_CHUNK]);
    new Uint32Array(glb.buffer, textEnd).set([binaryLength, BINARY_CHUNK]);
    glb.set(text, 20);
    for (const [offset, bytes] of this.#chunks) glb.set(bytes, textEnd + 8 + offset);
    return glb;
  }
}
