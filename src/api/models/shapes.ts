import type { NativeWorld } from "../../addon/world.js";
import { world } from "../core/engine.js";
import { NativeRef } from "../core/native-ref.js";

/** Shapes with up to this many cells are kept for the next model; the addon shares the larger ones while in use. */
const KEPT_CELLS = 64 * 32;
const KEPT_SHAPES = 32;

const kept = new Map<string, NativeRef>();

/** A shape of unit size, which the caller releases. */
export function unitShape(name: Parameters<NativeWorld["createShape"]>[0], across?: number, down = 2): NativeRef {
  const key = across === undefined ? name : `${name} ${across} ${down}`;
  const known = kept.get(key);
  if (known) return known.retain();
  const shape = new NativeRef(world.createShape(name, across, down));
  if ((across ?? 0) * down <= KEPT_CELLS && kept.size < KEPT_SHAPES) kept.set(key, shape.retain());
  return shape;
}
