import { inspect } from "node:util";
import { host } from "../core/engine.js";

/** Writes a line to standard output, with a space between the values. */
export function print(...values: unknown[]): void {
  host.print(values.map((value) => (typeof value === "string" ? value : inspect(value, { getters: true }))).join(" "));
}

/** Milliseconds since the script was loaded, whatever the `timeScale`. With `--fixed-step` it advances by exactly that much a frame. */
export function now(): number {
  return host.now();
}

/** OpenGL's oldest error code since the last call, or 0. */
export function getGLError(): number {
  return host.display.glError();
}
