import type { HookSources } from "../../../common/addon/hooks.js";
import { world } from "../core/engine.js";
import { NativeRef } from "../core/native-ref.js";
import { declaredUniforms, explainLog, withoutVersion } from "../rendering/glsl-source.js";
import { describeUniform, type Uniform } from "../rendering/uniform-values.js";
import { rootOf } from "../rendering/unused-uniform.js";
import { isUsers, withoutComments, withoutPrefixes, withPrefixes } from "./user-names.js";

/** An empty text stands for no hook. */
export type HookTexts = readonly [vertex: string, surface: string];

export interface HookUniform extends Uniform {
  /** What the addon calls it. */
  inProgram: string;
}

export interface CompiledHooks {
  ref: NativeRef;
  /** Those that affect the result, by the script's names. */
  uniforms: Map<string, HookUniform>;
}

/** What a vertex shader has left of its 16 when the engine has taken all that it may. */
const MAX_SAMPLERS = 10;
const TOO_MANY_SAMPLERS = `the hooks may read at most ${MAX_SAMPLERS} samplers`;
const SIGNATURES = { vertex: "void vertex(inout Vertex v)", surface: "void surface(inout Surface s)" };

function stageText(source: string): string {
  if (source === "") return "";
  const time = declaredUniforms(source).includes("time") ? "" : "uniform float time;";
  return withPrefixes(`\n${time}\n#line 1\n${withoutVersion(source)}\n`);
}

function create([vertex, surface]: HookTexts) {
  const discards = /\b(discard|gl_FragDepth)\b/.test(withoutComments(surface));
  const sources: HookSources = { vertex: stageText(vertex), surface: stageText(surface), discards };
  return world.createHooks(sources);
}

/** A log does not say which stage it is of. */
function failingHook([vertex]: HookTexts): keyof typeof SIGNATURES {
  try {
    world.release(create([vertex, ""]).handle);
    return "surface";
  } catch {
    return "vertex";
  }
}

function explain(where: string, texts: HookTexts, cause: Error): Error {
  const log = withoutPrefixes(cause.message);
  if (/too many.*sampler/i.test(log)) return new RangeError(`${where}: ${TOO_MANY_SAMPLERS}`, { cause });
  const hook = failingHook(texts);
  const source = texts[hook === "vertex" ? 0 : 1];
  const isDefined = new RegExp(String.raw`\bvoid\s+${hook}\s*\(`).test(withoutComments(source));
  const rule = isDefined ? "" : `\nIt must define ${SIGNATURES[hook]}.`;
  return new Error(`${where}: ${hook}: ${explainLog(log, source)}${rule}`, { cause });
}

/** Throws any error with its hook and line. */
export function compileHooks(where: string, texts: HookTexts): CompiledHooks {
  let created: ReturnType<typeof create>;
  try {
    created = create(texts);
  } catch (cause) {
    throw explain(where, texts, cause as Error);
  }
  const ref = new NativeRef(created.handle);
  try {
    const uniforms = new Map<string, HookUniform>();
    const inSurface = new Set(texts[1].match(/\w+/g));
    let samplers = 0;
    for (const active of created.uniforms.filter(({ name }) => isUsers(name))) {
      const name = withoutPrefixes(active.name);
      const uniform = describeUniform(where, { ...active, name });
      if (uniform.size === 0) samplers += uniform.count;
      uniforms.set(name, { ...uniform, inProgram: active.name });
      world.declareHookUniform(ref.handle, active.name, inSurface.has(rootOf(name)));
    }
    if (samplers > MAX_SAMPLERS) throw new RangeError(`${where}: ${TOO_MANY_SAMPLERS}`);
    return { ref, uniforms };
  } catch (error) {
    ref.release();
    throw error;
  }
}
