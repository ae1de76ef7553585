/** Empties a `#version` line, since the engine gives its own. Line numbers stay. */
export function withoutVersion(source: string): string {
  return source.replace(/^[ \t]*#[ \t]*version\b.*/m, "");
}

function withoutComments(source: string): string {
  return source.replace(/\/\/.*|\/\*[^]*?\*\//g, " ");
}

/** Whether the source uses a name that it does not declare, and so leaves to the engine. */
export function borrows(source: string, name: string): boolean {
  const code = withoutComments(source);
  const first = new RegExp(`(?<![\\w.])${name}\\b`).exec(code);
  if (!first) return false;
  // A declaration comes before any use: after a type, or after a comma in a statement that begins with one.
  const before = code.slice(0, first.index);
  if (/[\w\]]$/.test(before.trimEnd())) return /(\b(return|else)|#\s*define\s+\w+)$/.test(before.trimEnd().slice(-80));
  const statement = before.slice(Math.max(...[..."{};"].map((end) => before.lastIndexOf(end))) + 1);
  return !(statement.trimEnd().endsWith(",") && statement.split("(").length === statement.split(")").length);
}

/** The names in the source's uniform declarations. The driver reports only those that affect the result. */
export function declaredUniforms(source: string): string[] {
  return [...withoutComments(source).matchAll(/\buniform\b([^;]*);/g)].flatMap(([, declaration]) => {
    const declarators = declaration.replace(/\([^]*\)|\[[^\]]*\]/g, " ").split(",");
    return declarators.flatMap((declarator) => /(\w+)\s*$/.exec(declarator.split("=")[0])?.[1] ?? []);
  });
}

/** Mesa writes "0:3(5): error: …", NVIDIA "0(3) : error C1008: …", and others "ERROR: 0:3: …". */
const LOCATED = /^(?:ERROR: )?\d+[:(](\d+)\)?(?:\(\d+\))? ?: *(?:error(?: \w+)?: *)?(.*)/;
const MOST_ERRORS = 5;

/** A driver's log, with the line of the source under each error. */
export function explainLog(log: string, source: string): string {
  const lines = source.split(/\r\n?|\n/);
  const errors = log
    .split("\n")
    .filter((entry) => entry.trim() && !/^WARNING|: *(preprocessor )?warning\b/.test(entry));
  const explained = errors.slice(0, MOST_ERRORS).map((entry) => {
    const [, number, message] = LOCATED.exec(entry) ?? [];
    if (number === undefined) return entry.replace(/^error: /i, "");
    const line = Math.min(Math.max(Number(number), 1), lines.length);
    return `line ${line}: ${message}\n  ${line} | ${lines[line - 1].trim()}`;
  });
  return explained.join("\n");
}
