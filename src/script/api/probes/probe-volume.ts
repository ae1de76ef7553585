import type { Vector3 } from "three/src/math/Vector3.js";
import type { ForeignProbeData, ProbeStep } from "../../../common/addon/probes.js";
import { requirePart } from "../../../common/disk/parts.js";
import * as check from "../core/checks.js";
import { prepareToDraw, world } from "../core/engine.js";
import { alive, classOf, HANDLE, RELEASE } from "../core/engine-object.js";
import { naming } from "../core/naming.js";
import { NativeRef } from "../core/native-ref.js";
import { ADOPT } from "../core/resource.js";
import { Settings } from "../core/settings.js";
import { fillVector, type Vector3Like } from "../core/vectors.js";
import { IndirectLight } from "../scene/indirect-light.js";
import { Scene } from "../scene/scene.js";
import { abortError, type BakeOptions, DEFAULT_BOUNCES, readBakeOptions, watchBake } from "./bake.js";
import { checkLayout, countDivisions, COVERAGE_MAX, COVERAGE_MIN, originOf } from "./layout.js";
import { LAYOUT, LayoutSettings } from "./layout-settings.js";
import type { ProbeFile } from "./probe-file.js";
import { copyForStep } from "./steps.js";

export const HELD = Symbol("held");
export const HOLD = Symbol("hold");
export const ARRANGE = Symbol("arrange");
export const STEP = Symbol("step");
export const NOTE_USE = Symbol("noteUse");
export const LOAD = Symbol("load");
export const SAVE = Symbol("save");

const NORMAL_BIAS = 0;
const PER_PRIMITIVE = 1;

/** The probes that a grid has. */
interface Held {
  layout: Float64Array;
  count: number;
  /** Whether they have looked around. */
  areSurveyed: boolean;
  stepper?: NativeRef;
  /** The last one that was stepped alone. */
  lastAlone?: number;
}

/** What `ProbeGrid` and `LODProbeGrid` share. Changes to where the probes stand count from the next bake. */
export abstract class ProbeVolume extends IndirectLight {
  /** @internal */
  readonly [LAYOUT] = new LayoutSettings(this);
  readonly #settings = new Settings(this, [0.2, 0]);
  #held: Held | undefined;
  #abort: ((reason: string) => void) | undefined;

