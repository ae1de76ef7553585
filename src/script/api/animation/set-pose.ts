import type { Handle } from "../../../common/addon/world.js";
import { world } from "../core/engine.js";
import { CHANNELS } from "./clip.js";
import type { FrameEntry } from "./frame.js";
import type { Rig } from "./rig.js";

const PATHS = CHANNELS.map(({ path }) => path);

/** Hands a frame to the addon in one call. */
export function setPose(model: Handle, rig: Rig, entries: readonly FrameEntry[]): void {
  const targets: number[] = [];
  const values: number[] = [];
  rig.match(entries, ({ path, value }, node) => {
    targets.push(node, PATHS.indexOf(path), value.length);
    for (const number of value) values.push(number);
  });
  world.setPose(model, new Uint32Array(targets), new Float32Array(values));
}
