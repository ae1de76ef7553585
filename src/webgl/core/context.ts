import { setImmediate } from "node:timers";
import type { WebGLOwner } from "../../common/webgl-link.js";
import * as GL from "../constants/index.js";
import { Allowed, type Role } from "./allowed.js";
import type { Attributes } from "./attributes.js";
import { Bindings } from "./bindings.js";
import type { ColorSpace } from "./color-spaces.js";
import { connect, type Commands, type Connection } from "./commands.js";
import { DrawingBuffer } from "./drawing-buffer.js";
import { MOST_CONTEXTS, MOST_WARNINGS } from "./limits.js";
import { KINDS, type Kind, type Remains, type Resource } from "./resources.js";

/** What the drawing buffer needs of a context for WebGL 1. `Allowed` keeps them from the script. */
const OWN_EXTENSIONS = [
  "GL_OES_rgb8_rgba8",
  "GL_OES_depth24",
  "GL_OES_packed_depth_stencil",
  "GL_ANGLE_framebuffer_blit",
  "GL_ANGLE_framebuffer_multisample",
];

const SOFTWARE_RENDERERS = /llvmpipe|softpipe|swiftshader|basic render|software/i;

const ERROR_NAMES: Record<number, string> = {
  [GL.INVALID_ENUM]: "INVALID_ENUM",
  [GL.INVALID_VALUE]: "INVALID_VALUE",
  [GL.INVALID_OPERATION]: "INVALID_OPERATION",
  [GL.OUT_OF_MEMORY]: "OUT_OF_MEMORY",
  [GL.INVALID_FRAMEBUFFER_OPERATION]: "INVALID_FRAMEBUFFER_OPERATION",
};

export const hex = (value: number): string => `0x${value.toString(16).padStart(4, "0")}`;

/** Rough weights of what has no size of its own. */
const CONTEXT_BYTES = 2 ** 22;
const FIRST_BYTES: Partial<Record<Kind, number>> = { WebGLProgram: 2 ** 18, WebGLShader: 2 ** 15 };

function freeRemains(gl: Commands, connection: Connection, { kind, name, bytes }: Remains): void {
  gl[KINDS[kind][1]](name);
  connection.addWeight(-bytes);
}

/** Those of this realm that are not lost. */
const living = new Set<WeakRef<Context>>();

function makeRoom(): void {
  const contexts: Context[] = [];
  for (const reference of living) {
    const context = reference.deref();
    if (context) contexts.push(context);
    else living.delete(reference);
  }
  if (contexts.length < MOST_CONTEXTS) return;
  const oldest = contexts.reduce((a, b) => (b.connection.lastUse < a.connection.lastUse ? b : a));
  oldest.warn(`there are more than ${MOST_CONTEXTS} contexts, so the one that has gone unused the longest is lost`);
  oldest.lose("there are too many contexts");
}

/** All that stands behind a script's context: its lives, its errors and the state that GL does not keep. */
export class Context {
  isLost = true;
  /** The method that is running, for messages. */
  method = "";
  /** Counts changes of the picture. */
  revision = 0;
  /** Goes up between tasks, while a query or a sync waits for that. */
  turn = 0;
  drawingBufferColorSpace: ColorSpace = "srgb";
  unpackColorSpace: ColorSpace = "srgb";
  /** The objects of the enabled extensions, by name. */
  readonly extensions = new Map<string, object>();

  // Each life has these anew.
  life: object | null = null;
  gl!: Commands;
  connection!: Connection;
  bound!: Bindings;
  allowed!: Allowed;
  drawingBuffer!: DrawingBuffer;
  /** ANGLE's extensions, enabled or not. */
  offered!: Set<string>;
  private limits!: Map<number, number>;
  private forgotten!: FinalizationRegistry<Remains>;

  private readonly reference = new WeakRef(this);
  private errors: number[] = [];
  private warnings = 0;
  private awaitsTurn = false;
  private mayRestore = false;
  private isDestroyed = false;
  private isWatched = true;
  private size: [number, number];

  /** Throws if the driver has no such context. */
  constructor(
    readonly version: 1 | 2,
    readonly attributes: Attributes,
    readonly owner: WebGLOwner,
  ) {
    this.size = [owner.width, owner.height];
    this.open();
  }

