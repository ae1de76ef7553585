import { List } from "../core/expose.js";
import { domError } from "../core/host.js";
import type { Element } from "../dom/element.js";
import { compareOrder, tree } from "../dom/node.js";
import { type CompiledSelector, compileSelectors } from "../dom/selectors.js";
import { camelCase, CSSStyleDeclaration, DECLARATIONS } from "./declaration.js";
import { type Block, type Declarations, parseBlocks, parseDeclarations } from "./syntax.js";

export interface Rule {
  selectors: CompiledSelector[];
  declarations: Declarations;
  /** The queries that must all hold. */
  media: string[];
  /** What is in a `@layer` yields to what is not. */
  isLayered: boolean;
}

/** The sheets of the page's `<style>` and `<link>` elements. */
const sheets = new Map<Element, CSSStyleSheet>();
let rules: Rule[] | undefined;

function changed(): void {
  rules = undefined;
  tree.revision++;
}

export class CSSRule {
  readonly #block: Block;
  #style: CSSStyleDeclaration | undefined;

  constructor(block: Block) {
    this.#block = block;
  }

  get type(): number {
    return this.#block.head.startsWith("@") ? (this.#block.head.startsWith("@media") ? 4 : 0) : 1;
  }
  get selectorText(): string {
    return this.#block.head;
  }
  get cssText(): string {
    const { head, body } = this.#block;
    return body === undefined ? `${head};` : `${head} { ${this.#style?.cssText ?? body.trim()} }`;
  }
  get style(): CSSStyleDeclaration {
    if (!this.#style) {
      this.#style = new CSSStyleDeclaration(changed);
      this.#style[DECLARATIONS] = parseDeclarations(this.#block.body ?? "");
      // A browser's styles have their properties as their own, and older SVGLoaders of three.js list them.
      for (const name of this.#style) {
        const key = camelCase(name);
        const accessor = Object.getOwnPropertyDescriptor(CSSStyleDeclaration.prototype, key);
        if (accessor) Object.defineProperty(this.#style, key, { ...accessor, enumerable: true });
      }
    }
    return this.#style;
  }
}

export class CSSStyleSheet {
  #text = "";
  #rules: List<CSSRule> | undefined;
  disabled = false;
  ownerNode: Element | null = null;

  get cssRules(): List<CSSRule> {
    return (this.#rules ??= List.from(parseBlocks(this.#text), (block) => new CSSRule(block)) as List<CSSRule>);
  }

  replaceSync(text: string): void {
    this.#text = String(text);
    this.#rules = undefined;
    changed();
  }

  insertRule(text: string, index = 0): number {
    const [block] = parseBlocks(String(text));
    if (!block) throw domError("SyntaxError", `"${text}" is not a rule`);
    if (index > this.cssRules.length) throw domError("IndexSizeError", `The sheet has no rule ${index}`);
    this.cssRules.splice(index, 0, new CSSRule(block));
    changed();
    return index;
  }

  deleteRule(index: number): void {
    this.cssRules.splice(index, 1);
    changed();
  }
}

/** Undefined takes the element's sheet away. */
export function setSheet(owner: Element, text: string | undefined): void {
  sheets.delete(owner);
  changed();
  if (text === undefined) return;
  const sheet = Object.assign(new CSSStyleSheet(), { ownerNode: owner });
  sheet.replaceSync(text);
  sheets.set(owner, sheet);
}

export const sheetOf = (owner: Element): CSSStyleSheet | null => sheets.get(owner) ?? null;

export const sheetsInOrder = (): CSSStyleSheet[] =>
  [...sheets].sort(([a], [b]) => compareOrder(a, b)).map(([, sheet]) => sheet);

function flatten(text: string, within: Pick<Rule, "media" | "isLayered">, into: Rule[], selector?: string): void {
  const blocks = parseBlocks(text);
  if (selector) {
    const own = blocks.filter(({ body }) => body === undefined).map(({ head }) => head);
    try {
      into.push({ ...within, selectors: compileSelectors(selector), declarations: parseDeclarations(own.join(";")) });
    } catch {
      // A browser, too, drops a rule that it cannot read.
    }
  }
  for (const { head, body } of blocks) {
    if (body === undefined) continue;
    const [, keyword, rest] = /^@([\w-]+)\s*(.*)$/s.exec(head) ?? [];
    if (keyword === "media") flatten(body, { ...within, media: [...within.media, rest] }, into, selector);
    else if (keyword === "layer") flatten(body, { ...within, isLayered: true }, into, selector);
    else if (keyword === "supports" && !rest.startsWith("not")) flatten(body, within, into, selector);
    else if (keyword) continue;
    else if (!selector) flatten(body, within, into, head);
    else {
      const outer = `:is(${selector})`;
      flatten(body, within, into, head.includes("&") ? head.replaceAll("&", outer) : `${outer} ${head}`);
    }
  }
}

/** The rules of all sheets, in the order of the cascade. */
export function allRules(): Rule[] {
  if (rules) return rules;
  rules = [];
  for (const sheet of sheetsInOrder().filter(({ disabled }) => !disabled)) {
    const within = { media: [sheet.ownerNode?.getAttribute("media") ?? ""], isLayered: false };
    flatten(sheet.cssRules.map((rule) => rule.cssText).join("\n"), within, rules);
  }
  return rules;
}
