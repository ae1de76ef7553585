// The members by which scripts find and rearrange nodes, which several kinds of node share.
import { List, mixInto } from "../core/expose.js";
import { domError } from "../core/host.js";
import { attribute, childElements, classesOf, Element, HTML, isElement, NAME, NAMESPACE, parentOf } from "./element.js";
import { allUnder, CharacterData, CHILDREN, detach, DocumentFragment, findUnder, insert, Node } from "./node.js";
import { NodeList, PARENT, replaceAll, Text } from "./node.js";
import { contentOf, parseFragment } from "./parse.js";
import { matcher } from "./selectors.js";
import { serialize, serializeChildren } from "./serialize.js";
import { datasetOf, DOMTokenList } from "./token-list.js";

export class HTMLCollection extends List<Element> {
  namedItem(name: string): Element | null {
    return this.find((element) => attribute(element, "id") === name || attribute(element, "name") === name) ?? null;
  }
}

export const elementsUnder = (root: Node, test: (element: Element) => unknown): HTMLCollection =>
  HTMLCollection.from(allUnder(root, (node) => isElement(node) && test(node))) as HTMLCollection;

export const elementById = (root: Node, id: string): Element | null =>
  (findUnder(root, (node) => isElement(node) && attribute(node, "id") === id) as Element | undefined) ?? null;

function asOne(items: unknown[]): Node {
  const nodes = items.map((item) => (item instanceof Node ? item : new Text(String(item))));
  if (nodes.length === 1) return nodes[0];
  const fragment = new DocumentFragment();
  for (const node of nodes) insert(fragment, node);
  return fragment;
}

export abstract class ParentNode extends Node {
  get children(): HTMLCollection {
    return HTMLCollection.from(childElements(this)) as HTMLCollection;
  }
  get childElementCount(): number {
    return childElements(this).length;
  }
  get firstElementChild(): Element | null {
    return this[CHILDREN].find(isElement) ?? null;
  }
  get lastElementChild(): Element | null {
    return this[CHILDREN].findLast(isElement) ?? null;
  }

  append(...items: unknown[]): void {
    insert(this, asOne(items));
  }

  prepend(...items: unknown[]): void {
    const node = asOne(items);
    insert(this, node, this.firstChild);
  }

  replaceChildren(...items: unknown[]): void {
    replaceAll(this, asOne(items));
  }

  querySelector(selectors: string): Node | null {
    return findUnder(this, matcher(selectors, this)) ?? null;
  }

  querySelectorAll(selectors: string): NodeList {
    return NodeList.from(allUnder(this, matcher(selectors, this))) as NodeList;
  }

  getElementsByTagName(name: string): HTMLCollection {
    const lower = String(name).toLowerCase();
    return elementsUnder(this, (each) => name === "*" || each[NAME] === (each[NAMESPACE] === HTML ? lower : name));
  }

  getElementsByTagNameNS(namespace: string | null, name: string): HTMLCollection {
    const isIn = (each: Element) => namespace === "*" || each[NAMESPACE] === namespace;
    return elementsUnder(this, (each) => isIn(each) && (name === "*" || each.localName === name));
  }

  getElementsByClassName(names: string): HTMLCollection {
    const wanted = String(names).match(/\S+/g);
    return elementsUnder(this, (each) => wanted?.every((name) => classesOf(each).includes(name)));
  }
}

function siblingOutside(node: Node, items: unknown[]): Node | null {
  let next = node.nextSibling;
  while (next && items.includes(next)) next = next.nextSibling;
  return next;
}

abstract class ChildNode extends Node {
  get previousElementSibling(): Node | null {
    let node = this.previousSibling;
    while (node && !isElement(node)) node = node.previousSibling;
    return node;
  }
  get nextElementSibling(): Node | null {
    let node = this.nextSibling;
    while (node && !isElement(node)) node = node.nextSibling;
    return node;
  }

  remove(): void {
    detach(this);
  }

  before(...items: unknown[]): void {
    const [parent, next] = [this[PARENT], items.includes(this) ? siblingOutside(this, items) : this];
    if (parent) insert(parent, asOne(items), next);
  }

  after(...items: unknown[]): void {
    const [parent, next] = [this[PARENT], siblingOutside(this, items)];
    if (parent) insert(parent, asOne(items), next);
  }

  replaceWith(...items: unknown[]): void {
    const [parent, next] = [this[PARENT], siblingOutside(this, items)];
    if (!parent) return;
    detach(this);
    insert(parent, asOne(items), next);
  }
}

function insertAdjacent(element: Element, where: string, node: Node): void {
  const places: Record<string, [Node | null, Node | null]> = {
    beforebegin: [element[PARENT], element],
    afterbegin: [element, element.firstChild],
    beforeend: [element, null],
    afterend: [element[PARENT], element.nextSibling],
  };
  const place = places[String(where).toLowerCase()];
  if (!place) throw domError("SyntaxError", `The position must be one of ${Object.keys(places).join(", ")}`);
  if (place[0]) insert(place[0], node, place[1]);
}

const classLists = new WeakMap<Element, DOMTokenList>();

class Markup extends Element {
  get classList(): DOMTokenList {
    if (!classLists.has(this)) classLists.set(this, new DOMTokenList(this, "class"));
    return classLists.get(this) as DOMTokenList;
  }
  set classList(value) {
    this.setAttribute("class", value);
  }
  get dataset(): object {
    return datasetOf(this);
  }
  get innerHTML(): string {
    return serializeChildren(this);
  }
  set innerHTML(html) {
    replaceAll(contentOf(this), parseFragment(String(html ?? ""), this));
  }
  get outerHTML(): string {
    return serialize(this);
  }
  set outerHTML(html) {
    this[PARENT]?.replaceChild(parseFragment(String(html), parentOf(this)), this);
  }

  matches(selectors: string): boolean {
    return matcher(selectors, this)(this);
  }

  closest(selectors: string): Element | null {
    const matches = matcher(selectors, this);
    if (matches(this)) return this;
    for (let above = parentOf(this); above; above = parentOf(above)) if (matches(above)) return above;
    return null;
  }

  insertAdjacentElement(where: string, element: Element): Element {
    insertAdjacent(this, where, element);
    return element;
  }

  insertAdjacentText(where: string, text: string): void {
    insertAdjacent(this, where, new Text(text));
  }

  insertAdjacentHTML(where: string, html: string): void {
    insertAdjacent(this, where, parseFragment(String(html), this));
  }
}

mixInto(ParentNode, Element, DocumentFragment);
mixInto(ChildNode, Element, CharacterData);
mixInto(Markup, Element);
Object.assign(DocumentFragment.prototype, {
  getElementById(this: Node, id: string) {
    return elementById(this, String(id));
  },
});
