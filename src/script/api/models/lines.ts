import type { GeometryData } from "../../../common/addon/descriptors.js";
import { oneOf } from "../core/checks.js";
import { world } from "../core/engine.js";
import { alive, HANDLE, RELEASE } from "../core/engine-object.js";
import { NativeRef } from "../core/native-ref.js";
import type { Vector3Like } from "../core/vectors.js";
import { PLAIN_LOOK } from "../materials/look.js";
import { readColors, readPoints } from "./geometry-input.js";
import { type Show, showMesh } from "./node-dresser.js";
import { APPLY, NAMES, SHOW, TAKES_HOOKS, TintedObject, tintNames } from "./tinted-object.js";

/** "strip" joins each point to the next, "loop" also the last to the first, and "segments" joins them in pairs. */
export type LinesMode = "strip" | "loop" | "segments";

const TINT_NAMES = tintNames("Lines");
const LINES_LOOK = PLAIN_LOOK.with({ unlit: true });

function joins(count: number, closed: boolean): Uint32Array {
  const lines = count < 2 ? 0 : closed && count > 2 ? count : count - 1;
  return new Uint32Array(2 * lines).map((_, i) => Math.ceil(i / 2) % count);
}

/** Unlit lines, one pixel wide. Rays pass through them, and they cast no shadow unless `castShadow` is set. */
export class Lines extends TintedObject {
  readonly #mode: LinesMode;
  #geometry: NativeRef | undefined;
  #hasAlpha = false;

  /** It shows nothing until it has points. */
  constructor(mode: LinesMode = "strip") {
    oneOf("new Lines", "mode", mode, ["strip", "loop", "segments"]);
    super(LINES_LOOK);
    this.#mode = mode;
    this.castShadow = false;
    world.makeSimpleModel(this[HANDLE]);
  }

  /** How it joins its points. */
  get mode(): LinesMode {
    return alive(this).#mode;
  }

  /** Takes a copy of the points, as vectors or three numbers each, and of linear RGB or RGBA for each. */
  setPoints(positions: ArrayLike<number> | readonly Vector3Like[], colors?: ArrayLike<number>): this {
    const where = "Lines.setPoints";
    const data: GeometryData = { mode: "lines", positions: readPoints(where, positions) };
    const count = data.positions.length / 3;
    if (colors) data.colors = readColors(where, colors, count);
    if (this.mode !== "segments") data.indices = joins(count, this.mode === "loop");
    else if (count % 2 !== 0) throw new RangeError(`${where}: segments need an even number of points, not ${count}`);
    const geometry = new NativeRef(world.createGeometry(data));
    this.#geometry?.release();
    this.#geometry = geometry;
    this.#hasAlpha = colors?.length === 4 * count;
    this[APPLY]();
    return this;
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
  protected override get [SHOW](): Show {
    return showMesh(this.#geometry, [1, 1, 1], this.#hasAlpha);
  }

  /** @internal */
  protected override [RELEASE](): void {
    this.#geometry?.release();
    super[RELEASE]();
  }
}
