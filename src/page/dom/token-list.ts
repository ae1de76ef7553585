import { defineIndices } from "../core/expose.js";
import { domError } from "../core/host.js";
import { attribute, type Element, setAttribute } from "./element.js";

function checked(token: unknown): string {
  const text = String(token);
  if (text === "") throw domError("SyntaxError", "A token must not be empty");
  if (/\s/.test(text)) throw domError("InvalidCharacterError", `The token "${text}" must not have spaces`);
  return text;
}

/** The words of one attribute, as in `classList`. */
export class DOMTokenList {
  readonly #element: Element;
  readonly #name: string;

  constructor(element: Element, name: string) {
    this.#element = element;
    this.#name = name;
  }

  get #tokens(): string[] {
    return [...new Set(this.value.match(/\S+/g))];
  }
  set #tokens(tokens) {
    this.value = [...new Set(tokens)].join(" ");
  }
  get value(): string {
    return attribute(this.#element, this.#name) ?? "";
  }
  set value(value) {
    setAttribute(this.#element, this.#name, String(value));
  }
  get length(): number {
    return this.#tokens.length;
  }

  item(index: number): string | null {
    return this.#tokens[index] ?? null;
  }

  contains(token: string): boolean {
    return this.#tokens.includes(String(token));
  }

  add(...tokens: string[]): void {
    this.#tokens = [...this.#tokens, ...tokens.map(checked)];
  }

  remove(...tokens: string[]): void {
    const gone = tokens.map(checked);
    if (this.value) this.#tokens = this.#tokens.filter((token) => !gone.includes(token));
  }

  toggle(token: string, force: unknown = !this.contains(token)): boolean {
    if (force && !this.contains(token)) this.add(token);
    else if (!force && this.contains(token)) this.remove(token);
    return Boolean(force);
  }

  replace(old: string, token: string): boolean {
    if (!this.contains(checked(old))) return false;
    this.#tokens = this.#tokens.map((each) => (each === old ? checked(token) : each));
    return true;
  }

  /** Vite's bundles ask for "modulepreload", and fetch each module a second time if it is not there. */
  supports(token: string): boolean {
    return this.#name === "rel" && ["stylesheet", "modulepreload", "preload"].includes(token);
  }

  forEach(callback: (token: string, index: number, list: this) => void, self?: unknown): void {
    this.#tokens.forEach((token, index) => callback.call(self, token, index, this));
  }

  values(): IterableIterator<string> {
    return this.#tokens.values();
  }

  [Symbol.iterator](): IterableIterator<string> {
    return this.values();
  }

  toString(): string {
    return this.value;
  }
}

defineIndices(DOMTokenList);

/** What `dataset` gives. */
export function datasetOf(element: Element): object {
  const nameOf = (key: string) => `data-${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  const read = (key: string | symbol) => (typeof key === "string" ? attribute(element, nameOf(key)) : undefined);
  const write = (key: string | symbol, value: string | null) => (
    setAttribute(element, nameOf(String(key)), value),
    true
  );
  return new Proxy(
    {},
    {
      get: (target, key) => read(key) ?? (Reflect.get(target, key) as unknown),
      set: (_, key, value) => write(key, String(value)),
      has: (_, key) => read(key) !== undefined,
      deleteProperty: (_, key) => write(key, null),
      ownKeys: () =>
        element
          .getAttributeNames()
          .filter((name) => name.startsWith("data-"))
          .map((name) => name.slice("data-".length).replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase())),
      getOwnPropertyDescriptor: (_, key) =>
        read(key) === undefined
          ? undefined
          : { value: read(key), writable: true, enumerable: true, configurable: true },
    },
  );
}
