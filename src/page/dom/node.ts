import { EVENT_PARENT, EventTarget } from "../core/event-target.js";
import { defineConstants, List } from "../core/expose.js";
import { domError } from "../core/host.js";

export const PARENT = Symbol("parent");
export const CHILDREN = Symbol("children");
export const OWNER = Symbol("owner");
/** Whether it is in the page's document. */
export const IS_LIVE = Symbol("isLive");
export const COPY = Symbol("copy");
/** These three are the methods by which a kind of node hears of what happens to it. */
export const CONNECTED = Symbol("connected");
export const DISCONNECTED = Symbol("disconnected");
export const CHILDREN_CHANGED = Symbol("childrenChanged");
/** Where it was last found among its siblings. */
const INDEX = Symbol("index");

export const [ELEMENT, TEXT, COMMENT, DOCUMENT, DOCTYPE, FRAGMENT] = [1, 3, 8, 9, 10, 11];

export interface Mutation {
  type: "childList" | "attributes" | "characterData";
  target: Node;
  addedNodes?: Node[];
  removedNodes?: Node[];
  previousSibling?: Node | null;
  nextSibling?: Node | null;
  attributeName?: string;
  oldValue?: string | null;
}

/** What all nodes share. `revision` counts the changes that may move or size an element. */
export const tree = {
  document: undefined as unknown as Node,
  revision: 0,
  onMutation: undefined as ((mutation: Mutation) => void) | undefined,
};

export class NodeList<T = Node> extends List<T> {}

function indexOf(node: Node, siblings: Node[]): number {
  return siblings[node[INDEX]] === node ? node[INDEX] : (node[INDEX] = siblings.indexOf(node));
}

function sibling(node: Node, step: number): Node | null {
  const siblings = node[PARENT]?.[CHILDREN];
  if (!siblings) return null;
  const index = indexOf(node, siblings) + step;
  const found = siblings[index];
  if (found) found[INDEX] = index;
  return found ?? null;
}

/** The first node under `root`, in the order of the text, that `test` accepts. */
export function findUnder(root: Node, test: (node: Node) => unknown): Node | undefined {
  for (const child of root[CHILDREN]) {
    const found = test(child) ? child : findUnder(child, test);
    if (found) return found;
  }
  return undefined;
}

export function allUnder(root: Node, test: (node: Node) => unknown = () => true): Node[] {
  const found: Node[] = [];
  findUnder(root, (node) => void (test(node) && found.push(node)));
  return found;
}

function ancestry(node: Node): Node[] {
  const line = [];
  for (let next: Node | null = node; next; next = next[PARENT]) line.unshift(next);
  return line;
}

export function compareOrder(a: Node, b: Node): number {
  const [first, second] = [ancestry(a), ancestry(b)];
  const depth = first.findIndex((node, index) => node !== second[index]);
  if (depth <= 0 || depth >= second.length) return first.length - second.length;
  const siblings = first[depth - 1][CHILDREN];
  return indexOf(first[depth], siblings) - indexOf(second[depth], siblings);
}

export function detach(node: Node): void {
  const parent = node[PARENT];
  if (!parent) return;
  const [previousSibling, nextSibling] = [sibling(node, -1), sibling(node, 1)];
  parent[CHILDREN].splice(indexOf(node, parent[CHILDREN]), 1);
  node[PARENT] = null;
  if (node[IS_LIVE]) {
    if (node.nodeType === ELEMENT) tree.revision++;
    const gone = [node, ...allUnder(node)];
    for (const each of gone) each[IS_LIVE] = false;
    for (const each of gone) each[DISCONNECTED]?.();
  }
  tree.onMutation?.({ type: "childList", target: parent, removedNodes: [node], previousSibling, nextSibling });
  parent[CHILDREN_CHANGED]?.();
}

