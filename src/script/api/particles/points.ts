import type { GeometryData } from "../../../common/addon/descriptors.js";
import * as check from "../core/checks.js";
import { world } from "../core/engine.js";
import { alive, HANDLE, RELEASE } from "../core/engine-object.js";
import { NativeRef } from "../core/native-ref.js";
import { Settings } from "../core/settings.js";
import type { Vector3Like } from "../core/vectors.js";
import { type BufferGeometryLike, pointsOf, readColors, readPoints } from "../models/geometry-input.js";
import type { Show } from "../models/node-dresser.js";
import { APPLY, NAMES, SHOW, tintNames } from "../models/tinted-object.js";
import { mark, MOVED } from "../scene/node-store.js";
import { SLOT } from "../scene/tree-node.js";
import { applyOptions, Cloud, CLOUD_OPTIONS, type CloudOptions, showCloud } from "./cloud.js";

/** Each is also a property of `Points`. */
export interface PointsOptions extends CloudOptions {
  size?: number;
  sizeAttenuation?: boolean;
}

// Points::Settings in native/scene/points.h.
const SIZE = 0;
const ATTENUATES = 1;

const MOST_POINTS = 2 ** 24;
const TINT_NAMES = tintNames("Points");

/** Solid squares hide each other, in whatever order they come. */
function showPoints(geometry: NativeRef | undefined, hasAlpha: boolean): Show {
  return (node, look, isFaded) => {
    const { values, maps } = look;
    const isSoft = hasAlpha || (maps.baseColor !== undefined && values.alphaTest === 0);
    const blends = isSoft || isFaded || values.transparent || values.blending !== "alpha";
    if (geometry) showCloud(node, look, !blends, geometry.handle);
  };
}

/** A cloud of points, each a square that faces the camera. It shows nothing until `setPoints`. */
export class Points extends Cloud {
  readonly #settings = new Settings(this, [1, 1]);
  #geometry: NativeRef | undefined;
  #hasAlpha = false;

  constructor(options: PointsOptions = {}) {
    check.options("new Points", options, [...CLOUD_OPTIONS, "size", "sizeAttenuation"]);
    super();
    world.makePoints(this[HANDLE], this.#settings.values);
    applyOptions(this, options);
  }

  /**
   * The side of each square, as in three.js: in pixels, or with `sizeAttenuation` in halves of the picture's height at
   * a distance of 1. Default 1.
   */
  get size(): number {
    return this.#settings.get(SIZE);
  }
  set size(value: number) {
    this.#set(SIZE, check.amount("Points.size", "the value", value, 1e9));
  }

  /** Whether far points are smaller, to a perspective camera. Default true. */
  get sizeAttenuation(): boolean {
    return this.#settings.get(ATTENUATES) === 1;
  }
  set sizeAttenuation(value: boolean) {
    this.#set(ATTENUATES, Number(check.boolean("Points.sizeAttenuation", "the value", value)));
  }

  /**
   * Takes a copy of the points, as vectors, three numbers each or a three `BufferGeometry`, and of linear RGB or RGBA
   * for each.
   */
  setPoints(points: ArrayLike<number> | readonly Vector3Like[] | BufferGeometryLike, colors?: ArrayLike<number>): this {
    const where = "Points.setPoints";
    alive(this);
    const given =
      "attributes" in check.record(where, "points", points) ? pointsOf(where, points as BufferGeometryLike) : undefined;
    const data: GeometryData = { mode: "points", positions: readPoints(where, given?.positions ?? points) };
    const count = check.integer(where, "the number of points", data.positions.length / 3, 0, MOST_POINTS);
    colors ??= given?.colors;
    if (colors) data.colors = readColors(where, colors, count);
    const geometry = new NativeRef(world.createGeometry(data));
    this.#geometry?.release();
    this.#geometry = geometry;
    this.#hasAlpha = colors?.length === 4 * count;
    this[APPLY]();
    return this;
  }

  /** @internal */
  protected override get [NAMES]() {
    return TINT_NAMES;
  }

  /** @internal */
  protected override get [SHOW](): Show {
    return showPoints(this.#geometry, this.#hasAlpha);
  }

  /** @internal */
  protected override [RELEASE](): void {
    this.#geometry?.release();
    super[RELEASE]();
  }

  #set(index: number, value: number): void {
    this.#settings.set(index, value);
    mark(this[SLOT], MOVED);
  }
}
