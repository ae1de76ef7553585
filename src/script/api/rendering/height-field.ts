import { Buffer } from "node:buffer";
import type { Vector3 } from "three/src/math/Vector3.js";
import { finite, integer, outOfRange, string } from "../core/checks.js";
import { host } from "../core/engine.js";
import { alive, EngineObject, RELEASE } from "../core/engine-object.js";
import { readVector, type Vector3Like } from "../core/vectors.js";
import { saveFile } from "../files/paths.js";
import type { Triangles } from "../scene/shape.js";

export const COVER = Symbol("cover");

const MOST_SIDE = 8192;
const HEADER_BYTES = 36;
/** A cell on the edge between two triangles must not miss both. */
const EDGE = 1e-7;

/** @internal */
export function checkField(where: string, min: unknown, max: unknown, width: unknown, height: unknown) {
  const [low, high] = [readVector(where, "min", min).clone(), readVector(where, "max", max).clone()];
  for (const axis of ["x", "y", "z"] as const) {
    const extent = finite(where, `max.${axis} - min.${axis}`, high[axis] - low[axis]);
    if (axis === "y" ? extent < 0 : extent <= 0)
      throw outOfRange(where, `max.${axis}`, `beyond min.${axis}`, high[axis]);
  }
  return [
    low,
    high,
    integer(where, "width", width, 1, MOST_SIDE),
    integer(where, "height", height, 1, MOST_SIDE),
  ] as const;
}

/** The height of the topmost surface over each cell of a grid, which `renderer.createHeight` measures. */
export class HeightField extends EngineObject {
  readonly #min: Vector3;
  readonly #max: Vector3;
  readonly #width: number;
  readonly #height: number;
  /** From 0 at the box's floor to 1 at its top. Rows run along x, and follow each other along z. */
  #shares: Float32Array;

  /** Makes a flat one, at the floor of a box in the world. It has `width` cells along x and `height` along z, up to 8192. */
  constructor(min: Vector3Like, max: Vector3Like, width: number, height: number) {
    super();
    [this.#min, this.#max, this.#width, this.#height] = checkField("new HeightField", min, max, width, height);
    this.#shares = new Float32Array(width * height);
  }

  /** The world's y at a place, blended between the centres of the cells. Outside the box it is that of the edge. */
  getHeight(x: number, z: number): number {
    const where = "HeightField.getHeight";
    const [width, height] = [alive(this).#width, this.#height];
    const column = Math.min(Math.max(this.#columnOf(finite(where, "x", x)), 0), width - 1);
    const row = Math.min(Math.max(this.#rowOf(finite(where, "z", z)), 0), height - 1);
    const between = (at: number, valueAt: (index: number) => number) =>
      valueAt(Math.floor(at)) * (1 - (at % 1)) + valueAt(Math.ceil(at)) * (at % 1);
    const share = between(row, (j) => between(column, (i) => this.#shares[j * width + i]));
    return this.#min.y + share * (this.#max.y - this.#min.y);
  }

  /** Saves it as Three.V8 does: its box and size, and then a grey JPEG. */
  saveFile(path: string): true {
    const pixels = new Uint32Array(alive(this).#shares.length);
    string("HeightField.saveFile", "path", path);
    this.#shares.forEach((share, i) => (pixels[i] = 0xff000000 + 0x010101 * Math.round(255 * share)));
    const jpeg = host.addon.encodeImage(new Uint8Array(pixels.buffer), this.#width, this.#height, "jpeg");
    const header = Buffer.alloc(HEADER_BYTES);
    [...this.#min, ...this.#max].forEach((value, i) => header.writeFloatLE(value, 4 * i));
    [this.#width, this.#height, jpeg.length].forEach((value, i) => header.writeInt32LE(value, 24 + 4 * i));
    saveFile(path, Buffer.concat([header, jpeg]));
    return true;
  }

  /** @internal Raises the cells to the triangles over them. What lies above the box does not count. */
  [COVER]({ positions, indices }: Triangles): this {
    const [floor, top] = [this.#min.y, this.#max.y];
    if (floor === top) return this;
    // The positions are floats, and a box is often a scene's very bounds.
    const mostShare = 1 + (1e-6 * Math.max(Math.abs(floor), Math.abs(top))) / (top - floor);
    const corner = (at: number) => [
      this.#columnOf(positions[3 * indices[at]]),
      this.#rowOf(positions[3 * indices[at] + 2]),
      (positions[3 * indices[at] + 1] - floor) / (top - floor),
    ];
    for (let at = 0; at < indices.length; at += 3) this.#raise(corner(at), corner(at + 1), corner(at + 2), mostShare);
    return this;
  }

  /** @internal */
  protected override [RELEASE](): void {
    this.#shares = new Float32Array(0);
  }

  /** Whole at the centre of a cell, as is `#rowOf`. */
  #columnOf(x: number): number {
    return ((x - this.#min.x) / (this.#max.x - this.#min.x)) * this.#width - 0.5;
  }

  #rowOf(z: number): number {
    return ((z - this.#min.z) / (this.#max.z - this.#min.z)) * this.#height - 0.5;
  }

  /** Each corner is a column, a row and a share. */
  #raise([ax, ay, ah]: number[], [bx, by, bh]: number[], [cx, cy, ch]: number[], mostShare: number): void {
    const area = (bx - ax) * (cy - ay) - (cx - ax) * (by - ay);
    if (area === 0 || !Number.isFinite(area)) return;
    const left = Math.max(Math.ceil(Math.min(ax, bx, cx)), 0);
    const right = Math.min(Math.max(ax, bx, cx), this.#width - 1);
    const lastRow = Math.min(Math.max(ay, by, cy), this.#height - 1);
    for (let row = Math.max(Math.ceil(Math.min(ay, by, cy)), 0); row <= lastRow; row++) {
      for (let column = left; column <= right; column++) {
        const toB = ((column - ax) * (cy - ay) - (cx - ax) * (row - ay)) / area;
        const toC = ((bx - ax) * (row - ay) - (column - ax) * (by - ay)) / area;
        if (toB < -EDGE || toC < -EDGE || toB + toC > 1 + EDGE) continue;
        const share = ah + toB * (bh - ah) + toC * (ch - ah);
        const cell = row * this.#width + column;
        if (share <= mostShare && share > this.#shares[cell]) this.#shares[cell] = Math.min(share, 1);
      }
    }
  }
}
