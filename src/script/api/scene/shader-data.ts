import { Vector4 } from "three/src/math/Vector4.js";
import { finite, wrongType } from "../core/checks.js";
import { world } from "../core/engine.js";
import { alive, HANDLE } from "../core/engine-object.js";
import { liveClass } from "../core/live.js";
import type { TreeNode } from "./tree-node.js";

/** A three `Vector4` whose numbers also go by index. */
export type ShaderData = Vector4 & Record<0 | 1 | 2 | 3, number>;

/** Four numbers, as an array or a vector. */
export type ShaderDataLike = ArrayLike<number> | { x: number; y: number; z: number; w: number };

const WHERE = "Object3D.shaderData";
const KEYS = ["x", "y", "z", "w"] as const;
const liveData = liveClass(Vector4, [...KEYS], ["0", "1", "2", "3"]);

/** An object's numbers for hooks. Only an object that uses them has them. */
export class ShaderNumbers {
  readonly live: ShaderData;
  #numbers = [0, 0, 0, 0];

  constructor(private readonly owner: TreeNode) {
    this.live = liveData({
      name: WHERE,
      get: (index) => this.#numbers[index],
      set: (index, value) => this.#send(this.#numbers.map((old, i) => (i === index ? value : old))),
    }) as ShaderData;
  }

  copy(value: ShaderDataLike): void {
    const isFour = typeof value === "object" && value !== null && ("w" in value || value.length === 4);
    if (!isFour) throw wrongType(WHERE, "the value", "four numbers, or a vector with x, y, z and w", value);
    this.#send(KEYS.map((key, i) => finite(WHERE, key, "w" in value ? value[key] : value[i])));
  }

  #send(numbers: number[]): void {
    world.setShaderData(alive(this.owner)[HANDLE], numbers);
    this.#numbers = numbers;
  }
}
