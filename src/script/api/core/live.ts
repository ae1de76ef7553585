import { Color } from "three/src/math/Color.js";
import { Vector3 } from "three/src/math/Vector3.js";
import { finite } from "./checks.js";
import { readRgb, type Vector3Like } from "./vectors.js";

/** Numbers that the engine keeps somewhere else. */
export interface Cells {
  /** What errors call them, such as "Object3D.position". */
  readonly name: string;
  get(index: number): number;
  set(index: number, value: number): void;
}

/** A three `Color` that is also a vector. Changing it changes the object that it belongs to. */
export type LiveColor = Color & Vector3Like;

const CELLS = Symbol("cells");

/**
 * Gives a maker of three.js math objects whose fields are cells. `shown` are own properties, as in three.js, so that
 * spreading and JSON see them; `hidden` are other names for the same cells.
 */
export function liveClass<T extends object>(type: { prototype: T }, shown: string[], hidden: string[] = []) {
  const accessors = (keys: string[], enumerable: boolean): PropertyDescriptorMap =>
    Object.fromEntries(
      keys.map((key, index) => [
        key,
        {
          enumerable,
          get(this: { [CELLS]: Cells }) {
            return this[CELLS].get(index);
          },
          set(this: { [CELLS]: Cells }, value: unknown) {
            this[CELLS].set(index, finite(this[CELLS].name, key.replace("_", ""), value));
          },
        },
      ]),
    );
  const prototype: object = Object.create(type.prototype, accessors(hidden, false));
  const own = accessors(shown, true);
  return (cells: Cells): T => Object.defineProperties(Object.create(prototype, { [CELLS]: { value: cells } }), own);
}

export const liveVector = liveClass(Vector3, ["x", "y", "z"]);

/** three's `Color`, which reads and refuses what our setters do. */
class CheckedColor extends Color {
  declare readonly [CELLS]: Cells;

  override set(...args: unknown[]): this {
    const { x, y, z } = readRgb(`${this[CELLS].name}.set`, args[0], args[1], args[2]);
    return Object.assign(this, { x, y, z });
  }

  override setStyle(style: string, colorSpace?: string): this {
    return colorSpace === undefined ? this.set(style) : super.setStyle(style, colorSpace);
  }
}
// So that `clone` makes a plain colour.
CheckedColor.prototype.constructor = Color;

const makeColor = liveClass(CheckedColor, ["x", "y", "z"], ["r", "g", "b"]);

/** No channel goes below 0. */
export function liveColor(cells: Cells): LiveColor {
  const clamped: Cells = {
    name: cells.name,
    get: (index) => cells.get(index),
    set: (index, value) => cells.set(index, Math.max(value, 0)),
  };
  return Object.defineProperty(makeColor(clamped), "isColor", { value: true }) as Color as LiveColor;
}

/** An array of a fixed length whose elements are cells. */
export function liveList(length: number, cells: Cells): number[] {
  const list: number[] = [];
  for (let index = 0; index < length; index++) {
    Object.defineProperty(list, index, {
      enumerable: true,
      get: () => cells.get(index),
      set: (value: unknown) => cells.set(index, finite(cells.name, `element ${index}`, value)),
    });
  }
  return Object.freeze(list) as number[];
}
