// The code of Three.V8's feature tour, which is read from ../shared and never copied into the project.
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const file = fileURLToPath(new URL("../../../shared/three-v8-features.txt", import.meta.url));
const available = existsSync(file) || process.env.CI === "true";

/** `describe`, but skipped where the tour is absent. */
export const describeTour = available ? describe : describe.skip;

/** The tour is plain text with no fences, so code is told from prose by how its lines end. */
const CODE_LINE = /[;,({}]$|=>$|^(function|if)\b.*\)$/;

/** The code below the line that equals `label`, or matches it if it is a RegExp, and that starts with `opening`. */
export function snippetAfter(label, opening = "") {
  const lines = readFileSync(file, "utf8").split(/\r?\n/);
  const isLabel = (line) => (typeof label === "string" ? line === label : label.test(line));
  const start = lines.findIndex(
    (line, i) => i > 0 && isLabel(lines[i - 1]) && CODE_LINE.test(line) && line.startsWith(opening),
  );
  if (start < 0) throw new Error(`The tour has no code below ${label}`);
  const end = lines.findIndex((line, i) => i > start && !CODE_LINE.test(line));
  return lines.slice(start, end < 0 ? undefined : end).join("\n");
}

/**
 * The Basic Routine, then each labelled snippet as a function in the same module, where it sees the routine's
 * variables. Only imports move, to the top level. The script's global `tour` has `snippets` by label, the routine's
 * `scene` and `camera`, and `beforeRender`, which a test may set.
 */
export function tourModule(labels) {
  const imports = new Set();
  const functions = labels.map((label) => {
    const body = snippetAfter(label).replace(/^import .*$/gm, (line) => (imports.add(line), ""));
    return `${JSON.stringify(String(label))}() {\n${body}\n}`;
  });
  return `${snippetAfter("Basic Routine")}
${[...imports].join("\n")}
globalThis.tour = {
  get scene() { return scene; },
  get camera() { return camera; },
  snippets: { ${functions.join(",\n")} },
};
setCallback("render", (...args) => { tour.beforeRender?.(); render(...args); });
`;
}
