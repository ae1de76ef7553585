// Shaders and programs.
import * as GL from "../constants/index.js";
import { enums } from "../core/allowed.js";
import type { Variable } from "../core/commands.js";
import type { Context } from "../core/context.js";
import { MOST_SHADER_LETTERS } from "../core/limits.js";
import { Program, Shader, type Shared } from "../core/resources.js";
import { action, query, RUNS, type Method, type Methods } from "../idl/methods.js";
import { wrapActiveInfo, wrapPrecision } from "../idl/wrappers.js";
import { create, first, firstAsBoolean, needsDeleting } from "./objects.js";

const isGone = (object: Shared) => object.isDeleted && object.users === 0;

/** Whether a shader or a program can be worked on. If not, that is an error. */
export function exists(c: Context, object: Shared): boolean {
  return c.owns(object) && (!isGone(object) || Boolean(c.invalidValue(`the ${object.kind} has been deleted`)));
}

function freeIfGone(c: Context, object: Shared): void {
  if (!isGone(object)) return;
  c.free(object);
  if (!(object instanceof Program)) return;
  for (const shader of object.shaders.values()) release(c, shader);
  object.shaders.clear();
}

export function release(c: Context, object: Shared): void {
  object.users--;
  freeIfGone(c, object);
}

function remove(c: Context, object: Shared | null): void {
  if (!needsDeleting(c, object)) return;
  object.isDeleted = true;
  freeIfGone(c, object);
}

const isAlive = (c: Context, object: Shared | null) => object?.life === c.life && !isGone(object);

export function isLinked(c: Context, program: Program): boolean {
  return (program.link.succeeded ??= Boolean(firstAsBoolean(c.gl.getProgramParameter(program.name, GL.LINK_STATUS))));
}

/** Whether a program is linked. If not, that is an error. */
export const needsLink = (c: Context, program: Program): boolean =>
  isLinked(c, program) || Boolean(c.invalidOperation("the program is not linked"));

