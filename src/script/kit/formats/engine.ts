import type * as Api from "../../api/globals.js";

/** The script's globals. Model formats are built on the public API alone. */
export const engine = () => globalThis as unknown as typeof Api;

export type Warn = (text: string) => void;

const MOST_WARNINGS = 8;

/** Prints each warning about one model once, and no flood of them. */
export function warningsAbout(name: string): Warn {
  const said = new Set<string>();
  return (text) => {
    if (said.has(text) || said.size > MOST_WARNINGS) return;
    said.add(text);
    console.warn(`warning: ${name}: ${said.size > MOST_WARNINGS ? "further warnings are left out" : text}`);
  };
}
