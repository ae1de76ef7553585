import * as check from "../core/checks.js";
import type { Settings } from "../core/settings.js";

/** One value, or the two ends between which each particle draws its own. */
export type ParticleRange = number | readonly [min: number, max: number];
export const SHAPES = ["point", "sphere", "box", "cone", "disc"] as const;
export type EmitterShape = (typeof SHAPES)[number];

export const MOST_PARTICLES = 4_000_000;
/** Keeps the addon's 32-bit products finite. */
export const LARGEST = 1e9;
const MOST_KEYS = 16;

const whiteKeys = (width: number) => [1, ...Array<number>(width * MOST_KEYS).fill(1)];

/** Emitter::Settings in native/scene/emitter.h, in its order, with the defaults. */
const FIELDS = {
  seed: [0],
  shape: [0],
  radius: [0.5],
  coneAngle: [0.4],
  boxSize: [1, 1, 1],
  lifetime: [1, 1],
  speed: [1, 1],
  size: [0.2, 0.2],
  angle: [0, 0],
  spin: [0, 0],
  rate: [0],
  emitting: [1],
  maxCount: [100_000],
  gravity: [0, 0, 0],
  drag: [0],
  isLocal: [0],
  sorted: [0],
  stretch: [0],
  sheet: [1, 1],
  randomFrames: [0],
  sizeOverLife: whiteKeys(1),
  opacityOverLife: whiteKeys(1),
  colorOverLife: whiteKeys(3),
  palette: whiteKeys(3),
};

export type Field = keyof typeof FIELDS;
export const DEFAULTS = Object.values(FIELDS).flat();

/** Where each field starts. */
export const AT = {} as Record<Field, number>;
Object.entries(FIELDS).reduce((start, [field, values]) => (AT[field as Field] = start) + values.length, 0);

export const whereIs = (member: string) => `ParticleEmitter.${member}`;

export function readRange(settings: Settings, field: Field): ParticleRange {
  const [min, max] = [settings.get(AT[field]), settings.get(AT[field] + 1)];
  return min === max ? min : Object.freeze([min, max] as const);
}

export function writeRange(settings: Settings, field: Field, range: unknown, least: number): void {
  const where = whereIs(field);
  const isPair = Array.isArray(range) && range.length === 2;
  if (!isPair && typeof range !== "number") throw check.wrongType(where, "the value", "a number or [min, max]", range);
  const ends: unknown[] = isPair ? [range[0], range[1]] : [range, range];
  settings.set(AT[field], ...ends.map((end) => check.clamped(where, "the value", end, least, LARGEST)));
}

/** `make` gives a key from where its numbers start. */
export function readKeys<T>(settings: Settings, field: Field, width: number, make: (at: number) => T): readonly T[] {
  return Object.freeze(Array.from({ length: settings.get(AT[field]) }, (_, i) => make(AT[field] + 1 + width * i)));
}

/** `read` checks a key and gives its numbers. */
export function writeKeys(
  settings: Settings,
  field: Field,
  keys: readonly unknown[],
  read: (where: string, name: string, key: unknown) => number | number[],
): void {
  const where = whereIs(field);
  const count = check.integer(where, "the number of keys", check.list(where, "the value", keys).length, 1, MOST_KEYS);
  settings.set(AT[field], count, ...Array.from({ length: count }, (_, i) => read(where, `key ${i}`, keys[i])).flat());
}
