import type { Handle, NativeWorld } from "../../../common/addon/world.js";
import { world } from "../core/engine.js";
import { NativeRef } from "../core/native-ref.js";
import { cylinder } from "./cylinder.js";

/** Shapes with up to this many cells are kept for the next model; the addon shares the larger ones while in use. */
const KEPT_CELLS = 64 * 32;
const KEPT_SHAPES = 32;

const kept = new Map<string, NativeRef>();

function shared(key: string, cells: number, create: () => Handle): NativeRef {
  const known = kept.get(key);
  if (known) return known.retain();
  const shape = new NativeRef(create());
  if (cells > KEPT_CELLS) return shape;
  if (kept.size === KEPT_SHAPES) {
    const [[oldestKey, oldest]] = kept;
    oldest.release();
    kept.delete(oldestKey);
  }
  kept.set(key, shape.retain());
  return shape;
}

/** A shape of unit size, which the caller releases. */
export function unitShape(name: Parameters<NativeWorld["createShape"]>[0], across?: number, down = 2): NativeRef {
  const key = across === undefined ? name : `${name} ${across} ${down}`;
  return shared(key, (across ?? 0) * down, () => world.createShape(name, across, down));
}

/** As `unitShape`. The larger radius is 1. */
export function unitCylinder(top: number, bottom: number, segments: number): NativeRef {
  const key = `cylinder ${top} ${bottom} ${segments}`;
  return shared(key, 3 * segments, () => world.createGeometry(cylinder(top, bottom, segments)));
}
