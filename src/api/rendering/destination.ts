import type { Handle } from "../../addon/world.js";
import { EngineObject } from "../core/engine-object.js";

export const TARGET = Symbol("target");

/** Somewhere other than the window for a renderer to draw. */
export abstract class RenderDestination extends EngineObject {
  /** Keeps other engine objects from passing for one in the types. */
  declare private readonly isRenderDestination: true;
  /** @internal */
  abstract get [TARGET](): Handle;
}
