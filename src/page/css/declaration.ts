import { defineIndices } from "../core/expose.js";
import { type Declarations, parseDeclarations, propertyName } from "./syntax.js";

export const DECLARATIONS = Symbol("declarations");

/** The properties that a style has by name. Any other is reached with `setProperty`, or is kept as a plain member. */
const PROPERTIES = `align-content align-items align-self animation appearance aspect-ratio backdrop-filter
  backface-visibility background background-color background-image background-position background-repeat
  background-size border border-bottom border-color border-left border-radius border-right border-style border-top
  border-width border-left-width border-top-width border-right-width border-bottom-width bottom box-shadow box-sizing
  clear clip clip-path color column-gap content cursor direction display fill fill-opacity fill-rule filter flex
  flex-basis flex-direction flex-flow flex-grow flex-shrink flex-wrap float font font-family font-size font-style
  font-weight gap grid-area grid-column grid-row grid-template-columns grid-template-rows height image-rendering inset
  justify-content justify-items left letter-spacing line-height margin margin-bottom margin-left margin-right
  margin-top max-height max-width min-height min-width mix-blend-mode object-fit opacity order outline overflow
  overflow-x overflow-y padding padding-bottom padding-left padding-right padding-top perspective perspective-origin
  place-content place-items pointer-events position right rotate row-gap scale stop-color stop-opacity
  stroke stroke-linecap stroke-linejoin
  stroke-miterlimit stroke-opacity stroke-width text-align text-decoration text-shadow text-transform top touch-action
  transform transform-origin transform-style transition translate user-select vertical-align visibility white-space
  width will-change word-break z-index`.split(/\s+/);

const LENGTHS = /^((min-|max-)?(width|height)|left|top|right|bottom)$/;
/** A browser ignores these, and scripts lean on it: `style.width = 300` leaves a canvas as it is. */
const isNoLength = (value: string) => /^(NaN|undefined|null|Infinity)|^-?(?!0+$)[\d.]+$/.test(value);

export class CSSStyleDeclaration {
  [DECLARATIONS]: Declarations = new Map();
  readonly #onChange: (() => void) | undefined;

  /** `onChange` is called before each change. */
  constructor(onChange?: () => void) {
    this.#onChange = onChange;
  }

  get length(): number {
    return this[DECLARATIONS].size;
  }
  get cssText(): string {
    return [...this[DECLARATIONS]]
      .map(([name, { value, isImportant }]) => `${name}: ${value}${isImportant ? " !important" : ""};`)
      .join(" ");
  }
  set cssText(text) {
    this.#onChange?.();
    this[DECLARATIONS] = parseDeclarations(String(text ?? ""));
  }

  item(index: number): string {
    return [...this[DECLARATIONS].keys()][index] ?? "";
  }

  getPropertyValue(name: string): string {
    return this[DECLARATIONS].get(propertyName(name))?.value ?? "";
  }

  getPropertyPriority(name: string): string {
    return this[DECLARATIONS].get(propertyName(name))?.isImportant ? "important" : "";
  }

  setProperty(given: string, newValue: unknown, priority = ""): void {
    const [name, value, isImportant] = [propertyName(given), String(newValue ?? "").trim(), priority === "important"];
    const old = this[DECLARATIONS].get(name);
    if ((old?.value ?? "") === value && Boolean(old?.isImportant) === isImportant) return;
    if (LENGTHS.test(name) && isNoLength(value)) return;
    this.#onChange?.();
    if (value === "") this[DECLARATIONS].delete(name);
    else this[DECLARATIONS].set(name, { value, isImportant });
  }

  removeProperty(name: string): string {
    const old = this.getPropertyValue(name);
    this.setProperty(name, "");
    return old;
  }

  [Symbol.iterator](): IterableIterator<string> {
    return this[DECLARATIONS].keys();
  }
}

defineIndices(CSSStyleDeclaration);

export const camelCase = (name: string): string => name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());

for (const name of PROPERTIES) {
  const accessor = {
    get(this: CSSStyleDeclaration) {
      return this.getPropertyValue(name);
    },
    set(this: CSSStyleDeclaration, value: unknown) {
      this.setProperty(name, value);
    },
    configurable: true,
  };
  for (const key of [name, camelCase(name)]) Object.defineProperty(CSSStyleDeclaration.prototype, key, accessor);
}

export const isKnownProperty = (name: string): boolean => name.startsWith("--") || PROPERTIES.includes(name);