  private open(): void {
    makeRoom();
    const { gl, connection } = connect(this.version, (reason) => this.lose(reason, { restores: true }));
    Object.assign(this, { gl, connection, limits: new Map(), allowed: new Allowed(this.version) });
    try {
      this.prepare();
    } catch (error) {
      connection.close();
      throw error;
    }
    this.forgotten = new FinalizationRegistry((remains) => freeRemains(gl, connection, remains));
    this.life = {};
    this.errors = [];
    this.isLost = false;
    living.add(this.reference);
  }

  private prepare(): void {
    const { gl, attributes } = this;
    if (attributes.failIfMajorPerformanceCaveat && SOFTWARE_RENDERERS.test(gl.getString<string>(GL.RENDERER) ?? "")) {
      throw new Error("the only renderer is in software, and failIfMajorPerformanceCaveat is set");
    }
    const lists = [GL.EXTENSIONS, GL.REQUESTABLE_EXTENSIONS].map((name) => gl.getString<string>(name));
    this.offered = new Set(lists.join(" ").split(" "));
    if (this.version === 1) for (const name of OWN_EXTENSIONS) gl.requestExtension(name);
    this.bound = new Bindings(this.limit(GL.MAX_COMBINED_TEXTURE_IMAGE_UNITS));

    const canSample = this.version === 2 || this.offered.has("GL_ANGLE_framebuffer_multisample");
    const largestSide = Math.min(this.limit(GL.MAX_RENDERBUFFER_SIZE), this.limit(GL.MAX_TEXTURE_SIZE));
    const buffer = new DrawingBuffer(gl, attributes, largestSide, canSample ? this.limit(GL.MAX_SAMPLES) : 0);
    if (!buffer.allocate(...this.size)) throw new Error("the graphics driver cannot make a drawing buffer");
    this.drawingBuffer = buffer;
    this.connection.addWeight(CONTEXT_BYTES + buffer.bytes);
    attributes.antialias = buffer.samples > 0;
    gl.viewport(0, 0, buffer.width, buffer.height);
    gl.scissor(0, 0, buffer.width, buffer.height);
  }

  /** Loses the context. If a listener prevents the event's default, it may be restored: at once, with `restores`. */
  lose(reason: string, { restores = false } = {}): void {
    if (this.isLost) return;
    this.close();
    this.errors = [GL.CONTEXT_LOST_WEBGL];
    this.queueTask(() => {
      if (this.isDestroyed) return;
      this.mayRestore = this.owner.dispatch("webglcontextlost", reason);
      if (restores) this.restore();
    });
  }

  /** Tells whether it may be restored. That happens in a later task. */
  restore(): boolean {
    if (!this.mayRestore) return false;
    this.queueTask(() => {
      if (!this.mayRestore) return;
      try {
        this.open();
      } catch (error) {
        return this.warn(`the context cannot be restored: ${(error as Error).message}`);
      }
      this.mayRestore = false;
      this.changed();
      this.owner.dispatch("webglcontextrestored", "");
    });
    return true;
  }

  destroy(): void {
    this.isDestroyed = true;
    this.mayRestore = false;
    if (!this.isLost) this.close();
  }

  private close(): void {
    this.isLost = true;
    this.life = null;
    this.connection.close();
    this.bound = new Bindings(0);
    for (const name of this.extensions.keys()) if (name !== "WEBGL_lose_context") this.extensions.delete(name);
    living.delete(this.reference);
    this.changed();
  }

  resize(width: number, height: number, format?: number): void {
    const isSame = format === undefined && width === this.size[0] && height === this.size[1];
    this.size = [width, height];
    if (this.isLost || isSame) return;
    const before = this.drawingBuffer.bytes;
    if (!this.drawingBuffer.allocate(width, height, format)) this.lose("there is no memory for the drawing buffer");
    this.connection.addWeight(this.drawingBuffer.bytes - before);
    this.changed();
  }

  /** Before a draw, or a clear of the buffers in `clearMask`. */
  beforeDraw(clearMask = 0): void {
    if (this.bound.drawFramebuffer !== null) return;
    this.drawingBuffer.beforeChange(clearMask);
    this.changed();
  }

  /** Runs a command that reads pixels of the framebuffer that is bound for reading. */
  reading(read: () => void): void {
    if (this.bound.readFramebuffer === null) this.drawingBuffer.readThrough(read);
    else read();
  }

  changed(): void {
    this.revision++;
    if (!this.isWatched) return;
    this.isWatched = false;
    this.owner.changed?.();
  }

