// What the context knows of each object that a script holds.
import type { Variable } from "./commands.js";

/** The commands that make and delete each kind of object, by the name of its class. */
export const KINDS = {
  WebGLBuffer: ["genBuffers", "deleteBuffers"],
  WebGLFramebuffer: ["genFramebuffers", "deleteFramebuffers"],
  WebGLProgram: ["createProgram", "deleteProgram"],
  WebGLQuery: ["genQueries", "deleteQueries"],
  WebGLRenderbuffer: ["genRenderbuffers", "deleteRenderbuffers"],
  WebGLSampler: ["genSamplers", "deleteSamplers"],
  WebGLShader: ["createShader", "deleteShader"],
  WebGLSync: ["fenceSync", "deleteSync"],
  WebGLTexture: ["genTextures", "deleteTextures"],
  WebGLTimerQueryEXT: ["genQueriesEXT", "deleteQueriesEXT"],
  WebGLTransformFeedback: ["genTransformFeedbacks", "deleteTransformFeedbacks"],
  WebGLVertexArrayObject: ["genVertexArrays", "deleteVertexArrays"],
  WebGLVertexArrayObjectOES: ["genVertexArraysOES", "deleteVertexArraysOES"],
} as const;

export type Kind = keyof typeof KINDS;

/** What is left to free of a resource, once nothing refers to that. */
export interface Remains {
  kind: Kind;
  name: number;
  /** An estimate of its memory. */
  bytes: number;
}

export class Resource {
  /** The script's object. Whatever binds a resource so keeps that alive, with the script's own properties. */
  wrapper: object | null = null;
  /** GL's. */
  name = 0;
  /** The life of the context that made it, which ends when that is lost. */
  life: object | null = null;
  isDeleted = false;
  /** What it was first bound to, or 0. */
  target = 0;
  label = "";
  remains: Remains | undefined;

  constructor(readonly kind: Kind) {}
}

export class Renderbuffer extends Resource {
  format = 0x8056;
}

export class Framebuffer extends Resource {
  readonly attachments = new Map<number, Resource>();
}

export class VertexArray extends Resource {
  indices: Resource | null = null;
  /** ANGLE forgets this of floats. */
  readonly normalized: boolean[] = [];
  readonly buffers: (Resource | null)[] = [];
}

export class TransformFeedback extends Resource {
  readonly buffers: (Resource | null)[] = [];
  /** Set while it is active. */
  program: Program | null = null;
  isPaused = false;
}

/** A shader or a program, which outlives its deletion while it is in use. */
export class Shared extends Resource {
  users = 0;
  /** The number of the batch with its last compiling or linking. */
  batch = 0;
}

export class Shader extends Shared {
  source = "";
}

/** One linking of a program. */
export interface Link {
  succeeded?: boolean;
  uniforms?: Variable[];
}

export class Program extends Shared {
  readonly shaders = new Map<number, Shader>();
  link: Link = { succeeded: false };
  activeFeedbacks = 0;
}

export interface UniformLocation {
  location: number;
  link: Link;
  name: string;
}

/** A query or a sync, whose result appears only between tasks. */
export class Pending extends Resource {
  /** The turn in which GL was last asked. */
  turn = 0;
  result: number | undefined;
}
