import { readFileSync } from "node:fs";
import { requirePart } from "../disk/parts.js";
import { holdFont } from "./font-registry.js";

const BUILT_IN_PARTS = ["latin", "latin-ext", "vietnamese", "greek", "greek-ext", "cyrillic", "cyrillic-ext"];

let builtIn: string | undefined;

/** Never released, so that a script which is loaded again finds it registered. */
export function builtInFamilies(): string {
  requirePart("gui");
  return (builtIn ??= BUILT_IN_PARTS.map((part) => {
    const file = require.resolve(`@fontsource/noto-sans/files/noto-sans-${part}-400-normal.woff2`);
    const family = holdFont(readFileSync(file));
    if (!family) throw new Error(`Cannot load the built-in font: ${file} is damaged`);
    return `"${family}"`;
  }).join(", "));
}
