import { global } from "./host.js";

export function defineGlobal(name: string, value: unknown): void {
  Object.defineProperty(global, name, { value, writable: true, configurable: true });
}

export function defineGlobals(values: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(values)) defineGlobal(name, value);
}

/** A global that is worked out at each read, until a script gives the name a value of its own. */
export function defineLiveGlobal(name: string, get: () => unknown): void {
  Object.defineProperty(global, name, { get, set: (value) => defineGlobal(name, value), configurable: true });
}

export function defineLazyGlobal(name: string, make: () => unknown): void {
  defineLiveGlobal(name, () => {
    defineGlobal(name, make());
    return global[name];
  });
}

/** Makes classes global, with the names and tags by which libraries tell them apart. */
export function exposeClasses(classes: Record<string, { prototype: object }>): void {
  for (const [name, type] of Object.entries(classes)) {
    Object.defineProperty(type, "name", { value: name });
    Object.defineProperty(type.prototype, Symbol.toStringTag, { value: name, configurable: true });
    defineGlobal(name, type);
  }
}

/** Gives each of `types` the members of `mixin`. */
export function mixInto(mixin: { prototype: object }, ...types: { prototype: object }[]): void {
  const members: PropertyDescriptorMap = Object.getOwnPropertyDescriptors(mixin.prototype);
  Reflect.deleteProperty(members, "constructor");
  for (const type of types) Object.defineProperties(type.prototype, members);
}

/** Puts constants on a class and on its instances. */
export function defineConstants(type: { prototype: object }, constants: Record<string, number>): void {
  for (const [name, value] of Object.entries(constants)) {
    for (const target of [type, type.prototype]) Object.defineProperty(target, name, { value, enumerable: true });
  }
}

/** More than a style has properties, or an element classes. */
const INDICES = 128;

/** Lets `list[i]` stand for `list.item(i)`, without the cost of a proxy. */
export function defineIndices(type: { prototype: { item(index: number): unknown } }): void {
  for (let index = 0; index < INDICES; index++) {
    const get = function (this: typeof type.prototype) {
      return this.item(index) || undefined;
    };
    Object.defineProperty(type.prototype, index, { get });
  }
}

/** What the DOM's lists have beyond an array. */
export class List<T> extends Array<T> {
  static override get [Symbol.species](): ArrayConstructor {
    return Array;
  }

  item(index: number): T | null {
    return this[index] ?? null;
  }
}
