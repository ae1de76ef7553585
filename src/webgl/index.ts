// dist/webgl.cjs. It knows no DOM and no engine.
import type { WebGLModule, WebGLOwner, WebGLSurface } from "../common/webgl-link.js";
import { contextClass } from "./context-classes.js";
import { readAttributes } from "./core/attributes.js";
import { prepareCommands } from "./core/commands.js";
import { Context } from "./core/context.js";
import { OBJECT_CLASSES } from "./idl/wrappers.js";
import { Surface } from "./surface.js";

export function createWebGL(version: 1 | 2, options: unknown, owner: WebGLOwner): WebGLSurface | null {
  const attributes = readAttributes(options);
  prepareCommands();
  let context: Context;
  try {
    context = new Context(version, attributes, owner);
  } catch (error) {
    owner.dispatch("webglcontextcreationerror", (error as Error).message);
    return null;
  }
  return new Surface(context);
}

export const classes: WebGLModule["classes"] = {
  ...OBJECT_CLASSES,
  get WebGLRenderingContext() {
    return contextClass(1);
  },
  get WebGL2RenderingContext() {
    return contextClass(2);
  },
};
