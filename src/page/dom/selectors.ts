import { parse, type AttributeSelector, type PseudoSelector, type Selector } from "css-what";
import nthCheck from "nth-check";
import { domError } from "../core/host.js";
import { attribute, childElements, type Element, HTML, isElement, NAME, NAMESPACE, parentOf } from "./element.js";
import { CHILDREN, DOCUMENT, findUnder, type Node, PARENT, TEXT } from "./node.js";

type Test = (element: Element, scope: Node) => boolean;

export interface CompiledSelector {
  matches: Test;
  specificity: number;
}

/** The elements that the user's input singles out. */
export const marked: Partial<Record<"focus" | "hover" | "fullscreen", Element>> = {};

const MOST_KEPT = 1000;
const compiled = new Map<string, CompiledSelector[]>();

const siblingsOf = (element: Element) => (element[PARENT] ? childElements(element[PARENT]) : [element]);
const twinsOf = (element: Element) => siblingsOf(element).filter((other) => other[NAME] === element[NAME]);
const earlier = (element: Element) => siblingsOf(element).slice(0, siblingsOf(element).indexOf(element));
const isOn = (property: string) => (element: Element) => Reflect.get(element, property) === true;
const isRoot = (element: Element) => element[PARENT]?.nodeType === DOCUMENT;

const STATES: Record<string, Test> = {
  root: isRoot,
  scope: (element, scope) => (isElement(scope) ? element === scope : isRoot(element)),
  empty: (element) => !element[CHILDREN].some((child) => isElement(child) || child.nodeType === TEXT),
  "first-child": (element) => siblingsOf(element)[0] === element,
  "last-child": (element) => siblingsOf(element).at(-1) === element,
  "only-child": (element) => siblingsOf(element).length === 1,
  "first-of-type": (element) => twinsOf(element)[0] === element,
  "last-of-type": (element) => twinsOf(element).at(-1) === element,
  "only-of-type": (element) => twinsOf(element).length === 1,
  checked: (element) => isOn("checked")(element) || isOn("selected")(element),
  disabled: isOn("disabled"),
  enabled: (element) => Reflect.get(element, "disabled") === false,
  required: isOn("required"),
  link: (element) => element[NAME] === "a" && attribute(element, "href") !== undefined,
  defined: () => true,
  focus: (element) => element === marked.focus,
  "focus-visible": (element) => element === marked.focus,
  "focus-within": (element) => element.contains(marked.focus ?? null),
  hover: (element) => element.contains(marked.hover ?? null),
  fullscreen: (element) => element === marked.fullscreen,
};

function attributeTest({ name, action, value, ignoreCase }: AttributeSelector): Test {
  const fold = (text: string) => (ignoreCase === true ? text.toLowerCase() : text);
  const wanted = fold(value);
  const tests: Record<string, (text: string) => boolean> = {
    exists: () => true,
    equals: (text) => text === wanted,
    element: (text) => text.includes(wanted) && text.split(/\s+/).includes(wanted),
    start: (text) => wanted !== "" && text.startsWith(wanted),
    end: (text) => wanted !== "" && text.endsWith(wanted),
    any: (text) => wanted !== "" && text.includes(wanted),
    hyphen: (text) => text === wanted || text.startsWith(`${wanted}-`),
  };
  const test = tests[action];
  if (!test) throw new Error("unknown operator");
  const lower = name.toLowerCase();
  return (element) => {
    const text = attribute(element, element[NAMESPACE] === HTML ? lower : name);
    return text !== undefined && test(fold(text));
  };
}

function pseudoTest({ name, data }: PseudoSelector): Test {
  if (Array.isArray(data)) {
    const tests = data.map((tokens) => chain(name === "has" ? fromScope(tokens) : tokens));
    const any: Test = (element, scope) => tests.some((test) => test(element, scope));
    if (name === "not") return (element, scope) => !any(element, scope);
    if (name !== "has") return any;
    return (element) => Boolean(findUnder(element[PARENT] ?? element, (node) => isElement(node) && any(node, element)));
  }
  const nth = /^nth-(last-)?(child|of-type)$/.exec(name);
  if (!nth) return Object.hasOwn(STATES, name) ? STATES[name] : () => false;
  const check = nthCheck(data ?? "");
  return (element) => {
    const among = nth[2] === "child" ? siblingsOf(element) : twinsOf(element);
    return check((nth[1] ? among.reverse() : among).indexOf(element));
  };
}

const isCombinator = ({ type }: Selector) => /^(child|descendant|adjacent|sibling)$/.test(type);

const fromScope = (tokens: Selector[]) =>
  [
    { type: "pseudo", name: "scope", data: null },
    ...(isCombinator(tokens[0]) ? [] : [{ type: "descendant" }]),
    ...tokens,
  ] as Selector[];

function link(before: Test, token: Selector): Test {
  const and = (test: Test): Test => {
    return (element, scope) => test(element, scope) && before(element, scope);
  };
  switch (token.type as string) {
    case "universal":
      return before;
    case "tag": {
      const { name } = token as { name: string };
      const lower = name.toLowerCase();
      return and((element) => (element[NAMESPACE] === HTML ? element[NAME] === lower : element.localName === name));
    }
    case "attribute":
      return and(attributeTest(token as AttributeSelector));
    case "pseudo":
      return and(pseudoTest(token as PseudoSelector));
    case "pseudo-element":
      return () => false;
    case "child":
      return (element, scope) => isElement(element[PARENT]) && before(element[PARENT], scope);
    case "descendant":
      return (element, scope) => {
        for (let above = parentOf(element); above; above = parentOf(above)) if (before(above, scope)) return true;
        return false;
      };
    case "adjacent":
      return (element, scope) =>
        earlier(element)
          .slice(-1)
          .some((other) => before(other, scope));
    case "sibling":
      return (element, scope) => earlier(element).some((other) => before(other, scope));
    default:
      throw new Error("unknown combinator");
  }
}

const chain = (tokens: Selector[]): Test => tokens.reduce(link, () => true);

function specificityOf(tokens: Selector[]): number {
  let sum = 0;
  for (const token of tokens) {
    const { type, name, data, ignoreCase } = token as unknown as Record<string, unknown>;
    if (type === "tag") sum += 1;
    // The parser marks `#id` and `.class` so, and not the same in brackets.
    else if (type === "attribute") sum += name === "id" && ignoreCase === "quirks" ? 1e6 : 1e3;
    else if (type === "pseudo" && name !== "where") {
      sum += Array.isArray(data) ? Math.max(...(data as Selector[][]).map(specificityOf)) : 1e3;
    }
  }
  return sum;
}

/** One for each selector of a list. Throws a `SyntaxError`. */
export function compileSelectors(text: string): CompiledSelector[] {
  let list = compiled.get(text);
  if (list) return list;
  try {
    list = parse(text).map((tokens) => {
      if (isCombinator(tokens[0]) || isCombinator(tokens[tokens.length - 1])) throw new Error("a dangling combinator");
      return { matches: chain(tokens), specificity: specificityOf(tokens) };
    });
  } catch {
    list = [];
  }
  if (list.length === 0) throw domError("SyntaxError", `"${text}" is not a valid selector`);
  if (compiled.size >= MOST_KEPT) compiled.clear();
  compiled.set(text, list);
  return list;
}

export function matcher(selectors: unknown, scope: Node): (node: Node) => boolean {
  const list = compileSelectors(String(selectors));
  return (node) => isElement(node) && list.some(({ matches }) => matches(node, scope));
}
