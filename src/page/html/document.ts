import { fonts } from "../canvas/fonts.js";
import { Event } from "../core/event.js";
import { defineHandlers, EVENT_PARENT } from "../core/event-target.js";
import { List, mixInto } from "../core/expose.js";
import { domError, global } from "../core/host.js";
import { COMMON_EVENTS } from "../core/ui-events.js";
import { sheetsInOrder } from "../css/sheet.js";
import { attribute, childElements, createElement, type Element, HTML, NAME } from "../dom/element.js";
import { Comment, COPY, detach, DOCUMENT, DocumentFragment, insert, IS_LIVE, Node, OWNER, Text } from "../dom/node.js";
import { parseDocument } from "../dom/parse.js";
import { marked } from "../dom/selectors.js";
import { elementById, elementsUnder, type HTMLCollection, ParentNode } from "../dom/traversal.js";
import { address } from "../files/resources.js";
import { attention, fillScreen, ifLive, lockPointer } from "./attention.js";
import { elementAt } from "./hit-test.js";
import { currentScript } from "./script-element.js";

/** What the parser of the page keeps up to date. */
export const reading = {
  state: "loading",
  /** Takes what `document.write` gives, while the parser is at work. */
  write: undefined as ((html: string) => void) | undefined,
};

const childNamed = (parent: Node | null | undefined, name: string) =>
  (parent && childElements(parent).find((child) => child[NAME] === name)) ?? null;

export class Document extends Node {
  contentType = "text/html";
  readonly characterSet = "UTF-8";
  readonly compatMode = "CSS1Compat";
  readonly referrer = "";
  readonly visibilityState = "visible";
  readonly hidden = false;
  readonly fullscreenEnabled = true;
  readonly implementation = {
    hasFeature: () => true,
    createHTMLDocument: () => new DOMParser().parseFromString("", "text/html"),
  };
  readonly #cookies = new Map<string, string>();

  get nodeType(): number {
    return DOCUMENT;
  }
  get nodeName(): string {
    return "#document";
  }
  override get baseURI(): string {
    return address.base();
  }
  get URL(): string {
    return String(global.location);
  }
  get location(): unknown {
    return global.location;
  }
  set location(url) {
    global.location = url;
  }
  get defaultView(): object | null {
    return this[IS_LIVE] ? global : null;
  }
  get readyState(): string {
    return this[IS_LIVE] ? reading.state : "complete";
  }
  get documentElement(): Element | null {
    return childElements(this)[0] ?? null;
  }
  get scrollingElement(): Element | null {
    return this.documentElement;
  }
  get head(): Element | null {
    return childNamed(this.documentElement, "head");
  }
  get body(): Element | null {
    return childNamed(this.documentElement, "body");
  }
  get title(): string {
    return childNamed(this.head, "title")?.textContent?.replace(/\s+/g, " ").trim() ?? "";
  }
  set title(title) {
    const element = childNamed(this.head, "title") ?? this.head?.appendChild(createElement("title"));
    if (element) element.textContent = title;
  }
  /** They last as long as the page. */
  get cookie(): string {
    return [...this.#cookies.values()].join("; ");
  }
  set cookie(text) {
    const [pair] = String(text).split(";");
    this.#cookies.set(pair.split("=")[0].trim(), pair.trim());
  }
  get currentScript(): Element | null {
    return currentScript;
  }
  get scripts(): HTMLCollection {
    return elementsUnder(this, (element) => element[NAME] === "script");
  }
  get images(): HTMLCollection {
    return elementsUnder(this, (element) => element[NAME] === "img");
  }
  get styleSheets(): object {
    return List.from(sheetsInOrder());
  }
  get fonts(): object {
    return fonts;
  }
  get activeElement(): Element | null {
    return ifLive(marked.focus) ?? this.body;
  }
  get pointerLockElement(): Element | null {
    return attention.locked ?? null;
  }
  get fullscreenElement(): Element | null {
    return marked.fullscreen ?? null;
  }

  [COPY](): Node {
    return Object.assign(new Document(), { contentType: this.contentType });
  }

  override [EVENT_PARENT](type: string): object | undefined {
    return this[IS_LIVE] && type !== "load" ? global : undefined;
  }

  createElement(name: string): Element {
    const isHtml = this.contentType === "text/html";
    return this.createElementNS(isHtml ? HTML : null, isHtml ? String(name).toLowerCase() : name);
  }

  createElementNS(namespace: string | null, name: string): Element {
    if (!/^[a-z_:][^\s/>]*$/i.test(name)) throw domError("InvalidCharacterError", `"${name}" cannot name an element`);
    return Object.assign(createElement(String(name), namespace || null), { [OWNER]: this });
  }

  createTextNode(data: string): Node {
    return new Text(String(data));
  }

  createComment(data: string): Node {
    return new Comment(String(data));
  }

  createDocumentFragment(): Node {
    return new DocumentFragment();
  }

  createEvent(kind: string): Event {
    const Type = global[String(kind).replace(/^HTML|s$/g, "")] as typeof Event | undefined;
    if (Type !== Event && !(Type?.prototype instanceof Event))
      throw domError("NotSupportedError", `No event is a ${kind}`);
    return new Type("");
  }

  getElementById(id: string): Element | null {
    return elementById(this, String(id));
  }

  getElementsByName(name: string): HTMLCollection {
    return elementsUnder(this, (element) => attribute(element, "name") === name);
  }

  importNode(node: Node, deep = false): Node {
    return node.cloneNode(deep);
  }

  adoptNode(node: Node): Node {
    detach(node);
    return node;
  }

  elementFromPoint(x: number, y: number): Element | null {
    return elementAt(x, y) ?? this.body;
  }

  hasFocus(): boolean {
    return attention.hasFocus;
  }

  exitPointerLock(): void {
    void lockPointer(undefined);
  }

  exitFullscreen(): Promise<void> {
    return fillScreen(undefined);
  }

  /** Once the page has been parsed, it adds to the body. */
  write(...parts: unknown[]): void {
    const html = parts.join("");
    if (reading.write && this[IS_LIVE]) return reading.write(html);
    const written = new DOMParser().parseFromString(`<body>${html}`, "text/html").body as Node;
    for (const node of [...written.childNodes]) insert(this.body ?? this, node);
  }

  writeln(...parts: unknown[]): void {
    this.write(...parts, "\n");
  }
}

mixInto(ParentNode, Document);
defineHandlers(
  Document.prototype,
  `${COMMON_EVENTS} pointerlockchange pointerlockerror readystatechange visibilitychange`,
);

export class DOMParser {
  parseFromString(source: string, type: string): Document {
    if (!/^(text\/html|(text|application)\/xml|application\/xhtml\+xml|image\/svg\+xml)$/.test(type)) {
      throw new TypeError(`DOMParser cannot parse the type "${type}"`);
    }
    const document = Object.assign(new Document(), { contentType: type });
    parseDocument(document, String(source), type !== "text/html");
    return document;
  }
}
