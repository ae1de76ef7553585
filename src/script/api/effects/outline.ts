import type { Color } from "three/src/math/Color.js";
import * as check from "../core/checks.js";
import { alive, RELEASE } from "../core/engine-object.js";
import { ObjectMask, readObjects } from "../rendering/object-mask.js";
import type { Object3D } from "../scene/object3d.js";
import type { ColorLike } from "../core/vectors.js";
import { IS_IDLE, ShaderPass } from "../rendering/shader-pass.js";
import {
  change,
  color,
  type EffectOptions,
  firstValues,
  type Settings,
  shaderFile,
  startsEnabled,
  within,
} from "./effect.js";

/** The first values of the properties of an `Outline`. */
export interface OutlineOptions extends EffectOptions {
  objects?: Object3D[];
  color?: ColorLike;
  opacity?: number;
  thickness?: number;
  throughWalls?: boolean;
}

const SETTINGS: Settings = {
  color: [0xffffff, color],
  opacity: [1, within(0, 1)],
  thickness: [2, within(0, 32)],
  throughWalls: [false, check.boolean],
};

/** Draws a line around objects, as they are posed. */
export class Outline extends ShaderPass {
  readonly #mask: ObjectMask;
  readonly #rows: ShaderPass;

  constructor(options: OutlineOptions = {}) {
    const values = firstValues("Outline", SETTINGS, options, ["objects"]);
    const { throughWalls, ...look } = values;
    const mask = new ObjectMask(readObjects("new Outline", "objects", options.objects ?? []));
    const rows = new ShaderPass(shaderFile("outline_rows"), { mask, throughWalls, thickness: look.thickness });
    super(shaderFile("outline"), { ...look, mask, rows });
    this.#mask = mask;
    this.#rows = rows;
    this.enabled = startsEnabled("Outline", options);
  }

  /** White by default. One brighter than white glows, if a `Bloom` follows. */
  get color(): Color {
    return this.uniforms.color as Color;
  }
  set color(value: ColorLike) {
    change("Outline.color", SETTINGS, value, this);
  }

  /** From 0 to the default of 1. */
  get opacity(): number {
    return this.uniforms.opacity as number;
  }
  set opacity(value: number) {
    change("Outline.opacity", SETTINGS, value, this);
  }

  /** In the destination's units, up to 32. Default 2. */
  get thickness(): number {
    return this.uniforms.thickness as number;
  }
  set thickness(value: number) {
    change("Outline.thickness", SETTINGS, value, this, this.#rows);
  }

  /** Whether hidden parts get a line too. False by default. */
  get throughWalls(): boolean {
    return alive(this).#rows.uniforms.throughWalls as boolean;
  }
  set throughWalls(value: boolean) {
    change("Outline.throughWalls", SETTINGS, value, alive(this).#rows);
  }

  /** Models, nodes or groups, each with all that is under it. It may be changed in place. */
  get objects(): Object3D[] {
    return alive(this).#mask.objects;
  }
  set objects(objects: Object3D[]) {
    alive(this).#mask.objects = readObjects("Outline.objects", "the value", objects);
  }

  /** @internal */
  override get [IS_IDLE](): boolean {
    return this.objects.length === 0;
  }

  /** @internal */
  protected override [RELEASE](): void {
    this.#rows.dispose();
    super[RELEASE]();
  }
}