export function insert(parent: Node, node: Node, before: Node | null = null): void {
  if (!(node instanceof Node)) throw new TypeError("Only a Node can be put into a node");
  if (![ELEMENT, DOCUMENT, FRAGMENT].includes(parent.nodeType) || node.nodeType === DOCUMENT || node.contains(parent)) {
    throw domError("HierarchyRequestError", `A ${node.nodeName} cannot go into this ${parent.nodeName}`);
  }
  if (before && before[PARENT] !== parent) throw domError("NotFoundError", "The node to go before is not a child");
  if (before === node) before = sibling(node, 1);
  const addedNodes = node.nodeType === FRAGMENT ? [...node[CHILDREN]] : [node];
  const children = parent[CHILDREN];
  const owner = parent.nodeType === DOCUMENT ? parent : parent[OWNER];
  const arrived: Node[] = [];
  for (const added of addedNodes) {
    detach(added);
    added[INDEX] = before ? indexOf(before, children) : children.length;
    if (before) children.splice(added[INDEX], 0, added);
    else children.push(added);
    added[PARENT] = parent;
    if (!parent[IS_LIVE] && added[OWNER] === owner) continue;
    for (const each of [added, ...allUnder(added)]) {
      each[OWNER] = owner;
      if ((each[IS_LIVE] = parent[IS_LIVE])) arrived.push(each);
    }
    if (parent[IS_LIVE] && added.nodeType === ELEMENT) tree.revision++;
  }
  if (addedNodes.length === 0) return;
  const previousSibling = sibling(addedNodes[0], -1);
  tree.onMutation?.({ type: "childList", target: parent, addedNodes, previousSibling, nextSibling: before });
  parent[CHILDREN_CHANGED]?.();
  for (const each of arrived) if (each[IS_LIVE]) each[CONNECTED]?.();
}

export function replaceAll(parent: Node, node?: Node): void {
  while (parent[CHILDREN].length > 0) detach(parent[CHILDREN][parent[CHILDREN].length - 1]);
  if (node) insert(parent, node);
}

export const textUnder = (node: Node): string =>
  allUnder(node, (each) => each.nodeType === TEXT)
    .map((text) => text.nodeValue)
    .join("");

export abstract class Node extends EventTarget {
  [PARENT]: Node | null = null;
  readonly [CHILDREN] = new NodeList();
  [OWNER] = tree.document;
  [IS_LIVE] = false;
  [INDEX] = 0;

  abstract get nodeType(): number;
  abstract get nodeName(): string;
  /** A copy without the children. */
  abstract [COPY](): Node;
  [CONNECTED]?(): void;
  [DISCONNECTED]?(): void;
  [CHILDREN_CHANGED]?(): void;

  override [EVENT_PARENT](_type: string): object | undefined {
    return this[PARENT] ?? undefined;
  }

  get ownerDocument(): Node | null {
    return this.nodeType === DOCUMENT ? null : this[OWNER];
  }
  get baseURI(): string {
    return tree.document.baseURI;
  }
  get isConnected(): boolean {
    return this[IS_LIVE] || this.getRootNode().nodeType === DOCUMENT;
  }
  get parentNode(): Node | null {
    return this[PARENT];
  }
  get parentElement(): Node | null {
    return this[PARENT]?.nodeType === ELEMENT ? this[PARENT] : null;
  }
  get childNodes(): NodeList {
    return this[CHILDREN];
  }
  get firstChild(): Node | null {
    return this[CHILDREN][0] ?? null;
  }
  get lastChild(): Node | null {
    return this[CHILDREN].at(-1) ?? null;
  }
  get previousSibling(): Node | null {
    return sibling(this, -1);
  }
  get nextSibling(): Node | null {
    return sibling(this, 1);
  }
  get nodeValue(): string | null {
    return null;
  }
  set nodeValue(_value) {}
  get textContent(): string | null {
    return this.nodeType === ELEMENT || this.nodeType === FRAGMENT ? textUnder(this) : this.nodeValue;
  }
  set textContent(value) {
    const text = String(value ?? "");
    if (this.nodeType !== ELEMENT && this.nodeType !== FRAGMENT) this.nodeValue = text;
    else replaceAll(this, text ? new Text(text) : undefined);
  }

