import { Color } from "three/src/math/Color.js";

/** sRGB as it is encoded, and alpha, each from 0 to 1. */
export type Rgba = [r: number, g: number, b: number, alpha: number];
type Triple = [number, number, number];

export function toLinear(encoded: number): number {
  return encoded <= 0.04045 ? encoded / 12.92 : ((encoded + 0.055) / 1.055) ** 2.4;
}

export function toEncoded(linear: number): number {
  return linear <= 0.0031308 ? linear * 12.92 : 1.055 * linear ** (1 / 2.4) - 0.055;
}

/** A number such as 0xff8800. */
export function unpackColor(packed: number): Rgba {
  return [(packed >> 16) / 255, ((packed >> 8) & 255) / 255, (packed & 255) / 255, 1];
}

const unit = (value: number) => Math.min(Math.max(value, 0), 1);
const times = (rows: Triple[], [x, y, z]: number[]) => rows.map(([a, b, c]) => a * x + b * y + c * z);

// The matrices of CSS Color 4, each to linear sRGB but for the first.
const OKLAB_TO_CONES: Triple[] = [
  [1, 0.3963377774, 0.2158037573],
  [1, -0.1055613458, -0.0638541728],
  [1, -0.0894841775, -1.291485548],
];
const FROM_CONES: Triple[] = [
  [4.0767416621, -3.3077115913, 0.2309699292],
  [-1.2684380046, 2.6097574011, -0.3413193965],
  [-0.0041960863, -0.7034186147, 1.707614701],
];
const FROM_XYZ_D50: Triple[] = [
  [3.1341359, -1.6173863, -0.4906619],
  [-0.9787955, 1.9162546, 0.0334427],
  [0.0719554, -0.2289768, 1.4053861],
];
const FROM_P3: Triple[] = [
  [1.2249402, -0.2249402, 0],
  [-0.042057, 1.042057, 0],
  [-0.0196376, -0.078636, 1.0982736],
];

function hsl(hue: number, saturation: number, lightness: number): number[] {
  const [s, l] = [unit(saturation / 100), unit(lightness / 100)];
  return [0, 8, 4].map((start) => {
    const sector = (((start + hue / 30) % 12) + 12) % 12;
    return l - s * Math.min(l, 1 - l) * Math.max(-1, Math.min(sector - 3, 9 - sector, 1));
  });
}

function hwb(hue: number, whiteness: number, blackness: number): number[] {
  const [white, black] = [unit(whiteness / 100), unit(blackness / 100)];
  const sum = Math.max(white + black, 1);
  return hsl(hue, 100, 50).map((pure) => pure * (1 - (white + black) / sum) + white / sum);
}

function lab(lightness: number, a: number, b: number): number[] {
  const middle = (lightness + 16) / 116;
  const expand = (f: number) => (f > 6 / 29 ? f ** 3 : (f - 4 / 29) * 3 * (6 / 29) ** 2);
  const xyz = [expand(middle + a / 500) * 0.9642957, expand(middle), expand(middle - b / 200) * 0.8251046];
  return times(FROM_XYZ_D50, xyz).map(toEncoded);
}

function oklab(...parts: Triple): number[] {
  const cones = times(OKLAB_TO_CONES, parts).map((root) => root ** 3);
  return times(FROM_CONES, cones).map(toEncoded);
}

type ToSrgb = (...parts: Triple) => number[];

function polar(convert: ToSrgb): ToSrgb {
  return (l, chroma, hue) =>
    convert(l, chroma * Math.cos((hue * Math.PI) / 180), chroma * Math.sin((hue * Math.PI) / 180));
}

/** Stands for a part that is an angle, where the others give what 100% means. */
const HUE = NaN;
const SPACES = new Map<string, [full: Triple, toSrgb: ToSrgb]>([
  ["rgb", [[255, 255, 255], (...parts) => parts.map((part) => part / 255)]],
  ["hsl", [[HUE, 100, 100], hsl]],
  ["hwb", [[HUE, 100, 100], hwb]],
  ["lab", [[100, 125, 125], lab]],
  ["lch", [[100, 150, HUE], polar(lab)]],
  ["oklab", [[1, 0.4, 0.4], oklab]],
  ["oklch", [[1, 0.4, HUE], polar(oklab)]],
  ["color srgb", [[1, 1, 1], (...parts) => parts]],
  ["color srgb-linear", [[1, 1, 1], (...parts) => parts.map(toEncoded)]],
  ["color display-p3", [[1, 1, 1], (...parts) => times(FROM_P3, parts.map(toLinear)).map(toEncoded)]],
]);
const DEGREES: Record<string, number> = { deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 };

/** NaN if `word` is no such part. */
function readPart(word: string, full: number): number {
  if (word === "none") return 0;
  const [, digits, suffix] = /^([+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?)(%|deg|grad|rad|turn)?$/.exec(word) ?? [];
  if (!suffix) return Number(digits);
  if (suffix === "%") return (Number(digits) / 100) * full;
  return Number.isNaN(full) ? Number(digits) * DEGREES[suffix] : NaN;
}

function parseFunction(name: string, inside: string): Rgba | undefined {
  const words = inside.split(/[\s,/]+/).filter(Boolean);
  const space = SPACES.get(name === "color" ? `color ${words.shift()}` : name.replace(/^(rgb|hsl)a$/, "$1"));
  if (!space || words.length < 3 || words.length > 4) return undefined;
  const [full, toSrgb] = space;
  const parts = full.map((scale, i) => readPart(words[i], scale)) as Triple;
  const rgba = [...toSrgb(...parts), readPart(words[3] ?? "1", 1)];
  return [...parts, ...rgba].every(Number.isFinite) ? (rgba.map(unit) as Rgba) : undefined;
}

/** Reads a colour of CSS, and clips it to sRGB. three's own reader knows only the older forms. */
export function parseCssColor(css: string): Rgba | undefined {
  const text = css.trim().toLowerCase();
  if (/^#([\da-f]{3,4}){1,2}$/.test(text) && text.length !== 8) {
    const digits = text.length > 5 ? text.slice(1) : text.slice(1).replace(/./g, "$&$&");
    return [0, 2, 4, 6].map((at) => parseInt(digits.slice(at, at + 2) || "ff", 16) / 255) as Rgba;
  }
  if (text === "transparent") return [0, 0, 0, 0];
  if (Object.hasOwn(Color.NAMES, text)) return unpackColor(Color.NAMES[text as keyof typeof Color.NAMES]);
  const call = /^([a-z]+)\(([^()]*)\)$/.exec(text);
  return call ? parseFunction(call[1], call[2]) : undefined;
}
