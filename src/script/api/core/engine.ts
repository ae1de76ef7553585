import type { NativeWorld } from "../../../common/addon/world.js";
import type { HostLink } from "../../../common/link.js";

// Each script evaluates the API afresh, so module state belongs to one script.

export let host: HostLink;
export let world: NativeWorld;
/** False once the script has been unloaded. */
export let isOpen = false;

export function openEngine(link: HostLink): void {
  host = link;
  world = link.display.createWorld();
  isOpen = true;
}

/** How many frames have ended. */
export let frameNumber = 0;

export function endFrame(): void {
  frameNumber++;
}

const closeTasks = new Set<() => void>();

/** Runs `task` when the script is unloaded, after `isOpen` has turned false. Returns what cancels that. */
export function onClose(task: () => void): () => void {
  closeTasks.add(task);
  return () => closeTasks.delete(task);
}

const drawingTasks = new Set<() => void>();

/** Runs `task` once, before anything is next drawn. */
export function beforeDrawing(task: () => void): void {
  drawingTasks.add(task);
}

const lastingTasks = new Set<() => void>();

/** Runs `task` whenever anything is about to be drawn. Twice is as once. Returns what cancels that. */
export function beforeEachDrawing(task: () => void): () => void {
  lastingTasks.add(task);
  return () => lastingTasks.delete(task);
}

export function prepareToDraw(): void {
  for (const task of drawingTasks) {
    drawingTasks.delete(task);
    task();
  }
  for (const task of lastingTasks) task();
}

export function closeEngine(): void {
  isOpen = false;
  for (const task of closeTasks) task();
  world.close();
}

const warned = new Set<string>();

export function warnOnce(warning: string): void {
  if (!warned.has(warning)) host.warn(`warning: ${warning}`);
  warned.add(warning);
}
