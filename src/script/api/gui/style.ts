import { record } from "../core/checks.js";
import { warnOnce } from "../core/engine.js";
import { type ColorLike, readEncoded } from "../core/vectors.js";
import { extent } from "./pair.js";

/** Checks one value of a style, as the functions of checks.ts do. */
export type StyleCheck<T> = (where: string, name: string, value: unknown) => T;
export type StyleChecks<Style> = { readonly [Key in keyof Style]-?: StyleCheck<Style[Key]> };

/** A style as a script gives it: any part of it, with any kind of colour. */
export type StyleChanges<Style> = { [Key in keyof Style]?: Key extends `color${string}` ? ColorLike : Style[Key] };

/** Takes any colour, and gives `#AARRGGBB`. Eight hex digits mean that already, unlike in CSS. */
export const color: StyleCheck<string> = (where, name, value) => {
  if (typeof value === "string" && /^\s*#[\da-f]{8}\s*$/i.test(value)) return value.trim();
  const [r, g, b, alpha] = readEncoded(where, name, value);
  const hex = (channel: number) =>
    Math.round(255 * channel)
      .toString(16)
      .padStart(2, "0");
  return `#${[alpha, r, g, b].map(hex).join("").toUpperCase()}`;
};

export const length: StyleCheck<number> = extent;

/** `#AARRGGBB` as Skia takes it, moved towards white (`shade` up to 1) or black (down to -1). */
export function cssColor(argb: string, shade = 0): string {
  if (shade === 0) return `#${argb.slice(3)}${argb.slice(1, 3)}`;
  const channel = (at: number) => {
    const value = parseInt(argb.slice(at, at + 2), 16);
    const shaded = Math.round(value + (shade > 0 ? 255 - value : value) * shade);
    return shaded.toString(16).padStart(2, "0");
  };
  return `#${channel(3)}${channel(5)}${channel(7)}${argb.slice(1, 3)}`;
}

/** `style` with the checked `changes`; the same object if they change nothing. */
export function restyled<Style extends object>(
  where: string,
  style: Style,
  changes: Partial<Style> | StyleChanges<Style>,
  checks: StyleChecks<Style>,
): Style {
  let result = style;
  for (const [name, value] of Object.entries(record(where, "style", changes))) {
    // Three.V8 ignores what it does not know, so that cannot be an error.
    if (!Object.hasOwn(checks, name)) {
      warnOnce(`${where}: there is no "${name}". The names are ${Object.keys(checks).join(", ")}`);
    } else if (value !== undefined) {
      const checked = checks[name as keyof Style](where, name, value);
      if (checked !== style[name as keyof Style]) result = { ...result, [name]: checked };
    }
  }
  return result;
}
