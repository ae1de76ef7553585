import { type ModelPose, NODE_LAYOUT } from "../animation/model-pose.js";
import { outOfRange } from "../core/checks.js";
import { world } from "../core/engine.js";
import { liveList } from "../core/live.js";
import {
  FLAGS,
  flags,
  POSITION,
  QUATERNION,
  SCALE,
  SCRIPT_FLAGS,
  TRANSFORM_ROW,
  transforms,
} from "../scene/node-store.js";
import type { ModelTemplate } from "./model-template.js";

interface Owner {
  readonly pose: ModelPose;
  readonly template: ModelTemplate;
}

const numbersFor = ({ template }: Owner, node: number) =>
  new Float32Array(NODE_LAYOUT.weights + template.outline.nodes[node].weights.length);

export function readFlags(owner: Owner, node: number): number {
  return world.readModelNode(owner.pose.model, node, numbersFor(owner, node));
}

/** Keeps the row of a `ModelNode` and the node in its model's pose the same. */
export class NodeRow {
  /** As the addon has them. */
  readonly #numbers: Float32Array;
  /** As the script wrote them, wherever the addon still has that. */
  readonly #weights: Float64Array;
  readonly #pose: ModelPose;
  #version = -1;

  constructor(
    owner: Owner,
    private readonly node: number,
    private readonly slot: number,
  ) {
    this.#pose = owner.pose;
    this.#numbers = numbersFor(owner, node);
    this.#weights = new Float64Array(this.#numbers.length - NODE_LAYOUT.weights);
  }

  /** Takes in the pose, if that may have changed. */
  pull(): void {
    const { slot } = this;
    if (this.#version === this.#pose.version) return;
    this.#version = this.#pose.version;
    const numbers = this.#numbers;
    flags[slot] = (flags[slot] & ~SCRIPT_FLAGS) | world.readModelNode(this.#pose.model, this.node, numbers);
    numbers.forEach((number, i) => {
      const [doubles, at] =
        i < TRANSFORM_ROW ? [transforms, slot * TRANSFORM_ROW + i] : [this.#weights, i - TRANSFORM_ROW];
      if (Math.fround(doubles[at]) !== number) doubles[at] = number;
    });
  }

  /** Hands on a write to the row: at POSITION, QUATERNION or SCALE, or to its FLAGS. */
  push(part: number): void {
    const { slot, node } = this;
    if (part === FLAGS) return world.setModelNodeFlags(this.#pose.model, node, flags[slot] & SCRIPT_FLAGS);
    const start = slot * TRANSFORM_ROW + part;
    const value = new Float32Array(transforms.subarray(start, start + (part === QUATERNION ? 4 : 3)));
    this.#pose.write(node, part === POSITION ? "translation" : part === SCALE ? "scale" : "rotation", value);
  }

  setWeights(weights: ArrayLike<number>, first = 0): void {
    const count = this.#weights.length;
    if (first + weights.length > count) {
      throw outOfRange(
        "ModelNode.morphWeights",
        "the length",
        `no more than its ${count} morph targets`,
        weights.length,
      );
    }
    this.pull();
    this.#weights.set(weights, first);
    this.#pose.write(this.node, "weights", new Float32Array(this.#weights));
  }

  /** `check` throws once the node is gone. */
  liveWeights(check: () => void): number[] {
    return liveList(this.#weights.length, {
      name: "ModelNode.morphWeights",
      get: (index) => (check(), this.pull(), this.#weights[index]),
      set: (index, value) => (check(), this.setWeights([value], index)),
    });
  }
}
