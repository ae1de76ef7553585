/** Turns the share of the time that has passed, from 0 to 1, into the share of the way. */
export type Ease = (time: number) => number;

type Curve = "Sine" | "Quad" | "Cubic" | "Quart" | "Quint" | "Expo" | "Circ" | "Back" | "Elastic" | "Bounce";
/** `easeIn…` starts slowly, `easeOut…` ends slowly, and `easeInOut…` does both. */
export type EaseName = "linear" | `ease${"In" | "Out" | "InOut"}${Curve | ""}`;

/** Overshoots by a tenth of the way. */
const PULL = 1.70158;

const back = (pull: number) => (t: number) => t * t * ((pull + 1) * t - pull);
const expo = (t: number) => 2 ** (10 * (t - 1));
const elastic = (period: number) => (t: number) => expo(t) * Math.cos((2 * Math.PI * (t - 1)) / period);

/** Arcs of one parabola, each half as long as the next, and the last cut at its top. */
function bounce(t: number): number {
  const at = 11 * t;
  const [middle, radius] = at < 1 ? [0.5, 0.5] : at < 3 ? [2, 1] : at < 7 ? [5, 2] : [11, 4];
  return (radius ** 2 - (at - middle) ** 2) / 16;
}

/** Each as it eases in, and then the first half of its in-out form if that differs. */
function curve(name: string): [Ease, Ease?] | undefined {
  const power = ["Quad", "Cubic", "Quart", "Quint"].indexOf(name || "Quad") + 2;
  if (power >= 2) return [(t) => t ** power];
  if (name === "Sine") return [(t) => 1 - Math.cos((t * Math.PI) / 2)];
  if (name === "Expo") return [expo];
  if (name === "Circ") return [(t) => 1 - Math.sqrt(1 - t * t)];
  if (name === "Back") return [back(PULL), back(1.525 * PULL)];
  if (name === "Elastic") return [elastic(0.3), elastic(0.45)];
  return name === "Bounce" ? [bounce] : undefined;
}

export const EASE_RULE =
  'a function, "linear", or a name such as "easeOutCubic": easeIn, easeOut or easeInOut, and then Sine, Quad, Cubic, ' +
  "Quart, Quint, Expo, Circ, Back, Elastic or Bounce";

export function easeNamed(name: string): Ease | undefined {
  if (name === "linear") return (t) => t;
  const [, side, shape] = /^ease(InOut|In|Out)(\w*)$/.exec(name) ?? [];
  const found = side ? curve(shape) : undefined;
  if (!found) return undefined;
  const [rise, half = rise] = found;
  return (t) => {
    if (t === 0 || t === 1) return t;
    if (side === "In") return rise(t);
    if (side === "Out") return 1 - rise(1 - t);
    return t < 0.5 ? half(2 * t) / 2 : 1 - half(2 - 2 * t) / 2;
  };
}
