import { Color } from "three/src/math/Color.js";

/** sRGB from 0 to 255, and alpha from 0 to 1. */
export type Rgba = [number, number, number, number];

const share = (text: string, whole: number) =>
  text.endsWith("%") ? (parseFloat(text) * whole) / 100 : parseFloat(text);

function fromHsl([hue, saturation, lightness]: string[]): number[] {
  const [turn, light] = [((parseFloat(hue) % 360) + 360) / 30, parseFloat(lightness) / 100];
  const reach = (parseFloat(saturation) / 100) * Math.min(light, 1 - light);
  return [0, 8, 4].map((offset) => {
    const at = (offset + turn) % 12;
    return 255 * (light - reach * Math.max(-1, Math.min(at - 3, 9 - at, 1)));
  });
}

/** Reads names, hex, `rgb()` and `hsl()`. */
export function parseColor(value: string | undefined): Rgba | undefined {
  const text = (value ?? "").trim().toLowerCase();
  if (text === "transparent") return [0, 0, 0, 0];
  const named = Object.hasOwn(Color.NAMES, text) ? Color.NAMES[text as "red"] : undefined;
  if (named !== undefined) return [named >> 16, (named >> 8) & 255, named & 255, 1];
  if (/^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/.test(text)) {
    const digits = text.length <= 5 ? text.slice(1).replace(/./g, "$&$&") : text.slice(1);
    const [red, green, blue, alpha = 255] = (digits.match(/../g) ?? []).map((pair) => parseInt(pair, 16));
    return [red, green, blue, alpha / 255];
  }
  const [, space, inside] = /^(rgb|hsl)a?\((.*)\)$/.exec(text) ?? [];
  const parts = inside?.match(/[^\s,/]+/g) ?? [];
  if (parts.length < 3) return undefined;
  const channels = space === "hsl" ? fromHsl(parts) : parts.slice(0, 3).map((part) => share(part, 255));
  const color = [
    ...channels.map((channel) => Math.round(Math.min(Math.max(channel, 0), 255))),
    share(parts[3] ?? "1", 1),
  ];
  return color.some(Number.isNaN) ? undefined : (color as Rgba);
}

export const formatColor = ([red, green, blue, alpha]: Rgba): string =>
  alpha >= 1 ? `rgb(${red}, ${green}, ${blue})` : `rgba(${red}, ${green}, ${blue}, ${Number(alpha.toFixed(3))})`;
