import { List } from "../core/expose.js";
import { domError } from "../core/host.js";
import { CHILDREN, COPY, ELEMENT, IS_LIVE, Node, PARENT, tree } from "./node.js";

export const HTML = "http://www.w3.org/1999/xhtml";
export const SVG = "http://www.w3.org/2000/svg";

export const ATTRIBUTES = Symbol("attributes");
export const NAME = Symbol("name");
export const NAMESPACE = Symbol("namespace");
/** The method by which a kind of element hears that an attribute was set, or with null removed. */
export const ATTRIBUTE_CHANGED = Symbol("attributeChanged");
/** The method that brings `ATTRIBUTES` up to date, where one of them is kept in another form. */
export const SYNCHRONISE = Symbol("synchronise");

export const isElement = (node: Node | null | undefined): node is Element => node?.nodeType === ELEMENT;
export const childElements = (node: Node): Element[] => node[CHILDREN].filter(isElement);
export const parentOf = (node: Node): Element | undefined => (isElement(node[PARENT]) ? node[PARENT] : undefined);

export function attribute(element: Element, name: string): string | undefined {
  if (name === "style") element[SYNCHRONISE]?.();
  return element[ATTRIBUTES].get(name);
}

/** Null removes it. */
export function setAttribute(element: Element, name: string, value: string | null): void {
  const oldValue = attribute(element, name) ?? null;
  if (value === null && oldValue === null) return;
  if (value === null) element[ATTRIBUTES].delete(name);
  else element[ATTRIBUTES].set(name, value);
  if (element[IS_LIVE] && value !== oldValue) tree.revision++;
  tree.onMutation?.({ type: "attributes", target: element, attributeName: name, oldValue });
  element[ATTRIBUTE_CHANGED]?.(name, value, oldValue);
}

export const classesOf = (element: Element): string[] => attribute(element, "class")?.match(/\S+/g) ?? [];

const spelled = (element: Element, name: unknown) =>
  element[NAMESPACE] === HTML ? String(name).toLowerCase() : String(name);
const localPart = (name: string) => name.slice(name.indexOf(":") + 1);

const KNOWN_PREFIXES: Record<string, string> = {
  "http://www.w3.org/1999/xlink": "xlink",
  "http://www.w3.org/XML/1998/namespace": "xml",
};

/** The namespace that a prefix, or "" for none, stands for at an element. */
export function namespaceAt(element: Element | undefined, prefix: string): string | null {
  for (let at = element; at; at = parentOf(at)) {
    const declared = attribute(at, prefix ? `xmlns:${prefix}` : "xmlns");
    if (declared !== undefined) return declared || null;
  }
  return Object.keys(KNOWN_PREFIXES).find((namespace) => KNOWN_PREFIXES[namespace] === prefix) ?? null;
}

function qualified(element: Element, namespace: string | null, local: string): string {
  if (!namespace) return local;
  const isIt = (name: string) => name.endsWith(`:${local}`) && namespaceAt(element, name.split(":")[0]) === namespace;
  return [...element[ATTRIBUTES].keys()].find(isIt) ?? `${KNOWN_PREFIXES[namespace] ?? ""}:${local}`;
}

export class Attr {
  constructor(
    readonly ownerElement: Element,
    readonly name: string,
  ) {}

  get nodeName(): string {
    return this.name;
  }
  get localName(): string {
    return localPart(this.name);
  }
  get value(): string {
    return attribute(this.ownerElement, this.name) ?? "";
  }
  set value(value) {
    setAttribute(this.ownerElement, this.name, String(value));
  }
  get nodeValue(): string {
    return this.value;
  }
}

export class NamedNodeMap extends List<Attr> {
  getNamedItem(name: string): Attr | null {
    return this.find((each) => each.name === name) ?? null;
  }
}

/** The name and namespace of the element that is being made, which its constructor takes. */
let making: [name: string, namespace: string | null] | undefined;

export function construct<T extends Element>(Type: new () => T, name: string, namespace: string | null): T {
  making = [name, namespace];
  try {
    return new Type();
  } finally {
    making = undefined;
  }
}

export class Element extends Node {
  readonly [ATTRIBUTES] = new Map<string, string>();
  readonly [NAME]: string;
  readonly [NAMESPACE]: string | null;

  constructor() {
    super();
    if (!making) throw new TypeError("Illegal constructor: make elements with document.createElement");
    [this[NAME], this[NAMESPACE]] = making;
    making = undefined;
  }

  [ATTRIBUTE_CHANGED]?(name: string, value: string | null, oldValue: string | null): void;
  [SYNCHRONISE]?(): void;

