// Controls are not painted, and no user reaches them. They keep their values, for scripts that read and set them.
import { Event } from "../core/event.js";
import { fire } from "../core/event-target.js";
import { attribute, type Element, NAME, parentOf, reflect, setAttribute } from "../dom/element.js";
import { elementsUnder, type HTMLCollection } from "../dom/traversal.js";
import { ACTIVATE, HTMLElement } from "./html-element.js";

class Control extends HTMLElement {}

reflect(Control, "text", "name");
reflect(Control, "flag", "disabled required");

class TextControl extends Control {
  #value: string | undefined;
  selectionStart = 0;
  selectionEnd = 0;

  get defaultValue(): string {
    return (this[NAME] === "input" ? attribute(this, "value") : this.textContent) ?? "";
  }
  set defaultValue(value) {
    if (this[NAME] === "input") setAttribute(this, "value", String(value));
    else this.textContent = value;
  }
  get value(): string {
    return this.#value ?? this.defaultValue;
  }
  set value(value) {
    this.#value = String(value ?? "");
  }

  setSelectionRange(start: number, end: number): void {
    [this.selectionStart, this.selectionEnd] = [start, end];
  }

  select(): void {
    this.setSelectionRange(0, this.value.length);
  }
}

reflect(TextControl, "text", "placeholder autocomplete");
reflect(TextControl, "flag", "readOnly");

export class HTMLInputElement extends TextControl {
  #isChecked: boolean | undefined;

  get type(): string {
    return attribute(this, "type")?.toLowerCase() ?? "text";
  }
  set type(type) {
    setAttribute(this, "type", String(type));
  }
  get checked(): boolean {
    return this.#isChecked ?? attribute(this, "checked") !== undefined;
  }
  set checked(isChecked) {
    this.#isChecked = Boolean(isChecked);
  }
  get valueAsNumber(): number {
    return parseFloat(this.value);
  }
  set valueAsNumber(number) {
    this.value = String(number);
  }

  override [ACTIVATE](): (wasCancelled: boolean) => void {
    const before = this.checked;
    if (this.type === "checkbox" || this.type === "radio") this.#isChecked = this.type === "radio" || !before;
    return (wasCancelled) => {
      if (wasCancelled) this.#isChecked = before;
      if (this.checked !== before)
        for (const type of ["input", "change"]) fire(this, new Event(type, { bubbles: true }));
    };
  }
}

reflect(HTMLInputElement, "text", "min max step accept");

export class HTMLTextAreaElement extends TextControl {}

// React looks for `value` on the element's own prototype, to hear of writes.
for (const { prototype } of [HTMLInputElement, HTMLTextAreaElement]) {
  Object.defineProperty(prototype, "value", Object.getOwnPropertyDescriptor(TextControl.prototype, "value") ?? {});
}

export class HTMLButtonElement extends Control {}

reflect(HTMLButtonElement, "text", "type value");

/** Null where a script has chosen none. */
const choices = new WeakMap<Element, Element | null>();

export class HTMLOptionElement extends Control {
  get text(): string {
    return (this.textContent ?? "").trim();
  }
  set text(text) {
    this.textContent = text;
  }
  get value(): string {
    return attribute(this, "value") ?? this.text;
  }
  set value(value) {
    setAttribute(this, "value", String(value));
  }
  get selected(): boolean {
    const select = this.#select;
    return select ? select.options[select.selectedIndex] === this : attribute(this, "selected") !== undefined;
  }
  set selected(isSelected) {
    const select = this.#select;
    if (!select) setAttribute(this, "selected", isSelected ? "" : null);
    else if (isSelected) choices.set(select, this);
    else if (choices.get(select) === this) choices.delete(select);
  }
  get #select(): HTMLSelectElement | undefined {
    const parent = parentOf(this);
    return [parent, parent && parentOf(parent)].find((above) => above instanceof HTMLSelectElement);
  }
}

export class HTMLSelectElement extends Control {
  get options(): HTMLCollection {
    return elementsUnder(this, (element) => element instanceof HTMLOptionElement);
  }
  get selectedIndex(): number {
    const [{ options }, choice] = [this, choices.get(this)];
    if (choice === null || options.length === 0) return -1;
    if (choice && options.includes(choice)) return options.indexOf(choice);
    return Math.max(
      options.findLastIndex((option) => option.hasAttribute("selected")),
      0,
    );
  }
  set selectedIndex(index) {
    choices.set(this, this.options[index] ?? null);
  }
  get value(): string {
    return (this.options[this.selectedIndex] as HTMLOptionElement | undefined)?.value ?? "";
  }
  set value(value) {
    this.selectedIndex = this.options.findIndex((option) => (option as HTMLOptionElement).value === String(value));
  }

  add(option: Element, before?: Element | number | null): void {
    this.insertBefore(option, typeof before === "number" ? this.options[before] : before);
  }
}
