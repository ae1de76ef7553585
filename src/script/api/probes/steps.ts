import { clearTimeout, setTimeout } from "node:timers";
import type { Handle } from "../../../common/addon/world.js";
import { requirePart } from "../../../common/disk/parts.js";
import { integer } from "../core/checks.js";
import { frameNumber, isOpen, prepareToDraw, world } from "../core/engine.js";
import { HANDLE } from "../core/engine-object.js";
import { naming } from "../core/naming.js";
import { NativeRef } from "../core/native-ref.js";
import type { Scene } from "../scene/scene.js";

/** As in Three.V8. */
const PATHS_A_STEP = 2 ** 17;
const IDLE_MS = 2000;

export const checkDirections = (where: string, value: unknown) => integer(where, "directions", value, 1, 65536);

/** How many probes or texels one step does. */
export function countInStep(total: number, first: number, directions: number): number {
  return Math.max(Math.min(total - first, Math.floor(PATHS_A_STEP / directions)), 0);
}

/** It is kept for a while, since the next copy takes its meshes' ray trees from it. */
let last: { copy: NativeRef; key: string; timer: NodeJS.Timeout } | undefined;

function forgetCopy(): void {
  clearTimeout(last?.timer);
  if (isOpen) last?.copy.release();
  last = undefined;
}

/** The scene as it is now, until the next call. With `mayBeOld`, as it was earlier in this frame will do. */
export function copyForStep(where: string, scene: Scene, origin: Float64Array, mayBeOld = false): Handle {
  const key = `${frameNumber} ${scene[HANDLE]} ${origin}`;
  if (mayBeOld && last?.key === key) return last.copy.handle;
  requirePart("rays");
  prepareToDraw();
  const copy = new NativeRef(naming(where, () => world.copyScene(scene[HANDLE], origin)));
  forgetCopy();
  last = { copy, key, timer: setTimeout(forgetCopy, IDLE_MS).unref() };
  return copy.handle;
}
