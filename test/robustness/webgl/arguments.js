import { detach, TYPES } from "./memory.js";

/** None is so large that it is allowed and takes gigabytes. */
const EDGES = [-1, -0, 0.5, NaN, Infinity, 255, 256, 65537, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 1, 2 ** 32 + 2, 2 ** 53];
const STRINGS = ["", "a\0b", "é😀", "x".repeat(1025), "gl_Position", "webgl_a", "colors[1]", "colors[4294967296]"];

/** The constants that a parameter is likely to take, by its name. */
const LIKELY = {
  target:
    /^(\w+_BUFFER|TEXTURE_(2D|3D|2D_ARRAY|CUBE_MAP\w*)|\w*(FRAME|RENDER)BUFFER|ANY_SAMPLES\w+|TRANSFORM_FEEDBACK)$/,
  type: /^((UNSIGNED_)?(BYTE|SHORT|INT)(_\d\w+)?|(HALF_)?FLOAT|\w+_SHADER)$/,
  format: /^((RED|RG|RGBA?)(_INTEGER)?|ALPHA|LUMINANCE\w*|DEPTH_(COMPONENT|STENCIL)|COMPRESSED_(S?R|SIG)\w+)$/,
  internalformat: /^(S?R(G|GB|GBA)?\d\w*|RGBA?|DEPTH(_COMPONENT)?\d\w+|COMPRESSED_(S?R|SIG)\w+)$/,
  mode: /^(POINTS|LINES|LINE_(LOOP|STRIP)|TRIANGLE\w+|FUNC_\w+|FRONT|BACK|C?CW)$/,
  attachment: /^(COLOR_ATTACHMENT[01]|(DEPTH|STENCIL|DEPTH_STENCIL)_ATTACHMENT)$/,
  usage: /^(STATIC|DYNAMIC|STREAM)_/,
  buffer: /^(COLOR|DEPTH|STENCIL|DEPTH_STENCIL)$/,
  cap: /_TEST$|^(BLEND|CULL_FACE|RASTERIZER_DISCARD)$/,
};

/** Makes arguments that fit a parameter, and spoils those that did. */
export class Arguments {
  /** Every object that any context has given, by its class. */
  objects = new Map();
  #constants = new Map();
  /** The constants that have passed, by method and place. */
  #accepted = new Map();

  constructor({ random, memory, mischief }) {
    Object.assign(this, { random, memory, mischief });
  }

  learnConstants(holder) {
    for (const name in holder) if (/^[A-Z]/.test(name)) this.#constants.set(name, holder[name]);
  }

  keep(object) {
    const kind = object?.constructor?.name;
    if (/^WebGL/.test(kind)) this.objects.set(kind, [...(this.objects.get(kind) ?? []).slice(-5), object]);
  }

  accept(method, args) {
    args.forEach((value, place) => {
      if (!(typeof value === "number" && value > 0x100 && value < 0x10000)) return;
      const key = `${method} ${place}`;
      this.#accepted.set(key, (this.#accepted.get(key) ?? new Set()).add(value));
    });
  }

  fitting(method, { name, type }, place, images) {
    const { chance, pick, below } = this.random;
    const chosen = pick(type.split(" | "));
    if (chosen === "GLenum" || name === "internalformat") return this.#constant(method, name, place);
    if (chosen === "GLbitfield") return pick([0, 0x100, 0x400, 0x4000, 0x4500]);
    if (/^GLboolean/.test(chosen)) return chance(0.5);
    if (/^(GL\w+|number)$/.test(chosen)) return /border|level/.test(name) ? below(1.2) : pick([0, 0, 0, 1, 1, 2, 4, 8]);
    if (chosen === "GLenum[]")
      return Array.from({ length: below(3) }, () => this.#constant(method, "attachment", place));
    if (chosen === "string[]") return [pick(["shade", "colors[0]", "Block.tint"])];
    if (chosen === "string") return pick(["place", "colors", "picture", "Block", "shade"]);
    if (chosen === "TexImageSource") return pick(images);
    if (/^WebGL/.test(chosen)) return pick(this.objects.get(chosen) ?? [null]);
    if (chosen === "null") return null;
    const Type = globalThis[chosen.replace(/List|<.*/, "Array").replace("ArrayArray", "Array")] ?? pick(TYPES);
    const array = this.memory.array(Type, pick([1, 2, 3, 4, 9, 16, 64, 256, 1024]));
    return chosen.endsWith("[]") ? Array.from(array) : array;
  }

  /** Something in place of `value`, mostly close to it. `others` are the call's arguments. */
  spoiled(value, others) {
    const { chance, pick } = this.random;
    if (chance(0.1)) return pick([undefined, null, {}, [], "1", 1n, Symbol("s"), Object.create(null), () => {}]);
    if (chance(0.05)) return pick(pick([...this.objects.values()]) ?? []);
    if (typeof value === "number" && chance(0.2)) return { valueOf: () => (this.#strike(others), value) };
    if (typeof value === "number" && value > 0x100 && chance(0.7)) return pick([...this.#constants.values()]);
    if (typeof value === "number") return chance(0.5) ? value + pick([-1, 1, 3, 60]) : pick(EDGES);
    if (typeof value === "string") return pick(STRINGS);
    if (ArrayBuffer.isView(value) && value.length <= 4096 && value.length > 0) return this.#spoiledView(value, others);
    if (Array.isArray(value))
      return pick([value.slice(1), [...value, ...value, pick(EDGES)], Array(300).fill(value[0])]);
    return pick(this.objects.get(value?.constructor?.name) ?? [null]);
  }

  #spoiledView(view, others) {
    const { pick, below } = this.random;
    const Type = view.constructor;
    const { length, byteLength } = view;
    return pick([
      () => view.subarray(1),
      () => view.subarray(0, below(length)),
      () => this.memory.array(pick(TYPES), length),
      () => detach(view),
      () => new DataView(new ArrayBuffer(byteLength)),
      () => new Type(new SharedArrayBuffer(byteLength)),
      () => new Type(new ArrayBuffer(byteLength, { maxByteLength: 2 * byteLength })),
      () => Object.defineProperties(view.subarray(0, 1), { length: { value: 1e6 }, byteLength: { value: 4e6 } }),
      () => Object.defineProperty(Array.from(view), 0, { get: () => (this.#strike(others), 1) }),
    ])();
  }

  /** What happens in the middle of a call, while an argument is converted. */
  #strike(args) {
    const view = args.find((value) => ArrayBuffer.isView(value));
    if (view && this.random.chance(0.6)) detach(view);
    else this.mischief();
  }

  #constant(method, name, place) {
    const { chance, pick } = this.random;
    const accepted = this.#accepted.get(`${method} ${place}`);
    if (accepted && chance(0.6)) return pick([...accepted]);
    const likely = LIKELY[/target/i.test(name) ? "target" : name] ?? /./;
    return pick([...this.#constants].filter(([constant]) => likely.test(constant)))?.[1] ?? 0;
  }
}
