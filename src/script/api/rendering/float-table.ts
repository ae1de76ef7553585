import { isFloat32Array } from "node:util/types";
import * as check from "../core/checks.js";
import { world } from "../core/engine.js";
import { ADOPT, Resource } from "../core/resource.js";

const MAX_SIDE = 4096;

/** Numbers for a `sampler2D` of a `ShaderPass`, which reads them just as they are given. */
export class FloatTable extends Resource {
  /** Copies `values`: four to a texel, row by row from texel (0, 0). It may be up to 4096 texels each way. */
  constructor(width: number, height: number, values: Float32Array) {
    super();
    const where = "new FloatTable";
    const length =
      4 * check.integer(where, "width", width, 1, MAX_SIDE) * check.integer(where, "height", height, 1, MAX_SIDE);
    if (!isFloat32Array(values)) throw check.wrongType(where, "values", "a Float32Array", values);
    if (values.length !== length) throw check.outOfRange(where, "the length of values", String(length), values.length);
    this[ADOPT](world.createFloatTable(width, height, values));
  }
}
