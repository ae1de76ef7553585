import { Vector3 } from "three/src/math/Vector3.js";
import * as check from "../core/checks.js";
import { warnOnce, world } from "../core/engine.js";
import { alive, EngineObject, RELEASE } from "../core/engine-object.js";
import { NativeRef } from "../core/native-ref.js";
import { fillVector, readVector, type Vector3Like } from "../core/vectors.js";
import { fileSource } from "../files/sources.js";

export const SAMPLES = Symbol("samples");
const FILL = Symbol("fill");

const MAX_SIDE = 2048;
const MAX_VOXELS = 2 ** 28;
/** Keeps the positions and normals of its surface well within floats. */
const SPACINGS = [1e-12, 1e12] as const;

interface Layout {
  size: readonly number[];
  spacing: readonly number[];
  bytesPerPixel: number;
}

/** A box of samples, such as a CT scan, which `volumeDataLoader` makes. A new one is empty. */
export class VolumeData extends EngineObject {
  #layout: Layout = { size: [0, 0, 0], spacing: [1, 1, 1], bytesPerPixel: 1 };
  #samples: NativeRef | undefined;

  /** In voxels, along x. */
  get width(): number {
    return alive(this).#layout.size[0];
  }

  /** In voxels, along y. */
  get height(): number {
    return alive(this).#layout.size[1];
  }

  /** In voxels, along z. */
  get depth(): number {
    return alive(this).#layout.size[2];
  }

  /** A copy of the size of a voxel. */
  get spacing(): Vector3 {
    return new Vector3().fromArray(alive(this).#layout.spacing);
  }
  /** Fills `out` with `spacing`, and returns it. */
  getSpacing<T extends Vector3Like>(out: T): T {
    return fillVector("VolumeData.getSpacing", out, this.spacing);
  }

  /** The bytes of a sample: 1 or 2. */
  get bytesPerPixel(): number {
    return alive(this).#layout.bytesPerPixel;
  }

  /** @internal */
  [FILL](bytes: Uint8Array, layout: Layout): this {
    const [x, y, z] = layout.size;
    this.#samples = new NativeRef(world.createVolume(bytes, x, y, z, [...layout.spacing], layout.bytesPerPixel));
    this.#layout = layout;
    return this;
  }

  /** @internal */
  get [SAMPLES](): NativeRef {
    const samples = alive(this).#samples;
    if (!samples) throw new Error("this VolumeData is empty");
    return samples;
  }

  /** @internal */
  protected override [RELEASE](): void {
    this.#samples?.release();
  }
}

/** Loads volumes. */
export const volumeDataLoader = {
  /**
   * Loads a file of nothing but unsigned samples, with x changing fastest and z slowest. `spacing` is the size of a voxel.
   * Of two bytes, the low one comes first.
   */
  loadRawVolumeFile(
    path: string,
    width: number,
    height: number,
    depth: number,
    spacing: Vector3Like,
    bytesPerPixel = 1,
  ): VolumeData {
    const where = "volumeDataLoader.loadRawVolumeFile";
    const size = Object.entries({ width, height, depth }).map(([name, side]) =>
      check.integer(where, name, side, 1, MAX_SIDE),
    );
    const voxels = width * height * depth;
    if (voxels > MAX_VOXELS) throw check.outOfRange(where, "the number of voxels", `${MAX_VOXELS} or fewer`, voxels);
    const sides = readVector(where, "spacing", spacing).toArray();
    sides.forEach((side, i) => check.between(where, `spacing.${"xyz"[i]}`, side, ...SPACINGS));
    const needed = voxels * check.integer(where, "bytesPerPixel", bytesPerPixel, 1, 2);
    const { name, bytes } = fileSource(where, "path", path);
    const mismatch = `it has ${bytes.length} bytes, and ${size.join("×")} voxels of ${8 * bytesPerPixel} bits take ${needed}`;
    if (bytes.length < needed) throw new Error(`Cannot load ${name}: ${mismatch}`);
    if (bytes.length > needed) warnOnce(`${name}: ${mismatch}; the rest is left out`);
    return new VolumeData()[FILL](bytes.subarray(0, needed), { size, spacing: sides, bytesPerPixel });
  },
};
