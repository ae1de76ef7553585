import { between, outOfRange, record, string } from "../core/checks.js";
import { warnOnce } from "../core/engine.js";
import { MAX_UNITS } from "./pair.js";

/** Checks one value of a style, as the functions of checks.ts do. */
export type StyleCheck<T> = (where: string, name: string, value: unknown) => T;
export type StyleChecks<Style> = { readonly [Key in keyof Style]-?: StyleCheck<Style[Key]> };

/** Takes `#AARRGGBB` or `#RRGGBB`, and gives `#AARRGGBB`. */
export const color: StyleCheck<string> = (where, name, value) => {
  const text = string(where, name, value);
  if (!/^#([\da-f]{2}){3,4}$/i.test(text)) throw outOfRange(where, name, "a colour as #AARRGGBB or #RRGGBB", value);
  return text.length === 7 ? `#FF${text.slice(1)}` : text;
};

export const length: StyleCheck<number> = (where, name, value) => between(where, name, value, 0, MAX_UNITS);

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
  changes: Partial<Style>,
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
