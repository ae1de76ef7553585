import * as GL from "../constants/index.js";
import type { Unpack } from "../uploads/index.js";
import {
  TransformFeedback,
  VertexArray,
  type Framebuffer,
  type Link,
  type Pending,
  type Program,
  type Renderbuffer,
  type Resource,
} from "./resources.js";

export const TEXTURE_TARGETS = [GL.TEXTURE_2D, GL.TEXTURE_CUBE_MAP, GL.TEXTURE_3D, GL.TEXTURE_2D_ARRAY];

/** The part of GL's state that the context follows: objects, and what WebGL adds. */
export class Bindings {
  /** By target. The vertex array has the indices. */
  readonly buffers = new Map<number, Resource | null>();
  readonly uniformBuffers: (Resource | null)[] = [];
  readonly defaultVertexArray = new VertexArray("WebGLVertexArrayObject");
  vertexArray = this.defaultVertexArray;
  readonly defaultFeedback = new TransformFeedback("WebGLTransformFeedback");
  feedback = this.defaultFeedback;
  /** Bound or not. */
  readonly activeFeedbacks = new Set<TransformFeedback>();
  drawFramebuffer: Framebuffer | null = null;
  readFramebuffer: Framebuffer | null = null;
  renderbuffer: Renderbuffer | null = null;
  program: Program | null = null;
  /** The current program's, which a uniform's location must belong to. */
  link: Link | null = null;
  textureUnit = 0;
  /** For each unit, a place for each of `TEXTURE_TARGETS`. */
  readonly textures: (Resource | null)[];
  readonly samplers: (Resource | null)[] = [];
  /** The active ones. Both kinds of occlusion query are under ANY_SAMPLES_PASSED. */
  readonly queries = new Map<number, Pending>();
  /** INT or UNSIGNED_INT for each attribute whose current value is not in floats. */
  readonly attributeTypes: (number | undefined)[] = [];

  readonly unpack: { -readonly [Name in keyof Unpack]: Unpack[Name] } = {
    flipY: false,
    premultiplyAlpha: false,
    alignment: 4,
    rowLength: 0,
    imageHeight: 0,
    skipPixels: 0,
    skipRows: 0,
    skipImages: 0,
  };
  /** GL would give these back with only 31 bits. */
  readonly stencilValueMasks = { front: 2 ** 32 - 1, back: 2 ** 32 - 1 };
  readonly stencilWriteMasks = { front: 2 ** 32 - 1, back: 2 ** 32 - 1 };
  readonly pack = { rowLength: 0, skipPixels: 0 };
  colorSpaceConversion: number = GL.BROWSER_DEFAULT_WEBGL;

  constructor(textureUnits: number) {
    this.textures = new Array<Resource | null>(textureUnits * TEXTURE_TARGETS.length).fill(null);
  }

  /** The texture of the active unit, for the target at `slot` of `TEXTURE_TARGETS`. */
  textureAt(slot: number): Resource | null {
    return this.textures[this.textureUnit * TEXTURE_TARGETS.length + slot];
  }
}
