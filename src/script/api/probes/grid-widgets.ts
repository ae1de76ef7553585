import type { Vector3 } from "three/src/math/Vector3.js";
import * as check from "../core/checks.js";
import { world } from "../core/engine.js";
import { alive, classOf, HANDLE, IS_DISPOSED } from "../core/engine-object.js";
import { fillVector, type Vector3Like } from "../core/vectors.js";
import { Object3D } from "../scene/object3d.js";
import { SKETCH, type Sketch } from "../scene/sketch.js";
import {
  checkYPower,
  countDivisions,
  COVERAGE_MAX,
  COVERAGE_MIN,
  DIVISIONS,
  LEVELS,
  MAX_PROBES,
  Y_POWER,
} from "./layout.js";
import { LAYOUT, LayoutSettings } from "./layout-settings.js";
import { LODProbeGrid } from "./lod-probe-grid.js";
import { HELD } from "./probe-volume.js";

/** A cross's arms, as a share of the narrowest cell. */
const ARM = 0.15;

/** The edges of the box, and a cross at each point. Places count from the box's low corner. */
function linesOf(layout: Float64Array, counts: number[], points: ArrayLike<number>): number[] {
  const size = [0, 1, 2].map((i) => layout[COVERAGE_MAX + i] - layout[COVERAGE_MIN + i]);
  const arm = ARM * Math.min(...size.map((length, i) => Math.abs(length) / counts[i]));
  const lines: number[] = [];
  for (let corner = 0; corner < 8; corner++) {
    for (const other of [1, 2, 4].map((bit) => corner | bit).filter((end) => end !== corner)) {
      for (const end of [corner, other]) lines.push(...size.map((length, i) => length * ((end >> i) & 1)));
    }
  }
  for (let at = 0; at < points.length; at += 3) {
    const place = size.map(
      (length, i) => length * ((points[at + i] + 0.5) / counts[i]) ** (i === 1 ? layout[Y_POWER] : 1),
    );
    for (let end = 0; end < 6; end++) {
      lines.push(...place.map((value, i) => (i === end >> 1 ? value + (end & 1 ? arm : -arm) : value)));
    }
  }
  return lines;
}

const divisionsOf = (layout: Float64Array) => Array.from(layout.subarray(DIVISIONS, DIVISIONS + 3));

/** What `ProbeGridWidget` and `LODProbeGridWidget` share. `scene.addWidget` shows one. Its transform does not count. */
export abstract class GridWidget extends Object3D {
  /** @internal */
  readonly [LAYOUT] = new LayoutSettings(this);

  /** The low corner of the box, in the world. Default (-10, 0, -10). */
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

  /** The high corner of the box. Default (10, 10, 10). */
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

  /** @internal */
  [SKETCH](): Sketch {
    const layout = this[LAYOUT].values;
    const lines = () => {
      const [x, y, z] = divisionsOf(layout);
      const points = new Uint16Array(countDivisions(layout) > MAX_PROBES ? 0 : 3 * x * y * z);
      for (let i = 0; i < points.length / 3; i++) points.set([i % x, (i / x) % y, i / (x * y)], 3 * i);
      return linesOf(layout, [x, y, z], points);
    };
    return { key: String(layout), origin: layout, lines };
  }
}

/** Shows the box of a `ProbeGrid` with these settings, and a cross at each probe. */
export class ProbeGridWidget extends GridWidget {
  /** How many probes stand along each axis. Default (10, 5, 10). */
  get divisions(): Vector3 {
    return this[LAYOUT].vector(DIVISIONS, "divisions");
  }
  set divisions(counts: Vector3Like) {
    this.setDivisions(counts);
  }
  /** Fills `out` with `divisions`, and returns it. */
  getDivisions<T extends Vector3Like>(out: T): T {
    return fillVector("ProbeGridWidget.getDivisions", out, this.divisions);
  }
  /** Sets `divisions` from three numbers or a vector. */
  setDivisions(x: number | Vector3Like, y?: number, z?: number): this {
    this[LAYOUT].setXyz(DIVISIONS, "setDivisions", x, y, z);
    return this;
  }

  /** As a `ProbeGrid`'s. Default 1. */
  get ypower(): number {
    return this[LAYOUT].get(Y_POWER);
  }
  set ypower(power: number) {
    this[LAYOUT].set(Y_POWER, checkYPower("ProbeGridWidget.ypower", "the value", power));
  }
}

/** Shows the box and the probes of `probeGrid`. While that has none, it shows its own box and base cells. */
export class LODProbeGridWidget extends GridWidget {
  #grid: LODProbeGrid | null = null;

  /** How many cells lie along each axis before any is split. Default (10, 5, 10). */
  get baseDivisions(): Vector3 {
    return this[LAYOUT].vector(DIVISIONS, "baseDivisions");
  }
  set baseDivisions(counts: Vector3Like) {
    this.setBaseDivisions(counts);
  }
  /** Fills `out` with `baseDivisions`, and returns it. */
  getBaseDivisions<T extends Vector3Like>(out: T): T {
    return fillVector("LODProbeGridWidget.getBaseDivisions", out, this.baseDivisions);
  }
  /** Sets `baseDivisions` from three numbers or a vector. */
  setBaseDivisions(x: number | Vector3Like, y?: number, z?: number): this {
    this[LAYOUT].setXyz(DIVISIONS, "setBaseDivisions", x, y, z);
    return this;
  }

  /** The grid that it shows. Default null. */
  get probeGrid(): LODProbeGrid | null {
    return alive(this).#grid;
  }
  set probeGrid(grid: LODProbeGrid | null) {
    alive(this).#grid =
      grid == null ? null : check.instance("LODProbeGridWidget.probeGrid", "the value", grid, LODProbeGrid);
  }

  /** @internal */
  override [SKETCH](): Sketch {
    const grid = this.#grid;
    const held = grid && !grid[IS_DISPOSED] && grid[HELD];
    if (!held) return super[SKETCH]();
    const { layout } = held;
    const counts = divisionsOf(layout).map((count) => count << layout[LEVELS]);
    return { key: held, origin: layout, lines: () => linesOf(layout, counts, world.readProbePoints(grid[HANDLE])) };
  }
}