  hasChildNodes(): boolean {
    return this[CHILDREN].length > 0;
  }

  getRootNode(): Node {
    return ancestry(this)[0];
  }

  contains(other: Node | null): boolean {
    for (let node = other; node; node = node[PARENT]) if (node === this) return true;
    return false;
  }

  isSameNode(other: Node | null): boolean {
    return this === other;
  }

  compareDocumentPosition(other: Node): number {
    if (other === this) return 0;
    if (other.getRootNode() !== this.getRootNode()) return 1 | 4 | 32;
    if (this.contains(other)) return 16 | 4;
    if (other.contains(this)) return 8 | 2;
    return compareOrder(this, other) < 0 ? 4 : 2;
  }

  appendChild(node: Node): Node {
    insert(this, node);
    return node;
  }

  insertBefore(node: Node, before?: Node | null): Node {
    insert(this, node, before);
    return node;
  }

  removeChild(child: Node): Node {
    if (!(child instanceof Node)) throw new TypeError("removeChild: the argument must be a Node");
    if (child[PARENT] !== this) throw domError("NotFoundError", "The node to remove is not a child of this one");
    detach(child);
    return child;
  }

  replaceChild(node: Node, child: Node): Node {
    insert(this, node, child);
    if (node !== child) detach(child);
    return child;
  }

  cloneNode(deep = false): Node {
    const copy = this[COPY]();
    if (deep) for (const child of this[CHILDREN]) insert(copy, child.cloneNode(true));
    return copy;
  }

  normalize(): void {
    for (const text of allUnder(this, (node) => node.nodeType === TEXT)) {
      const before = text.previousSibling;
      if (before instanceof Text) before.data += text.nodeValue;
      if (before instanceof Text || !text.nodeValue) detach(text);
    }
  }
}

defineConstants(Node, {
  ELEMENT_NODE: ELEMENT,
  ATTRIBUTE_NODE: 2,
  TEXT_NODE: TEXT,
  CDATA_SECTION_NODE: 4,
  PROCESSING_INSTRUCTION_NODE: 7,
  COMMENT_NODE: COMMENT,
  DOCUMENT_NODE: DOCUMENT,
  DOCUMENT_TYPE_NODE: DOCTYPE,
  DOCUMENT_FRAGMENT_NODE: FRAGMENT,
  DOCUMENT_POSITION_DISCONNECTED: 1,
  DOCUMENT_POSITION_PRECEDING: 2,
  DOCUMENT_POSITION_FOLLOWING: 4,
  DOCUMENT_POSITION_CONTAINS: 8,
  DOCUMENT_POSITION_CONTAINED_BY: 16,
});

export abstract class CharacterData extends Node {
  #data: string;

  constructor(data: unknown = "") {
    super();
    this.#data = String(data);
  }

  get data(): string {
    return this.#data;
  }
  set data(data) {
    const oldValue = this.#data;
    this.#data = String(data ?? "");
    tree.onMutation?.({ type: "characterData", target: this, oldValue });
    this[PARENT]?.[CHILDREN_CHANGED]?.();
  }
  override get nodeValue(): string {
    return this.#data;
  }
  override set nodeValue(data) {
    this.data = data;
  }
  get length(): number {
    return this.#data.length;
  }

  appendData(data: string): void {
    this.data += data;
  }
}

export class Text extends CharacterData {
  get nodeType() {
    return TEXT;
  }
  get nodeName() {
    return "#text";
  }

  [COPY](): Node {
    return new Text(this.data);
  }
}

export class Comment extends CharacterData {
  get nodeType() {
    return COMMENT;
  }
  get nodeName() {
    return "#comment";
  }

  [COPY](): Node {
    return new Comment(this.data);
  }
}

export class DocumentFragment extends Node {
  get nodeType() {
    return FRAGMENT;
  }
  get nodeName() {
    return "#document-fragment";
  }

  [COPY](): Node {
    return new DocumentFragment();
  }
}