  /** Has the owner told of the next change. */
  watch(): void {
    this.isWatched = true;
  }

  limit(name: number): number {
    let value = this.limits.get(name);
    if (value === undefined) this.limits.set(name, (value = this.gl.getIntegers<number[]>(name)?.[0] ?? 0));
    return value;
  }

  private queueTask(task: () => void): void {
    if (this.owner.queueTask) this.owner.queueTask(task);
    else setImmediate(task);
  }

  /** Makes `turn` go up after this task. */
  awaitTurn(): void {
    if (this.awaitsTurn) return;
    this.awaitsTurn = true;
    this.queueTask(() => {
      this.awaitsTurn = false;
      this.turn++;
    });
  }

  /** Gives a new resource its name in GL, which is deleted if the script forgets it. */
  adopt(resource: Resource, ...args: number[]): void {
    if (this.isLost) return;
    resource.name = this.gl[KINDS[resource.kind][0]]<number>(...args) ?? 0;
    resource.life = this.life;
    resource.remains = { kind: resource.kind, name: resource.name, bytes: 0 };
    this.forgotten.register(resource, resource.remains, resource);
    this.weigh(resource, FIRST_BYTES[resource.kind] ?? 1024);
  }

  /** Notes how much memory a resource holds, which hastens the garbage collector. */
  weigh({ remains }: Resource, bytes: number): void {
    if (!remains) return;
    this.connection.addWeight(bytes - remains.bytes);
    remains.bytes = bytes;
  }

  free(resource: Resource): void {
    this.forgotten.unregister(resource);
    if (resource.remains) freeRemains(this.gl, this.connection, resource.remains);
  }

  /** Whether a resource may be used here. If not, that is an error. */
  accepts(resource: Resource | null): boolean {
    if (resource === null || (resource.life === this.life && !resource.isDeleted)) return true;
    if (this.owns(resource)) this.invalidOperation(`the ${resource.kind} has been deleted`);
    return false;
  }

  /** Whether this life of the context made a resource. If not, that is an error. */
  owns(resource: Resource): boolean {
    if (resource.life !== this.life) this.invalidOperation(`the ${resource.kind} belongs to another context`);
    return resource.life === this.life;
  }

  /** Whether an enum may have a role. If not, that is an error. */
  allows(role: Role, value: number): boolean {
    if (this.allowed.has(role, value)) return true;
    this.invalidEnum(
      role.replace(/[A-Z]/, (letter) => ` ${letter.toLowerCase()}`),
      value,
    );
    return false;
  }

  /** Runs commands, waits for them, and tells whether GL took them with no error. */
  attempt(run: () => void): boolean {
    this.gl.noteErrors();
    run();
    return this.gl.hasNewErrors<number>() === 0;
  }

  // Each of these gives null, which is what a getter then returns.

  fail(error: number, why: string): null {
    if (!this.errors.includes(error)) this.errors.push(error);
    this.warn(`${ERROR_NAMES[error]}: ${this.method}: ${why}`);
    return null;
  }

  invalidEnum(what: string, value: number): null {
    return this.fail(GL.INVALID_ENUM, `${hex(value)} is no ${what} of this context`);
  }

  invalidValue(why: string): null {
    return this.fail(GL.INVALID_VALUE, why);
  }

  invalidOperation(why: string): null {
    return this.fail(GL.INVALID_OPERATION, why);
  }

  takeError(): number {
    if (this.errors.length > 0 || this.isLost) return this.errors.shift() ?? GL.NO_ERROR;
    const error = this.gl.getError<number>() ?? this.errors.shift() ?? GL.NO_ERROR;
    if (error !== GL.NO_ERROR) this.relayMessages();
    return error;
  }

  /** Passes on the reasons for the errors that ANGLE has found. It waits for the GL thread. */
  relayMessages(): void {
    while (this.owner.warn && !this.isLost && this.warnings < MOST_WARNINGS) {
      const message = this.gl.takeMessage<string>();
      if (!message) return;
      this.warn(message);
    }
  }

  warn(message: string): void {
    if (this.warnings >= MOST_WARNINGS) return;
    this.owner.warn?.(`WebGL: ${message}`);
    if (++this.warnings === MOST_WARNINGS) this.owner.warn?.("WebGL: this context will report no more errors");
  }
}
