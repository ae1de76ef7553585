// Hooks are compiled in one text with the engine's GLSL. So that no name can collide, each that is not GLSL's own
// gets a prefix, which messages and the names of uniforms lose again.

const KEYWORDS = `attribute bool break case centroid const continue default defined discard do double else false flat
  float for highp if in inout int invariant layout location lowp mediump noperspective out patch precise precision return
  sample smooth struct subroutine switch true uint uniform varying void while`;

const FUNCTIONS = `abs a?(sin|cos|tan)h? all any bitCount bitfield(Extract|Insert|Reverse) ceil clamp cross dFd[xy] degrees
  determinant distance dot equal exp2? faceforward find[LM]SB floatBitsTo(Int|Uint) floor fma fract frexp fwidth
  (greater|less)Than(Equal)? [iu]mulExtended u?intBitsToFloat interpolateAt(Centroid|Offset|Sample) inverse(sqrt)? isinf
  isnan ldexp length log2? matrixCompMult max min mix modf? normalize not(Equal)? outerProduct
  (un)?pack(Double2x32|[SU]norm(2x16|4x8)) pow radians reflect refract round(Even)? sign smoothstep sqrt step
  texelFetch(Offset)? texture(Proj)?(Lod|Grad)?(Offset)? textureGather(Offsets?)? texture(QueryLod|Size) transpose trunc
  uaddCarry usubBorrow`;

const TYPES = String.raw`[biud]?vec[234] d?mat[234](x[234])?
  [iu]?sampler([123]D|Cube|2DRect|Buffer|2DMS)(Array)?(Shadow)?`;

// Swizzles cannot be told from members of the same name. The engine has no global or macro that is named like one.
const RESERVED = String.raw`[xyzw]{1,4} [rgba]{1,4} [stpq]{1,4} gl_\w+ GL_\w+ __[A-Z]+__`;

const GLSL_NAME = new RegExp(`^(${[KEYWORDS, FUNCTIONS, TYPES, RESERVED].join(" ").split(/\s+/).join("|")})$`);

/** Comments, directives that hold no names, the word of any other directive, numbers, and in the group names. */
const TOKEN = /\/\/.*|\/\*[^]*?\*\/|^[ \t]*#[ \t]*(?:(?:error|extension|pragma)\b.*|\w+)|\d[\w.]*|([A-Za-z_]\w*)/gm;

/** Two underscores in a row are reserved. */
const prefixOf = (name: string) => (name.startsWith("_") ? "user0" : "user_");

export function withPrefixes(source: string): string {
  return source.replace(TOKEN, (token, name?: string) =>
    name && !GLSL_NAME.test(name) ? prefixOf(name) + name : token,
  );
}

export function withoutPrefixes(text: string): string {
  return text.replace(/\buser(_|0(?=_))/g, "");
}

/** Whether a uniform of a hooked program is the script's, and not the engine's. */
export function isUsers(uniform: string): boolean {
  return /^user[_0]/.test(uniform) || GLSL_NAME.test(uniform.replace(/\W.*/, ""));
}

export function withoutComments(source: string): string {
  return source.replace(/\/\/.*|\/\*[^]*?\*\//g, " ");
}
