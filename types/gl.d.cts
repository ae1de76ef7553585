/// <reference lib="dom" />

declare namespace createContext {
  interface Options extends WebGLContextAttributes {
    /** Makes a context of WebGL 2 and not of WebGL 1. */
    createWebGL2Context?: boolean;
  }

  interface STACKGL_resize_drawingbuffer {
    /** Makes the drawing buffer anew, cleared, if the size is another. The viewport stays as it is. */
    resize(width: number, height: number): void;
  }

  interface STACKGL_destroy_context {
    /** Frees all that the context holds, at once. It is lost from then on. */
    destroy(): void;
  }

  interface StackGLExtension extends STACKGL_resize_drawingbuffer, STACKGL_destroy_context {
    getExtension(name: "STACKGL_resize_drawingbuffer"): STACKGL_resize_drawingbuffer;
    getExtension(name: "STACKGL_destroy_context"): STACKGL_destroy_context;
  }

  const WebGLRenderingContext: typeof globalThis.WebGLRenderingContext;
  const WebGL2RenderingContext: typeof globalThis.WebGL2RenderingContext;
}

/**
 * Makes a WebGL context with no window. As in headless-gl, it gives null if a side is under 1 or the driver has no such
 * context, which these types leave out.
 */
declare function createContext(
  width: number,
  height: number,
  options?: createContext.Options & { createWebGL2Context?: false },
): createContext.StackGLExtension & WebGLRenderingContext;
declare function createContext(
  width: number,
  height: number,
  options: createContext.Options & { createWebGL2Context: true },
): createContext.StackGLExtension & WebGL2RenderingContext;
declare function createContext(
  width: number,
  height: number,
  options?: createContext.Options,
): createContext.StackGLExtension & (WebGLRenderingContext | WebGL2RenderingContext);

export = createContext;
