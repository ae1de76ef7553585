import { amount, instance } from "../core/checks.js";
import { world } from "../core/engine.js";
import { alive, HANDLE, RELEASE } from "../core/engine-object.js";
import { naming } from "../core/naming.js";
import { NativeRef } from "../core/native-ref.js";
import { PLAIN_LOOK } from "../materials/look.js";
import { type Tint, writeTint } from "../materials/tint.js";
import { type Show, showMesh, type TintWriter } from "../models/node-dresser.js";
import {
  APPLY,
  NAMES,
  READ_TINT,
  readSurface,
  SET_AMOUNT,
  SHOW,
  TAKES_HOOKS,
  TINT_WRITER,
  TintedObject,
  tintNames,
} from "../models/tinted-object.js";
import { METALNESS, ROUGHNESS } from "../scene/node-store.js";
import { SAMPLES, VolumeData } from "./volume-data.js";

const TINT_NAMES = tintNames("VolumeIsosurfaceModel");
const DEFAULT_ISOVALUE = 0.4;

const surfaceOf = (where: string, samples: NativeRef, isovalue: number) =>
  new NativeRef(naming(where, () => world.createIsosurface(samples.handle, isovalue)));

/** The surface around the samples of a volume that are above `isovalue`. The volume's box lies around its origin. */
export class VolumeIsosurfaceModel extends TintedObject {
  readonly #samples: NativeRef;
  #isovalue = DEFAULT_ISOVALUE;
  #geometry: NativeRef;

  /** The data may be disposed afterwards. */
  constructor(data: VolumeData) {
    const where = "new VolumeIsosurfaceModel";
    const samples = instance(where, "data", data, VolumeData)[SAMPLES];
    const geometry = surfaceOf(where, samples, DEFAULT_ISOVALUE);
    super(PLAIN_LOOK);
    this.#samples = samples.retain();
    this.#geometry = geometry;
    world.makeSimpleModel(this[HANDLE]);
    this[APPLY]();
  }

  /** From 0 to 1, as a share of the most that a sample can hold. A change makes the surface anew. Default 0.4. */
  get isovalue(): number {
    return alive(this).#isovalue;
  }
  set isovalue(value: number) {
    const where = "VolumeIsosurfaceModel.isovalue";
    const isovalue = amount(where, "the value", value, 1);
    if (isovalue === this.isovalue) return;
    const old = this.#geometry;
    this.#geometry = surfaceOf(where, this.#samples, isovalue);
    this.#isovalue = isovalue;
    this[APPLY]();
    old.release();
  }

  /** From 0 for paint or plastic to 1 for bare metal. Default 0. */
  get metalness(): number {
    return readSurface(this, METALNESS);
  }
  set metalness(value: number) {
    this[SET_AMOUNT]("metalness", METALNESS, amount("VolumeIsosurfaceModel.metalness", "the value", value, 1));
  }

  /** From 0 for a mirror to 1 for matte. Default 1. */
  get roughness(): number {
    return readSurface(this, ROUGHNESS);
  }
  set roughness(value: number) {
    this[SET_AMOUNT]("roughness", ROUGHNESS, amount("VolumeIsosurfaceModel.roughness", "the value", value, 1));
  }

  /** @internal */
  protected override get [TAKES_HOOKS](): boolean {
    return true;
  }

  /** @internal */
  protected override get [NAMES]() {
    return TINT_NAMES;
  }

  /** @internal */
  protected override [READ_TINT](): Tint {
    return { ...super[READ_TINT](), metalness: this.metalness, roughness: this.roughness };
  }

  /** @internal */
  protected override get [TINT_WRITER](): TintWriter {
    return writeTint;
  }

  /** @internal */
  protected override get [SHOW](): Show {
    return showMesh(this.#geometry, [1, 1, 1]);
  }

  /** @internal */
  protected override [RELEASE](): void {
    this.#geometry.release();
    this.#samples.release();
    super[RELEASE]();
  }
}
