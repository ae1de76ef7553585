import type { NativeWorld } from "../../addon/world.js";
import type { HostLink } from "../link.js";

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

export function closeEngine(): void {
  isOpen = false;
  world.close();
}

const warned = new Set<string>();

export function warnOnce(warning: string): void {
  if (!warned.has(warning)) host.warn(`warning: ${warning}`);
  warned.add(warning);
}
