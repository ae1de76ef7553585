import { Parser } from "htmlparser2";

export type Token =
  /** `end` is where the text after the tag begins. */
  | { type: "open"; name: string; attributes: Record<string, string>; end: number }
  | { type: "close"; name: string; isImplied: boolean }
  | { type: "text" | "comment"; text: string };

/** Each tag that opens also closes, whether the text says so or not. */
export function tokenize(source: string, isXml = false): Token[] {
  const tokens: Token[] = [];
  const parser: Parser = new Parser(
    {
      onopentag: (name, attributes) => tokens.push({ type: "open", name, attributes, end: parser.endIndex + 1 }),
      onclosetag(name, isImplied) {
        // `<a/>` is closed by its own last character.
        const isEmptyTag = source.startsWith("/>", parser.endIndex - 1);
        tokens.push({ type: "close", name, isImplied: isImplied && !isEmptyTag });
      },
      ontext(text) {
        const last = tokens.at(-1);
        if (last?.type === "text") last.text += text;
        else tokens.push({ type: "text", text });
      },
      oncomment: (text) => tokens.push({ type: "comment", text }),
    },
    { xmlMode: isXml },
  );
  parser.end(source);
  return tokens;
}

/** As HTML's parser has line ends, and so as places in a page are counted. */
export const withPlainLines = (source: string): string => source.replace(/\r\n?/g, "\n");

/** The line and column of an offset, from 0. */
export function placeIn(source: string, offset: number): { line: number; column: number } {
  const before = source.slice(0, offset);
  return { line: before.split("\n").length - 1, column: offset - before.lastIndexOf("\n") - 1 };
}

export type ScriptKind = "classic" | "module" | "importmap";

/** Undefined for a block of data, such as a shader. */
export function scriptKind(type: string | undefined): ScriptKind | undefined {
  const name = (type ?? "").trim().toLowerCase();
  if (name === "module" || name === "importmap") return name;
  return /^$|^(text|application)\/(x-)?(java|ecma)script(1\.\d)?$/.test(name) ? "classic" : undefined;
}
