import type { Vector3 } from "three/src/math/Vector3.js";
import * as check from "../core/checks.js";
import { world } from "../core/engine.js";
import { alive, HANDLE } from "../core/engine-object.js";
import { type LiveColor, liveVector } from "../core/live.js";
import { Settings } from "../core/settings.js";
import { type ColorLike, readColor, readVector, type Vector3Like } from "../core/vectors.js";
import type { Show } from "../models/node-dresser.js";
import { APPLY, NAMES, SHOW, tintNames } from "../models/tinted-object.js";
import { particleTime, startParticleClock } from "./clock.js";
import { applyOptions, Cloud, CLOUD_OPTIONS, type CloudOptions, showCloud } from "./cloud.js";
import {
  AT,
  DEFAULTS,
  type EmitterShape,
  type Field,
  LARGEST,
  MOST_PARTICLES,
  type ParticleRange,
  readKeys,
  readRange,
  SHAPES,
  whereIs,
  writeKeys,
  writeRange,
} from "./emitter-settings.js";
import { softDot } from "./soft-dot.js";

/** Each is also a property of `ParticleEmitter`, which describes it. */
export interface ParticleOptions extends CloudOptions {
  rate?: number;
  emitting?: boolean;
  maxCount?: number;
  seed?: number;
  shape?: EmitterShape;
  radius?: number;
  coneAngle?: number;
  boxSize?: Vector3Like;
  lifetime?: ParticleRange;
  speed?: ParticleRange;
  size?: ParticleRange;
  angle?: ParticleRange;
  spin?: ParticleRange;
  gravity?: Vector3Like;
  drag?: number;
  space?: "world" | "local";
  sizeOverLife?: readonly number[];
  opacityOverLife?: readonly number[];
  colorOverLife?: readonly ColorLike[];
  palette?: readonly ColorLike[];
  stretch?: number;
  sheet?: readonly [columns: number, rows: number];
  randomFrames?: boolean;
  sorted?: boolean;
}

const OPTIONS: readonly (keyof ParticleOptions)[] = [
  ...CLOUD_OPTIONS,
  "rate",
  "emitting",
  "maxCount",
  "seed",
  "shape",
  "radius",
  "coneAngle",
  "boxSize",
  "lifetime",
  "speed",
  "size",
  "angle",
  "spin",
  "gravity",
  "drag",
  "space",
  "sizeOverLife",
  "opacityOverLife",
  "colorOverLife",
  "palette",
  "stretch",
  "sheet",
  "randomFrames",
  "sorted",
];
const MOST_FRAMES_ACROSS = 1024;
const TINT_NAMES = tintNames("ParticleEmitter");

let made = 0;

const showParticles: Show = (node, look) => {
  const textured = look.withMap("baseColor", look.maps.baseColor ?? softDot());
  showCloud(node, textured, false);
  textured.release();
};

/** Makes particles, which move by themselves on the game's clock. With no texture each is a soft round dot. */
export class ParticleEmitter extends Cloud {
  readonly #settings = new Settings(this, DEFAULTS);
  #boxSize: Vector3 | undefined;
  #gravity: Vector3 | undefined;