/** Whether a name has only GLSL's letters, and not too many. If not, that is an error. */
export function isName(c: Context, name: string): boolean {
  const most = c.version === 1 ? 256 : 1024;
  if (name.length > most) return Boolean(c.invalidValue(`a name may have ${most} letters`));
  return !/[^\t-\r -~]|["$'@\\`]/.test(name) || Boolean(c.invalidValue("the name has a letter that GLSL has not"));
}

export const isReserved = (name: string): boolean => /^(gl|_?webgl)_/.test(name);

/** A method whose first argument is a shader or a program, and which does nothing if that is gone. */
export function on<Args extends unknown[], Type extends Shared>(
  signature: string,
  run: (c: Context, object: Type, ...args: Args) => unknown,
  otherwise?: unknown,
): Method {
  const checked = (c: Context, object: Type, ...args: Args) =>
    exists(c, object) ? run(c, object, ...args) : otherwise;
  return { signature, run: checked as unknown as Method["run"], whenLost: otherwise };
}

function createShader(c: Context, type: number) {
  const isKnown = type === GL.VERTEX_SHADER || type === GL.FRAGMENT_SHADER;
  if (!isKnown && !c.isLost) return c.invalidEnum("shader type", type);
  return create(c, Object.assign(new Shader("WebGLShader"), { target: type }), type);
}

function shaderSource(c: Context, shader: Shader, source: string) {
  if (source.length > MOST_SHADER_LETTERS)
    return c.fail(GL.OUT_OF_MEMORY, `a shader may have ${MOST_SHADER_LETTERS} letters`);
  shader.source = source;
  c.gl.shaderSource(shader.name, source.replaceAll("\0", "?"));
}

/** A lost context must not leave a script waiting for a compiler. */
function withCompletion<Type extends Shared>(
  signature: string,
  get: (c: Context, object: Type, name: number) => unknown,
) {
  return query(
    signature,
    (c, object: Type, name: number) => {
      if (c.isLost) return name === GL.COMPLETION_STATUS ? true : null;
      if (!exists(c, object)) return null;
      // To ask GL would be to wait for the compiler.
      if (asksCompletion(c, name) && !c.connection.hasRun(object.batch)) return false;
      return name === GL.DELETE_STATUS ? object.isDeleted : get(c, object, name);
    },
    RUNS,
  );
}

const asksCompletion = (c: Context, name: number) =>
  name === GL.COMPLETION_STATUS && c.extensions.has("KHR_parallel_shader_compile");

function getShaderParameter(c: Context, shader: Shader, name: number) {
  if (name === GL.SHADER_TYPE) return shader.target;
  if (name !== GL.COMPILE_STATUS && !asksCompletion(c, name)) return c.invalidEnum("shader parameter", name);
  return firstAsBoolean(c.gl.getShaderParameter(shader.name, name));
}

const COUNTS = enums("ATTACHED_SHADERS ACTIVE_ATTRIBUTES ACTIVE_UNIFORMS");
const COUNTS_2 = [
  ...COUNTS,
  ...enums("ACTIVE_UNIFORM_BLOCKS TRANSFORM_FEEDBACK_VARYINGS TRANSFORM_FEEDBACK_BUFFER_MODE"),
];

function getProgramParameter(c: Context, program: Program, name: number) {
  if (name === GL.LINK_STATUS) return isLinked(c, program);
  if (name === GL.VALIDATE_STATUS || asksCompletion(c, name))
    return firstAsBoolean(c.gl.getProgramParameter(program.name, name));
  if (!(c.version === 1 ? COUNTS : COUNTS_2).includes(name)) return c.invalidEnum("program parameter", name);
  return first(c.gl.getProgramParameter(program.name, name));
}

function attachShader(c: Context, program: Program, shader: Shader) {
  if (!exists(c, shader)) return;
  if (program.shaders.has(shader.target)) return c.invalidOperation("the program has a shader of that type");
  program.shaders.set(shader.target, shader);
  shader.users++;
  c.gl.attachShader(program.name, shader.name);
}

function detachShader(c: Context, program: Program, shader: Shader) {
  if (!exists(c, shader)) return;
  if (program.shaders.get(shader.target) !== shader) return c.invalidOperation("the shader is not attached");
  program.shaders.delete(shader.target);
  c.gl.detachShader(program.name, shader.name);
  release(c, shader);
}

function linkProgram(c: Context, program: Program) {
  if (program.activeFeedbacks > 0) return c.invalidOperation("transform feedback is using the program");
  program.link = {};
  if (c.bound.program === program) c.bound.link = program.link;
  c.gl.linkProgram(program.name);
  program.batch = c.connection.number;
  c.connection.post();
}

function useProgram(c: Context, program: Program | null) {
  const { bound } = c;
  if (!c.accepts(program) || (program && !needsLink(c, program))) return;
  if (bound.feedback.program && !bound.feedback.isPaused) return c.invalidOperation("transform feedback is active");
  const previous = bound.program;
  bound.program = program;
  bound.link = program?.link ?? null;
  c.gl.useProgram(program?.name ?? 0);
  if (program) program.users++;
  if (previous) release(c, previous);
}

export const variableGetter = (command: string): Method =>
  on(
    "Program u",
    (c, program: Program, index: number) => {
      const variable = c.gl[command]<Variable>(program.name, index);
      return variable?.type ? wrapActiveInfo(variable) : null;
    },
    null,
  );

const locationGetter = (command: string) =>
  on(
    "Program string",
    (c, program: Program, name: string) =>
      isName(c, name) && needsLink(c, program) && !isReserved(name) ? c.gl[command](program.name, name) : -1,
    -1,
  );

function getShaderPrecisionFormat(c: Context, shaderType: number, type: number) {
  if (shaderType !== GL.VERTEX_SHADER && shaderType !== GL.FRAGMENT_SHADER)
    return c.invalidEnum("shader type", shaderType);
  if (type < GL.LOW_FLOAT || type > GL.HIGH_INT) return c.invalidEnum("precision", type);
  const [rangeMin, rangeMax, precision] = c.gl.getShaderPrecisionFormat<number[]>(shaderType, type) ?? [];
  return wrapPrecision({ rangeMin, rangeMax, precision });
}

export const PROGRAMS: Methods = {
  createShader: query("u", createShader, RUNS),
  deleteShader: action("Shader?", remove),
  isShader: query("Shader?", isAlive, false),
  shaderSource: on("Shader string", shaderSource),
  compileShader: on("Shader", (c, shader) => {
    c.gl.compileShader(shader.name);
    shader.batch = c.connection.number;
  }),
  getShaderParameter: withCompletion("Shader u", getShaderParameter),
  getShaderInfoLog: on("Shader", (c, shader) => c.gl.getShaderInfoLog(shader.name), null),
  getShaderSource: on("Shader", (_, shader: Shader) => shader.source, null),
  getShaderPrecisionFormat: query("u u", getShaderPrecisionFormat),

  createProgram: query("", (c) => create(c, new Program("WebGLProgram")), RUNS),
  deleteProgram: action("Program?", remove),
  isProgram: query("Program?", isAlive, false),
  attachShader: on("Program Shader", attachShader),
  detachShader: on("Program Shader", detachShader),
  getAttachedShaders: on(
    "Program",
    (_, program: Program) => [...program.shaders.values()].map((one) => one.wrapper),
    null,
  ),
  bindAttribLocation: on("Program u string", (c, program, index: number, name: string) => {
    if (!isName(c, name)) return;
    if (isReserved(name)) c.invalidOperation("the name has a reserved prefix");
    else c.gl.bindAttribLocation(program.name, index, name);
  }),
  linkProgram: on("Program", linkProgram),
  useProgram: action("Program?", useProgram),
  validateProgram: on("Program", (c, program) => c.gl.validateProgram(program.name)),
  getProgramParameter: withCompletion("Program u", getProgramParameter),
  getProgramInfoLog: on("Program", (c, program) => c.gl.getProgramInfoLog(program.name), null),
  getActiveAttrib: variableGetter("getActiveAttrib"),
  getActiveUniform: variableGetter("getActiveUniform"),
  getAttribLocation: locationGetter("getAttribLocation"),
};

export const PROGRAMS_2: Methods = { getFragDataLocation: locationGetter("getFragDataLocation") };
