/** Parts `text` at each `separator` that is outside brackets and quotes. */
export function splitTop(text: string, separator: RegExp): string[] {
  const parts = [];
  let [depth, start, quote] = [0, 0, ""];
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === "\\") at++;
    else if (quote) quote = character === quote ? "" : quote;
    else if (character === '"' || character === "'") quote = character;
    else if ("([{".includes(character)) depth++;
    else if (")]}".includes(character)) depth--;
    else if (depth === 0 && separator.test(character)) {
      parts.push(text.slice(start, at));
      start = at + 1;
    }
  }
  return [...parts, text.slice(start)].map((part) => part.trim()).filter(Boolean);
}

export const words = (value: string): string[] => splitTop(value, /\s/);

export interface Declaration {
  value: string;
  isImportant: boolean;
}

export type Declarations = Map<string, Declaration>;

export const propertyName = (name: string): string => (name.startsWith("--") ? name : name.toLowerCase());

export function parseDeclarations(text: string): Declarations {
  const declarations: Declarations = new Map();
  for (const part of splitTop(withoutComments(text), /;/)) {
    const [, name, value, important] = /^([\w-]+)\s*:\s*(.+?)\s*(!\s*important)?$/is.exec(part) ?? [];
    if (!name) continue;
    declarations.delete(propertyName(name));
    declarations.set(propertyName(name), { value, isImportant: Boolean(important) });
  }
  return declarations;
}

const withoutComments = (text: string) =>
  text.includes("/*") ? text.replace(/("(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*')|\/\*[^]*?(?:\*\/|$)/g, "$1") : text;

/** A rule with what is between its braces, or a statement, such as a declaration, which has no `body`. */
export interface Block {
  head: string;
  body?: string;
}

export function parseBlocks(source: string): Block[] {
  const text = withoutComments(source);
  const blocks: Block[] = [];
  let [depth, start, opening] = [0, 0, 0];
  for (const { 0: token, index } of text.matchAll(
    /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|url\([^"')]*\)|\\.|[{};]/g,
  )) {
    if (token === "{" && depth++ === 0) opening = index;
    else if (token === "}" && depth > 0 && --depth === 0) {
      blocks.push({ head: text.slice(start, opening).trim(), body: text.slice(opening + 1, index) });
      start = index + 1;
    } else if (token === ";" && depth === 0) {
      blocks.push({ head: text.slice(start, index).trim() });
      start = index + 1;
    }
  }
  if (depth > 0) blocks.push({ head: text.slice(start, opening).trim(), body: text.slice(opening + 1) });
  else blocks.push({ head: text.slice(start).trim() });
  return blocks.filter(({ head }) => head);
}