  constructor(options: ParticleOptions = {}) {
    check.options("new ParticleEmitter", options, OPTIONS);
    super();
    this.#settings.set(AT.seed, made++);
    world.makeEmitter(this[HANDLE], this.#settings.values, particleTime());
    startParticleClock();
    this[APPLY]();
    applyOptions(this, options);
  }

  /** Births a second, while it is visible in a scene. Default 0, for an emitter that only bursts. */
  get rate(): number {
    return this.#settings.get(AT.rate);
  }
  set rate(value: number) {
    this.#settings.set(AT.rate, check.amount(whereIs("rate"), "the value", value, LARGEST));
  }

  /** False stops the births of `rate`, and lets the living run their course. Default true. */
  get emitting(): boolean {
    return this.#settings.get(AT.emitting) === 1;
  }
  set emitting(value: boolean) {
    this.#settings.set(AT.emitting, Number(check.boolean(whereIs("emitting"), "the value", value)));
  }

  /** While this many live, no more are born. At most 4,000,000. Default 100,000. */
  get maxCount(): number {
    return this.#settings.get(AT.maxCount);
  }
  set maxCount(value: number) {
    this.#settings.set(AT.maxCount, check.integer(whereIs("maxCount"), "the value", value, 0, MOST_PARTICLES));
  }

  /** Emitters with one seed and the same options make the same particles. By default each has its own. */
  get seed(): number {
    return this.#settings.get(AT.seed);
  }
  set seed(value: number) {
    this.#settings.set(AT.seed, check.integer(whereIs("seed"), "the value", value, 0, Number.MAX_SAFE_INTEGER));
  }

  /**
   * Where particles start. They leave a "point", the default, and a "sphere" in all directions, a "box" and a "disc"
   * along +y, and a "cone" within `coneAngle` of it.
   */
  get shape(): EmitterShape {
    return SHAPES[this.#settings.get(AT.shape)];
  }
  set shape(value: EmitterShape) {
    this.#settings.set(AT.shape, SHAPES.indexOf(check.oneOf(whereIs("shape"), "the value", value, SHAPES)));
  }

  /** Of a sphere, a disc or a cone's base. Default 0.5. */
  get radius(): number {
    return this.#settings.get(AT.radius);
  }
  set radius(value: number) {
    this.#settings.set(AT.radius, check.amount(whereIs("radius"), "the value", value, LARGEST));
  }

  /** From a cone's axis to its side, in radians up to π. Default 0.4. */
  get coneAngle(): number {
    return this.#settings.get(AT.coneAngle);
  }
  set coneAngle(value: number) {
    this.#settings.set(AT.coneAngle, check.amount(whereIs("coneAngle"), "the value", value, Math.PI));
  }

  /** A box's whole width, height and depth. It is live. Default (1, 1, 1). */
  get boxSize(): Vector3 {
    return (alive(this).#boxSize ??= this.#liveVector("boxSize"));
  }
  set boxSize(value: Vector3Like) {
    this.boxSize.copy(readVector(whereIs("boxSize"), "the value", value));
  }

  /** In seconds. Default 1. */
  get lifetime(): ParticleRange {
    return readRange(this.#settings, "lifetime");
  }
  set lifetime(value: ParticleRange) {
    writeRange(this.#settings, "lifetime", value, 0);
  }

  /** At birth, in units a second. Default 1. */
  get speed(): ParticleRange {
    return readRange(this.#settings, "speed");
  }
  set speed(value: ParticleRange) {
    writeRange(this.#settings, "speed", value, -LARGEST);
  }

  /** The side of a particle's square at birth, in units. Default 0.2. */
  get size(): ParticleRange {
    return readRange(this.#settings, "size");
  }
  set size(value: ParticleRange) {
    writeRange(this.#settings, "size", value, 0);
  }

  /** How far a particle is turned on the screen at birth, in radians anticlockwise. Default 0. */
  get angle(): ParticleRange {
    return readRange(this.#settings, "angle");
  }
  set angle(value: ParticleRange) {
    writeRange(this.#settings, "angle", value, -LARGEST);
  }

  /** In radians a second. Default 0. */
  get spin(): ParticleRange {
    return readRange(this.#settings, "spin");
  }
  set spin(value: ParticleRange) {
    writeRange(this.#settings, "spin", value, -LARGEST);
  }

  /** An acceleration, in the particles' `space`. It is live. Default (0, 0, 0). */
  get gravity(): Vector3 {
    return (alive(this).#gravity ??= this.#liveVector("gravity"));
  }
  set gravity(value: Vector3Like) {
    this.gravity.copy(readVector(whereIs("gravity"), "the value", value));
  }

  /** Velocity falls by a factor of e in 1 / `drag` seconds. Default 0. */
  get drag(): number {
    return this.#settings.get(AT.drag);
  }
  set drag(value: number) {
    this.#settings.set(AT.drag, check.amount(whereIs("drag"), "the value", value, LARGEST));
  }

  /** In "world", the default, particles stay behind when it moves; in "local" they go along. A change resets it. */
  get space(): "world" | "local" {
    return this.#settings.get(AT.isLocal) === 1 ? "local" : "world";
  }
  set space(value: "world" | "local") {
    if (check.oneOf(whereIs("space"), "the value", value, ["world", "local"]) === this.space) return;
    this.#settings.set(AT.isLocal, Number(value === "local"));
    this.reset();
  }

  /** Multiplies `size`: up to 16 keys, evenly spaced from birth to death. Default [1]. */
  get sizeOverLife(): readonly number[] {
    return readKeys(this.#settings, "sizeOverLife", 1, (at) => this.#settings.get(at));
  }
  set sizeOverLife(value: readonly number[]) {
    writeKeys(this.#settings, "sizeOverLife", value, (where, name, key) => check.amount(where, name, key, LARGEST));
  }

  /** Multiplies `opacity` likewise. Default [1]. */
  get opacityOverLife(): readonly number[] {
    return readKeys(this.#settings, "opacityOverLife", 1, (at) => this.#settings.get(at));
  }
  set opacityOverLife(value: readonly number[]) {
    writeKeys(this.#settings, "opacityOverLife", value, (where, name, key) => check.amount(where, name, key, 1));
  }

  /** Multiplies `color` likewise. A channel may pass 1, for a glow. Default [white]. */
  get colorOverLife(): readonly LiveColor[] {
    return readKeys(this.#settings, "colorOverLife", 3, (at) => this.#settings.color(at, whereIs("colorOverLife")));
  }
  set colorOverLife(value: readonly ColorLike[]) {
    writeKeys(this.#settings, "colorOverLife", value, (where, name, key) => readColor(where, name, key).toArray());
  }

  /** Up to 16 colours, of which each particle draws one to multiply the rest. Default [white]. */
  get palette(): readonly LiveColor[] {
    return readKeys(this.#settings, "palette", 3, (at) => this.#settings.color(at, whereIs("palette")));
  }
  set palette(value: readonly ColorLike[]) {
    writeKeys(this.#settings, "palette", value, (where, name, key) => readColor(where, name, key).toArray());
  }

  /** Above 0, a particle points along its velocity and is longer by its travel in this many seconds. Default 0. */
  get stretch(): number {
    return this.#settings.get(AT.stretch);
  }
  set stretch(value: number) {
    this.#settings.set(AT.stretch, check.amount(whereIs("stretch"), "the value", value, LARGEST));
  }

  /** Cuts the texture into frames, which play once over a life, along the rows from the top left. Default [1, 1]. */
  get sheet(): readonly [columns: number, rows: number] {
    return Object.freeze([this.#settings.get(AT.sheet), this.#settings.get(AT.sheet + 1)] as const);
  }
  set sheet(value: readonly [columns: number, rows: number]) {
    const where = whereIs("sheet");
    const [columns, rows] = check.list(where, "the value", value);
    this.#settings.set(
      AT.sheet,
      check.integer(where, "columns", columns, 1, MOST_FRAMES_ACROSS),
      check.integer(where, "rows", rows, 1, MOST_FRAMES_ACROSS),
    );
  }

  /** Has each particle keep one frame of the sheet, drawn at random. Default false. */
  get randomFrames(): boolean {
    return this.#settings.get(AT.randomFrames) === 1;
  }
  set randomFrames(value: boolean) {
    this.#settings.set(AT.randomFrames, Number(check.boolean(whereIs("randomFrames"), "the value", value)));
  }

  /** Draws its particles from back to front, and not from the oldest to the youngest. Default false. */
  get sorted(): boolean {
    return this.#settings.get(AT.sorted) === 1;
  }
  set sorted(value: boolean) {
    this.#settings.set(AT.sorted, Number(check.boolean(whereIs("sorted"), "the value", value)));
  }

  /** How many live: those of the last drawing, and of bursts since. */
  get count(): number {
    return world.countParticles(this[HANDLE], particleTime());
  }

  /** x, y and z in the world for each of the `count` particles. */
  getPositions(): Float64Array {
    return world.readParticles(this[HANDLE], particleTime());
  }

  /** Gives birth to so many at once, where it stands now. */
  burst(count: number): this {
    const wanted = Math.round(check.amount(whereIs("burst"), "count", count, MOST_PARTICLES));
    world.burstParticles(this[HANDLE], particleTime(), wanted);
    return this;
  }

  /** Runs it for so many seconds at once, so that a fire is burning when it is first seen. */
  fastForward(seconds: number): this {
    world.fastForwardParticles(
      this[HANDLE],
      particleTime(),
      check.amount(whereIs("fastForward"), "seconds", seconds, LARGEST),
    );
    return this;
  }

  /** Removes all particles and starts the seed's sequence again. A jump just before or after it leaves no trail. */
  reset(): this {
    world.resetParticles(this[HANDLE], particleTime());
    return this;
  }

  /** @internal */
  protected override get [NAMES]() {
    return TINT_NAMES;
  }

  /** @internal */
  protected override get [SHOW](): Show {
    return showParticles;
  }

  #liveVector(field: Field): Vector3 {
    return liveVector({
      name: whereIs(field),
      get: (index) => this.#settings.get(AT[field] + index),
      set: (index, value) => this.#settings.set(AT[field] + index, Math.min(Math.max(value, -LARGEST), LARGEST)),
    });
  }
}
