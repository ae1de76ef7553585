import { tokenize, type Token } from "../../common/page/html-tokens.js";
import { attribute, createElement, type Element, HTML, isElement, NAME, NAMESPACE } from "./element.js";
import { namespaceAt, setAttribute, SVG } from "./element.js";
import { CHILDREN, Comment, DocumentFragment, insert, type Node, replaceAll, Text } from "./node.js";

/** The elements that a parser made. A script among them does not run by being inserted. */
export const parsed = new WeakSet<Element>();

const HEAD_TAGS = new Set(["base", "link", "meta", "noscript", "script", "style", "template", "title"]);
const FRAME_TAGS = new Set(["html", "head", "body"]);
/** The names in SVG that HTML's parser would leave in lower case. */
const SVG_NAMES = new Map(
  `viewBox preserveAspectRatio gradientUnits gradientTransform patternUnits patternTransform clipPathUnits spreadMethod
  linearGradient radialGradient clipPath foreignObject textPath stdDeviation`
    .split(/\s+/)
    .map((name) => [name.toLowerCase(), name]),
);

type Open = Extract<Token, { type: "open" }>;

/** Where a node's children go, which for a `<template>` is aside. */
export const contentOf = (node: Node): Node =>
  isElement(node) && node[NAME] === "template" && node[NAMESPACE] === HTML
    ? (Reflect.get(node, "content") as Node)
    : node;

/** Builds a tree from tokens, one at a time, so that scripts can run in between. */
export class TreeBuilder {
  readonly #open: Node[] = [];
  #frame: Partial<Record<string, Element>> = {};

  /** @param around For a fragment, the element that it is meant for. */
  constructor(
    private readonly root: Node,
    private readonly mode: "document" | "fragment" | "xml",
    private readonly around?: Element,
  ) {}

  /** Returns the element that the token opens or closes. */
  take(token: Token): Element | undefined {
    if (token.type === "open" || token.type === "close") {
      if (this.mode !== "xml" && FRAME_TAGS.has(token.name)) {
        return this.mode === "document" && token.type === "open" ? this.#openFrame(token) : undefined;
      }
      return token.type === "open" ? this.#openElement(token) : (this.#open.pop() as Element | undefined);
    }
    const isBlank = token.type === "comment" || token.text.trim() === "";
    const isOutside = this.#open.length === 0 && this.mode !== "fragment" && !this.#frame.body;
    if (isBlank && isOutside) return undefined;
    const parent = this.#parentFor("");
    const last = parent[CHILDREN].at(-1);
    if (token.type === "comment") insert(parent, new Comment(token.text));
    else if (last instanceof Text) last.data += token.text;
    else insert(parent, new Text(token.text));
    return undefined;
  }

  /** Adds what a document has even if its text does not. */
  finish(): void {
    if (this.mode === "document") this.#framePart("body");
  }

  #framePart(name: string): Element {
    let element = this.#frame[name];
    if (!element) {
      if (name === "body") this.#framePart("head");
      const parent = name === "html" ? this.root : this.#framePart("html");
      insert(parent, (element = this.#frame[name] = createElement(name)));
    }
    return element;
  }

  #openFrame({ name, attributes }: Open): Element {
    const element = this.#framePart(name);
    for (const [key, value] of Object.entries(attributes)) {
      if (attribute(element, key) === undefined) setAttribute(element, key, value);
    }
    return element;
  }

  #parentFor(name: string): Node {
    const open = this.#open.at(-1);
    if (open) return contentOf(open);
    if (this.mode !== "document") return this.root;
    return this.#framePart(HEAD_TAGS.has(name) && !this.#frame.body ? "head" : "body");
  }

  #namespaceFor({ name, attributes }: Open, parent: Element | undefined): string | null {
    if (this.mode !== "xml") {
      return name === "svg" || (parent?.[NAMESPACE] === SVG && parent[NAME] !== "foreignObject") ? SVG : HTML;
    }
    const prefix = name.includes(":") ? name.split(":")[0] : "";
    return attributes[prefix ? `xmlns:${prefix}` : "xmlns"] ?? namespaceAt(parent, prefix);
  }

  #openElement(token: Open): Element {
    let parent = this.#parentFor(token.name);
    const namespace = this.#namespaceFor(token, isElement(parent) ? parent : this.around);
    const spell = (name: string) => (namespace === SVG ? (SVG_NAMES.get(name) ?? name) : name);
    if (namespace === HTML && token.name === "tr" && isElement(parent) && parent[NAME] === "table") {
      const last = parent[CHILDREN].findLast(isElement);
      parent = last?.[NAME] === "tbody" ? last : parent.appendChild(createElement("tbody"));
    }
    const element = createElement(spell(token.name), namespace);
    parsed.add(element);
    for (const [name, value] of Object.entries(token.attributes)) setAttribute(element, spell(name), value);
    insert(parent, element);
    this.#open.push(element);
    return element;
  }
}

export function parseFragment(html: string, around?: Element): Node {
  const fragment = new DocumentFragment();
  if (!html) return fragment;
  const isRaw = around?.[NAME] === "script" || around?.[NAME] === "style";
  const builder = new TreeBuilder(fragment, "fragment", around);
  if (isRaw || !/[<&]/.test(html)) insert(fragment, new Text(html));
  else for (const token of tokenize(html)) builder.take(token);
  return fragment;
}

/** Fills an empty document. XML that is not well formed leaves a `<parsererror>` in it, as in a browser. */
export function parseDocument(document: Node, source: string, isXml: boolean): void {
  const builder = new TreeBuilder(document, isXml ? "xml" : "document");
  const tokens = tokenize(source, isXml);
  for (const token of tokens) builder.take(token);
  builder.finish();
  if (!isXml) return;
  const unclosed = tokens.find((token) => token.type === "close" && token.isImplied);
  if (!unclosed && document[CHILDREN].length === 1 && isElement(document[CHILDREN][0])) return;
  const error = createElement("parsererror");
  error.textContent = unclosed?.type === "close" ? `<${unclosed.name}> is not closed` : "XML needs one root element";
  replaceAll(document, error);
}
