import { builtInFamilies } from "../../../common/skia/built-in-fonts.js";
import { onClose } from "../core/engine.js";
import type { Source } from "../files/sources.js";
import { isEmojiFont } from "./emoji-font.js";
import { fontFault } from "../../../common/skia/font-file.js";
import { holdFont, releaseFont } from "../../../common/skia/font-registry.js";

/** From the script's name for a font to Skia's. */
const families = new Map<string, string>();
const emojiFamilies = new Set<string>();
const listeners: (() => void)[] = [];

export function hasFont(name: string): boolean {
  return families.has(name);
}

/** Gives a font a name, in place of any font that had it. */
export function createFont(name: string, source: Source): void {
  const fault = fontFault(source.bytes);
  const family = fault ? undefined : holdFont(source.bytes);
  if (!family) throw new Error(`Cannot load ${source.name}: ${fault ?? "the font is damaged"}`);
  if (families.size === 0) onClose(() => families.forEach(releaseFont));
  if (isEmojiFont(source.bytes)) emojiFamilies.add(family);
  const replaced = families.get(name);
  families.set(name, family);
  if (replaced) releaseFont(replaced);
  for (const listener of listeners) listener();
}

export function onFontsChanged(listener: () => void): void {
  listeners.push(listener);
}

/** A CSS list of the families that draw a face, best first. Skia goes on to the system's fonts. */
export function familiesOf(face: string): string {
  const loaded = [...new Set([face, "default"].flatMap((name) => families.get(name) ?? []))];
  const quoted = (isEmoji: boolean) =>
    loaded.filter((family) => emojiFamilies.has(family) === isEmoji).map((family) => `"${family}"`);
  // An emoji font comes last, or it would draw the spaces and digits, and set the height of the line.
  return [...quoted(false), builtInFamilies(), ...quoted(true)].join(", ");
}

/** A CSS font in which the script's own font names, and "default", stand for their fonts. */
export function resolveCssFont(css: string): string {
  const [, head, list] = /^(.*?[\d.](?:px|pt|pc|in|cm|mm|r?em|%)(?:\s*\/\s*\S+)?\s+)(.+)$/.exec(css.trim()) ?? [];
  if (!list) return css;
  const resolved = list.split(",").map((entry) => {
    const name = entry.trim().replace(/^(["'])(.*)\1$/, "$2");
    return families.has(name) || name === "default" ? familiesOf(name) : entry;
  });
  return `${head}${resolved.join(",")}, ${familiesOf("default")}`;
}
