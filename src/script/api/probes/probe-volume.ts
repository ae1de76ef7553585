import type { Vector3 } from "three/src/math/Vector3.js";
import { requirePart } from "../../../common/disk/parts.js";
import * as check from "../core/checks.js";
import { prepareToDraw, world } from "../core/engine.js";
import { alive, classOf, HANDLE, RELEASE } from "../core/engine-object.js";
import { liveVector } from "../core/live.js";
import { ADOPT } from "../core/resource.js";
import { Settings } from "../core/settings.js";
import { fillVector, readXyz, type Vector3Like } from "../core/vectors.js";
import { IndirectLight } from "../scene/indirect-light.js";
import { Scene } from "../scene/scene.js";
import { type BakeOptions, readBakeOptions, watchBake } from "./bake.js";
import { checkDivisions, checkLayout, countDivisions, COVERAGE_MAX, COVERAGE_MIN, DIVISIONS } from "./layout.js";
import type { ProbeFile } from "./probe-file.js";

export const LAYOUT = Symbol("layout");
export const VECTOR = Symbol("vector");
export const SET_VECTOR = Symbol("setVector");
export const LOAD = Symbol("load");
export const SAVE = Symbol("save");

const NORMAL_BIAS = 0;
const PER_PRIMITIVE = 1;

const ruleOf = (index: number) => (index === DIVISIONS ? checkDivisions : check.finite);

/** What `ProbeGrid` and `LODProbeGrid` share. Changes to where the probes stand count from the next bake. */
export abstract class ProbeVolume extends IndirectLight {
  /** @internal */
  readonly [LAYOUT] = new Settings(this, [-10, 0, -10, 10, 10, 10, 10, 5, 10, 0, 1]);
  readonly #settings = new Settings(this, [0.2, 0]);
  readonly #vectors = new Map<number, Vector3>();
  #baked: { layout: Float64Array; count: number } | undefined;
  #abort: ((reason: string) => void) | undefined;

  constructor() {
    super();
    this[ADOPT](world.createProbeGrid(this.#settings.values));
  }

  /** The low corner of the box that the probes fill, in the world. Default (-10, 0, -10). */
  get coverageMin(): Vector3 {
    return this[VECTOR](COVERAGE_MIN, "coverageMin");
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
    return this[SET_VECTOR](COVERAGE_MIN, "setCoverageMin", x, y, z);
  }

  /** The high corner of that box. Default (10, 10, 10). */
  get coverageMax(): Vector3 {
    return this[VECTOR](COVERAGE_MAX, "coverageMax");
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
    return this[SET_VECTOR](COVERAGE_MAX, "setCoverageMax", x, y, z);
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
    return alive(this).#baked?.count ?? countDivisions(this[LAYOUT].values);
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
        this.#baked = { layout, count: world.finishBake(bake, this[HANDLE]) };
        resolve(this);
      };
      const stop = watchBake(where, bake, { onProgress, onDone, onError: reject });
      // Once the bake has ended, this does nothing.
      this.#abort = (reason) => {
        stop();
        reject(Object.assign(new Error(`${where}: ${reason}`), { name: "AbortError" }));
      };
    });
  }

  /** @internal */
  [VECTOR](index: number, property: string): Vector3 {
    const layout = alive(this)[LAYOUT];
    const name = `${classOf(this)}.${property}`;
    const set = (i: number, value: number) => layout.set(index + i, ruleOf(index)(name, "xyz"[i], value));
    const vector = this.#vectors.get(index) ?? liveVector({ name, get: (i) => layout.get(index + i), set });
    this.#vectors.set(index, vector);
    return vector;
  }

  /** @internal */
  [SET_VECTOR](index: number, method: string, x: unknown, y: unknown, z: unknown): this {
    const where = `${classOf(this)}.${method}`;
    const values = readXyz(where, x, y, z).toArray();
    this[LAYOUT].set(index, ...values.map((value, i) => ruleOf(index)(where, "xyz"[i], value)));
    return this;
  }

  /** @internal */
  [LOAD](file: ProbeFile): void {
    world.setProbes(this[HANDLE], file);
    this[LAYOUT].set(0, ...file.layout);
    this.#settings.set(NORMAL_BIAS, file.normalBias, Number(file.perPrimitive));
    this.#baked = { layout: file.layout, count: file.records.length / 4 };
  }

  /** @internal */
  [SAVE](where: string): Omit<ProbeFile, "isLod"> {
    if (!this.#baked) throw new Error(`${where}: the grid has not been baked`);
    const { normalBias, perPrimitive } = this;
    return { ...world.readProbes(this[HANDLE]), layout: this.#baked.layout, normalBias, perPrimitive };
  }

  /** @internal */
  protected override [RELEASE](): void {
    this.#abort?.("the grid has been disposed");
    super[RELEASE]();
  }
}
