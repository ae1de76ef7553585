import { Vector2 } from "three/src/math/Vector2.js";
import { amount, between, record } from "../core/checks.js";
import { alive, classOf, type EngineObject } from "../core/engine-object.js";
import { liveClass } from "../core/live.js";

/** Any object with these will do. */
export interface Vector2Like {
  x: number;
  y: number;
}

/** Beyond this, Skia's floats no longer tell one pixel from the next. */
export const MAX_UNITS = 1e7;

const coordinate = (where: string, name: string, value: unknown) => between(where, name, value, -MAX_UNITS, MAX_UNITS);

/** Checks a size in units, and clamps it. */
export const extent = (where: string, name: string, value: unknown) => amount(where, name, value, MAX_UNITS);

const liveVector2 = liveClass(Vector2, ["x", "y"]);

/** The two numbers behind a vector property `foo`, with its `getFoo` and `setFoo`. */
export class Pair {
  #live: Vector2 | undefined;

  constructor(
    private readonly owner: EngineObject,
    private readonly name: string,
    public x: number,
    public y: number,
    private readonly onChange: () => void,
    private readonly check = coordinate,
  ) {}

  /** The property's value, which writes through. */
  get live(): Vector2 {
    alive(this.owner);
    return (this.#live ??= liveVector2({
      name: this.#where(),
      get: (index) => (index === 0 ? this.x : this.y),
      set: (index, value) => this.assign(index === 0 ? { x: value, y: this.y } : { x: this.x, y: value }),
    }));
  }

  /** The property's setter. */
  assign(vector: Vector2Like): void {
    this.#write(this.#where(), record(this.#where(), "the value", vector));
  }

  /** `setFoo`. */
  set(x: number | Vector2Like, y?: number): void {
    this.#write(this.#where("set"), typeof x === "object" && x !== null ? x : { x, y });
  }

  /** `getFoo`. */
  fill<T extends Vector2Like>(out: T): T {
    alive(this.owner);
    return Object.assign(record(this.#where("get"), "out", out), { x: this.x, y: this.y });
  }

  /** Takes numbers that need no check. */
  move(x: number, y: number): void {
    if (x === this.x && y === this.y) return;
    this.x = x;
    this.y = y;
    this.onChange();
  }

  #write(where: string, { x, y }: { x: unknown; y: unknown }): void {
    alive(this.owner);
    this.move(this.check(where, "x", x), this.check(where, "y", y));
  }

  #where(verb?: string): string {
    const { name } = this;
    return `${classOf(this.owner)}.${verb ? verb + name[0].toUpperCase() + name.slice(1) : name}`;
  }
}