  constructor() {
    super();
    this[ADOPT](world.createProbeGrid(this.#settings.values));
  }

  /** The low corner of the box that the probes fill, in the world. Default (-10, 0, -10). */
  get coverageMin(): Vector3 {
    return this[LAYOUT].vector(COVERAGE_MIN, "coverageMin");
  }
  set coverageMin(corner: Vector3Like) {
    this.setCoverageMin(corner);
  }
  /** Fills `out` with `coverageMin`, and returns it. */
  getCoverageMin<T extends Vector3Like>(out: T): T {
    return fillVector(`${classOf(this)}.getCoverageMin`, out, this.coverageMin);
  }
  /** Sets `coverageMin` from three numbers or a vector. */
  setCoverageMin(x: number | Vector3Like, y?: number, z?: number): this {
    this[LAYOUT].setXyz(COVERAGE_MIN, "setCoverageMin", x, y, z);
    return this;
  }

  /** The high corner of that box. Default (10, 10, 10). */
  get coverageMax(): Vector3 {
    return this[LAYOUT].vector(COVERAGE_MAX, "coverageMax");
  }
  set coverageMax(corner: Vector3Like) {
    this.setCoverageMax(corner);
  }
  /** Fills `out` with `coverageMax`, and returns it. */
  getCoverageMax<T extends Vector3Like>(out: T): T {
    return fillVector(`${classOf(this)}.getCoverageMax`, out, this.coverageMax);
  }
  /** Sets `coverageMax` from three numbers or a vector. */
  setCoverageMax(x: number | Vector3Like, y?: number, z?: number): this {
    this[LAYOUT].setXyz(COVERAGE_MAX, "setCoverageMax", x, y, z);
    return this;
  }

  /** How far off a surface its light is looked up, in world units. Default 0.2. */
  get normalBias(): number {
    return this.#settings.get(NORMAL_BIAS);
  }
  set normalBias(bias: number) {
    this.#settings.set(NORMAL_BIAS, check.amount(`${classOf(this)}.normalBias`, "the value", bias));
  }

  /** Whether each primitive takes all its light from its centre, which is faster and coarser. Default false. */
  get perPrimitive(): boolean {
    return this.#settings.get(PER_PRIMITIVE) !== 0;
  }
  set perPrimitive(on: boolean) {
    this.#settings.set(PER_PRIMITIVE, Number(check.boolean(`${classOf(this)}.perPrimitive`, "the value", on)));
  }

  /** How many probes it holds; until it is baked, one for each division. */
  get numberOfProbes(): number {
    return alive(this).#held?.count ?? countDivisions(this[LAYOUT].values);
  }

  /**
   * Works out the light from the scene's background, lights and emissive surfaces as they are now, on other threads.
   * The grid keeps its old light until that is done. It rejects if the grid is disposed or baked again meanwhile.
   */
  async bake(scene: Scene, options: BakeOptions = {}): Promise<this> {
    const where = `${classOf(this)}.bake`;
    check.instance(where, "scene", scene, Scene);
    const { samples, bounces, onProgress } = readBakeOptions(where, options);
    const layout = alive(this)[LAYOUT].values.slice();
    checkLayout(where, layout);
    requirePart("rays");
    prepareToDraw();
    const bake = world.startBake(scene[HANDLE], layout, samples, bounces);
    this.#abort?.("another bake of the grid has begun");
    return new Promise((resolve, reject) => {
      const onDone = () => {
        this[HOLD](layout, world.finishBake(bake, this[HANDLE]), true);
        resolve(this);
      };
      const stop = watchBake(where, bake, { onProgress, onDone, onError: reject });
      // Once the bake has ended, this does nothing.
      this.#abort = (reason) => {
        stop();
        reject(abortError(where, reason));
      };
    });
  }

  /**
   * Moves each probe out of solids and finds how far it sees, within the call. The light stays, unless the grid's
   * layout has changed.
   */
  constructVisibility(scene: Scene): void {
    const where = `${classOf(this)}.constructVisibility`;
    check.instance(where, "scene", scene, Scene);
    this[STEP](where, scene, { first: 0, samples: 1, surveys: true, rate: 0 }, (total) => total);
  }

  /** @internal */
  get [HELD](): Readonly<Held> | undefined {
    return this.#held;
  }

  /** @internal Takes note that the addon has given it other probes. */
  [HOLD](layout: Float64Array, count: number, areSurveyed: boolean): Held {
    this.#held?.stepper?.release();
    return (this.#held = { layout, count, areSurveyed });
  }

  /** @internal Gives it dark probes, where its settings and the scene call for them. */
  [ARRANGE](where: string, scene: Scene): Held {
    const layout = alive(this)[LAYOUT].values.slice();
    checkLayout(where, layout);
    const copy = copyForStep(where, scene, originOf(layout));
    return this[HOLD](
      layout,
      naming(where, () => world.arrangeProbes(this[HANDLE], layout, copy)),
      false,
    );
  }

  /**
   * @internal Returns how many probes it did, which `countOf` tells from how many there are. Steps that go through the
   * probes one by one share a copy of the scene within a frame.
   */
  [STEP](
    where: string,
    scene: Scene,
    step: Omit<ProbeStep, "count" | "bounces">,
    countOf: (total: number) => number,
    isAlone = false,
  ): number {
    const wanted = alive(this)[LAYOUT].values;
    const held = this.#held?.layout.every((value, i) => value === wanted[i]) ? this.#held : this[ARRANGE](where, scene);
    const count = countOf(held.count);
    if (count === 0) return 0;
    const copy = copyForStep(where, scene, originOf(held.layout), isAlone && step.first > (held.lastAlone ?? Infinity));
    held.lastAlone = isAlone ? step.first : undefined;
    held.stepper ??= new NativeRef(world.createStepper(this[HANDLE], held.areSurveyed));
    world.stepProbes(held.stepper.handle, copy, { ...step, count, bounces: DEFAULT_BOUNCES });
    return count;
  }

  /** @internal Follows each drawing or step of a scene that it lights. */
  [NOTE_USE](_scene: Scene): void {}

  /** @internal */
  [LOAD](file: ProbeFile | ForeignProbeData): void {
    if ("records" in file) {
      world.setProbes(this[HANDLE], file);
      this.#settings.set(NORMAL_BIAS, file.normalBias, Number(file.perPrimitive));
    }
    this[HOLD](
      file.layout,
      "records" in file ? file.records.length / 4 : world.setForeignProbes(this[HANDLE], file),
      true,
    );
    this[LAYOUT].set(0, ...file.layout);
  }

  /** @internal */
  [SAVE](where: string): Omit<ProbeFile, "isLod"> {
    if (!this.#held) throw new Error(`${where}: the grid has not been baked`);
    const { normalBias, perPrimitive } = this;
    return { ...world.readProbes(this[HANDLE]), layout: this.#held.layout, normalBias, perPrimitive };
  }

  /** @internal */
  protected override [RELEASE](): void {
    this.#abort?.("the grid has been disposed");
    this.#held?.stepper?.release();
    super[RELEASE]();
  }
}
