import type { Node } from "estree";

/** A node of rollup's syntax tree, which knows its place in the code. */
export type Placed<T = Node> = T & { start: number; end: number };

/** Calls `visit` for each node under `node`. */
export function walk(node: unknown, visit: (node: Placed) => void): void {
  if (typeof node !== "object" || node === null) return;
  if ("type" in node) visit(node as Placed);
  for (const child of Object.values(node)) walk(child, visit);
}

/** Stands for a part of a text that is known only when the game runs. */
export const UNKNOWN = "\0";

/** The text that an expression gives, as far as its literals tell. */
export function textOf(node: Node): string {
  if (node.type === "Literal") return String(node.value);
  if (node.type === "TemplateLiteral") return node.quasis.map(({ value }) => value.cooked).join(UNKNOWN);
  return node.type === "BinaryExpression" && node.operator === "+" ? textOf(node.left) + textOf(node.right) : UNKNOWN;
}

/** Writes `text` over a range, with spaces for the rest of it, so that source maps hold as they are. */
export function overwrite(code: string, start: number, end: number, text = ""): string {
  return code.slice(0, start) + text + code.slice(start + text.length, end).replace(/[^\n]/g, " ") + code.slice(end);
}
