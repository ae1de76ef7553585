import { type Handle, HANDLE_SLOTS } from "../../../common/addon/world.js";
import { isOpen, world } from "../core/engine.js";

// The arrays that both sides see, with a row for each object: SharedNodes in native/scene/node_graph.h. Moving an
// object writes here and calls nothing. They hold doubles so that a script reads back exactly what it wrote.

export const TRANSFORM_ROW = 10;
export const POSITION = 0;
export const QUATERNION = 3;
export const SCALE = 7;
/** In place of those three, where a change is to an object's flags. */
export const FLAGS = -1;

export const SURFACE_ROW = 9;
export const COLOR = 0;
export const OPACITY = 3;
export const METALNESS = 4;
export const ROUGHNESS = 5;
export const EMISSIVE = 6;

export const VISIBLE = 1;
export const CASTS_SHADOW = 2;
export const RECEIVES_SHADOW = 4;
export const SCRIPT_FLAGS = VISIBLE | CASTS_SHADOW | RECEIVES_SHADOW;
const LISTED = 8;
export const MOVED = 16;
export const SURFACE_CHANGED = 32;

const FIRST_CAPACITY = 1024;
const IDENTITY = new Float64Array([0, 0, 0, 0, 0, 0, 1, 1, 1, 1]);
const MATTE_WHITE = new Float64Array([1, 1, 1, 1, 0, 1, 0, 0, 0]);

export let transforms = new Float64Array(0);
export let surfaces = new Float64Array(0);
export let flags = new Uint8Array(0);
let changes = new Uint32Array(1);
let count = 0;

const destroyTasks = new Map<Handle, () => void>();
const forgotten = new FinalizationRegistry<Handle>((handle) => isOpen && destroyNode(handle));

function grown<T extends Float64Array | Uint32Array | Uint8Array>(old: T, length: number): T {
  const array = new (old.constructor as new (length: number) => T)(length);
  array.set(old);
  return array;
}

function grow(): void {
  if (count === HANDLE_SLOTS) throw new RangeError(`there cannot be more than ${HANDLE_SLOTS} objects at once`);
  const capacity = Math.max(FIRST_CAPACITY, 2 * count);
  const arrays = {
    transforms: grown(transforms, capacity * TRANSFORM_ROW),
    surfaces: grown(surfaces, capacity * SURFACE_ROW),
    flags: grown(flags, capacity),
    changes: grown(changes, capacity + 1),
  };
  world.shareNodes(arrays);
  ({ transforms, surfaces, flags, changes } = arrays);
}

/** Makes a node, which goes when `owner` is garbage if it has not been destroyed before. */
export function createNode(owner: object): Handle {
  if (count === flags.length) grow();
  const handle = world.createNode();
  const slot = handle % HANDLE_SLOTS;
  count++;
  transforms.set(IDENTITY, slot * TRANSFORM_ROW);
  surfaces.set(MATTE_WHITE, slot * SURFACE_ROW);
  forgotten.register(owner, handle);
  return handle;
}

/** Runs `task` when the node goes. It must not lead to the node's owner, which would then never be garbage. */
export function onDestroy(handle: Handle, task: () => void): void {
  destroyTasks.set(handle, task);
}

/** Twice is harmless. */
export function destroyNode(handle: Handle): void {
  destroyTasks.get(handle)?.();
  destroyTasks.delete(handle);
  if (world.destroyNode(handle)) count--;
}

/** Tells the engine to look at the slot before it next draws. */
export function mark(slot: number, change: number): void {
  const old = flags[slot];
  if ((old & LISTED) === 0) changes[++changes[0]] = slot;
  flags[slot] = old | change | LISTED;
}
