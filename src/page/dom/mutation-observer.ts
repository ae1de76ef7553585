import { guard } from "../core/event-target.js";
import { type Mutation, Node, NodeList, tree } from "./node.js";

interface Options {
  childList?: boolean;
  attributes?: boolean;
  characterData?: boolean;
  subtree?: boolean;
  attributeOldValue?: boolean;
  characterDataOldValue?: boolean;
  attributeFilter?: string[];
}

export class MutationRecord {
  constructor(mutation: Mutation, keepsOldValue: boolean | undefined) {
    Object.assign(this, { previousSibling: null, nextSibling: null, attributeName: null }, mutation, {
      addedNodes: NodeList.from(mutation.addedNodes ?? []),
      removedNodes: NodeList.from(mutation.removedNodes ?? []),
      attributeNamespace: null,
      oldValue: keepsOldValue ? mutation.oldValue : null,
    });
  }
}

const listening = new Set<(mutation: Mutation) => void>();
const tellAll = (mutation: Mutation) => listening.forEach((listener) => listener(mutation));

export class MutationObserver {
  readonly #targets = new Map<Node, Options>();
  readonly #callback: (records: MutationRecord[], observer: MutationObserver) => void;
  #records: MutationRecord[] = [];

  constructor(callback: (records: MutationRecord[], observer: MutationObserver) => void) {
    if (typeof callback !== "function") throw new TypeError("MutationObserver: the callback must be a function");
    this.#callback = callback;
  }

  observe(target: Node, given: Options = {}): void {
    if (!(target instanceof Node)) throw new TypeError("MutationObserver.observe: the target must be a Node");
    const attributes = given.attributes ?? Boolean(given.attributeOldValue || given.attributeFilter);
    const characterData = given.characterData ?? given.characterDataOldValue;
    if (!attributes && !characterData && !given.childList) {
      throw new TypeError("MutationObserver.observe: one of childList, attributes and characterData must be true");
    }
    this.#targets.set(target, { ...given, attributes, characterData });
    listening.add(this.#hear);
    tree.onMutation = tellAll;
  }

  disconnect(): void {
    this.#targets.clear();
    this.#records = [];
    listening.delete(this.#hear);
  }

  takeRecords(): MutationRecord[] {
    return this.#records.splice(0);
  }

  readonly #hear = (mutation: Mutation): void => {
    const { type, target, attributeName } = mutation;
    for (const [root, options] of this.#targets) {
      if (!options[type] || !(options.subtree ? root.contains(target) : root === target)) continue;
      if (attributeName && options.attributeFilter?.includes(attributeName) === false) continue;
      const keepsOldValue = attributeName ? options.attributeOldValue : options.characterDataOldValue;
      if (this.#records.push(new MutationRecord(mutation, keepsOldValue)) > 1) return;
      return void Promise.resolve().then(() => {
        if (this.#records.length > 0) guard(() => this.#callback(this.takeRecords(), this));
      });
    }
  };
}