  [COPY](): Node {
    const copy = construct(this.constructor as typeof Element, this[NAME], this[NAMESPACE]);
    this[SYNCHRONISE]?.();
    for (const [name, value] of this[ATTRIBUTES]) setAttribute(copy, name, value);
    return copy;
  }

  get nodeType(): number {
    return ELEMENT;
  }
  get nodeName(): string {
    return this.tagName;
  }
  get tagName(): string {
    return this[NAMESPACE] === HTML ? this[NAME].toUpperCase() : this[NAME];
  }
  get localName(): string {
    return localPart(this[NAME]);
  }
  get prefix(): string | null {
    return this[NAME].includes(":") ? this[NAME].split(":")[0] : null;
  }
  get namespaceURI(): string | null {
    return this[NAMESPACE];
  }
  get attributes(): NamedNodeMap {
    const map = new NamedNodeMap();
    for (const name of this.getAttributeNames()) {
      const value = new Attr(this, name);
      map.push(value);
      if (!(name in map)) Object.defineProperty(map, name, { value });
    }
    return map;
  }

  getAttributeNames(): string[] {
    this[SYNCHRONISE]?.();
    return [...this[ATTRIBUTES].keys()];
  }

  hasAttributes(): boolean {
    return this.getAttributeNames().length > 0;
  }

  getAttribute(name: string): string | null {
    return attribute(this, spelled(this, name)) ?? null;
  }

  getAttributeNode(name: string): Attr | null {
    return this.hasAttribute(name) ? new Attr(this, spelled(this, name)) : null;
  }

  hasAttribute(name: string): boolean {
    return attribute(this, spelled(this, name)) !== undefined;
  }

  setAttribute(name: string, value: unknown): void {
    if (!/^[^\s/>=]+$/.test(name)) throw domError("InvalidCharacterError", `"${name}" cannot name an attribute`);
    setAttribute(this, spelled(this, name), String(value));
  }

  removeAttribute(name: string): void {
    setAttribute(this, spelled(this, name), null);
  }

  removeAttributeNode(node: Attr): Attr {
    setAttribute(this, node.name, null);
    return node;
  }

  toggleAttribute(name: string, force: unknown = !this.hasAttribute(name)): boolean {
    if (Boolean(force) !== this.hasAttribute(name)) setAttribute(this, spelled(this, name), force ? "" : null);
    return Boolean(force);
  }

  getAttributeNS(namespace: string | null, local: string): string | null {
    return attribute(this, qualified(this, namespace, local)) ?? null;
  }

  hasAttributeNS(namespace: string | null, local: string): boolean {
    return this.getAttributeNS(namespace, local) !== null;
  }

  setAttributeNS(_namespace: string | null, name: string, value: unknown): void {
    setAttribute(this, String(name), String(value));
  }

  removeAttributeNS(namespace: string | null, local: string): void {
    setAttribute(this, qualified(this, namespace, local), null);
  }
}

type Reflection = "text" | "flag" | "number" | "url";

/** Defines properties that stand for the attributes of the same names. */
export function reflect(Type: { prototype: Element }, kind: Reflection, names: string, fallback = 0): void {
  for (const property of names.split(" ")) {
    const name = { className: "class", htmlFor: "for" }[property] ?? property.toLowerCase();
    Object.defineProperty(Type.prototype, property, {
      get(this: Element) {
        const value = attribute(this, name);
        if (kind === "flag") return value !== undefined;
        if (kind === "number") return /^\s*[-+]?\d/.test(value ?? "") ? parseInt(value as string) : fallback;
        const isUrl = kind === "url" && value !== undefined && URL.canParse(value, this.baseURI);
        return isUrl ? new URL(value, this.baseURI).href : (value ?? "");
      },
      set(this: Element, value: unknown) {
        if (kind === "flag") setAttribute(this, name, value ? "" : null);
        else setAttribute(this, name, String(kind === "number" ? Number(value) | 0 : value));
      },
      configurable: true,
    });
  }
}

reflect(Element, "text", "id className slot role");

/** The class of each of HTML's tags, by name, and under "" that of the rest. */
export const htmlClasses = new Map<string, new () => Element>();
export const otherClasses = new Map<string | null, new () => Element>();

export function createElement(name: string, namespace: string | null = HTML): Element {
  const Type = namespace === HTML ? (htmlClasses.get(name) ?? htmlClasses.get("")) : otherClasses.get(namespace);
  return construct(Type ?? Element, name, namespace);
}
