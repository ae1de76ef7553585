import type { Handle } from "../../../common/addon/world.js";
import type { Playhead } from "./playhead.js";

// What the addon is to blend, as rows of numbers: Step in native/animation/step.h.

export const WHOLE_MODEL = -1;
export const NO_FADE = -1;

/** How a step lies among the others. */
export interface Placing {
  readonly layer: number;
  /** A node's index, or WHOLE_MODEL. */
  readonly mask: number;
  readonly additive: boolean;
}

const ROW = 10;

export let steps = new Float64Array(8 * ROW);

export function writeStep(
  index: number,
  clip: Handle,
  playhead: Playhead,
  weight: number,
  placing: Placing,
  group: number,
  fade: number,
): void {
  const at = index * ROW;
  if (at === steps.length) {
    const old = steps;
    (steps = new Float64Array(2 * at)).set(old);
  }
  steps[at] = clip;
  steps[at + 1] = playhead.time;
  steps[at + 2] = weight;
  steps[at + 3] = placing.layer;
  steps[at + 4] = group;
  steps[at + 5] = fade;
  steps[at + 6] = placing.mask;
  steps[at + 7] = placing.additive ? 1 : 0;
  steps[at + 8] = playhead.timeBefore;
  steps[at + 9] = playhead.laps;
}
