import type { Handle } from "../../../common/addon/world.js";
import { EngineObject } from "../core/engine-object.js";

export const TARGET = Symbol("target");

/** A part of the GUI for a renderer to draw on. */
export abstract class RenderDestination extends EngineObject {
  /** Keeps other engine objects from passing for one in the types. */
  declare private readonly isRenderDestination: true;
  /** In its own units. */
  abstract get size(): { x: number; y: number };
  /** @internal */
  abstract get [TARGET](): Handle;
}
