import { inspect } from "node:util";
import { isClear } from "../misuse/verdict.js";
import { Arguments } from "./arguments.js";
import { GuardedMemory } from "./memory.js";
import { FIRST_ROUTINE, ROUTINES } from "./routines.js";
import { SIGNATURES } from "./signatures.js";

const SPOILED_SHARE = 0.15;
const show = (value) =>
  ArrayBuffer.isView(value) ? `a ${value.constructor.name}` : inspect(value, { depth: 0, maxStringLength: 20 });

/** A browser, too, would take minutes over such a draw, or gigabytes for such a buffer. */
const isMerelyHuge = (method, value) =>
  /^(draw|multiDraw|bufferData)/.test(method) && typeof value === "number" && value > 2 ** 17 && value < 2 ** 31;

/** Makes random calls to WebGL contexts, and keeps the score. */
export class Caller {
  calls = 0;
  draws = 0;
  tried = new Set();
  /** The methods that have neither thrown nor set a GL error at least once. */
  succeeded = new Set();
  faults = new Set();

  #memory = new GuardedMemory();
  #depth = 0;
  #current;

  constructor({ random, note }) {
    Object.assign(this, { random, note });
    this.arguments = new Arguments({ random, memory: this.#memory, mischief: () => this.#mischief() });
  }

  /** Gives a canvas a context with most of its extensions, and a program to draw with. */
  open(canvas, images) {
    const { chance, pick } = this.random;
    const version = pick([1, 2, 2]);
    const flags = ["alpha", "antialias", "depth", "stencil", "premultipliedAlpha"].map((name) => [name, chance(0.5)]);
    const gl = canvas.getContext(version === 1 ? "webgl" : "webgl2", Object.fromEntries(flags));
    canvas.addEventListener("webglcontextlost", (event) => event.preventDefault());
    const names = gl.getSupportedExtensions().filter(() => chance(0.9));
    const subject = { canvas, gl, version, images, methods: new Map(), standIn: {} };
    for (const holder of [gl, ...names.map((name) => gl.getExtension(name))]) {
      this.arguments.learnConstants(holder);
      for (const name in holder) {
        if (typeof holder[name] !== "function") subject.standIn[name] = holder[name];
        else {
          subject.methods.set(name, holder);
          subject.standIn[name] = (...args) => this.#call(subject, name, args);
        }
      }
    }
    this.#follow(subject, FIRST_ROUTINE);
    return subject;
  }

  callAny(subject) {
    const { chance, pick } = this.random;
    if (chance(0.08)) return this.#follow(subject, pick(ROUTINES[subject.version]));
    const method = pick([...subject.methods.keys()]);
    // It would spend most of its time lost.
    if (method === "loseContext" && chance(0.8)) return;
    const unknown = Array(subject.methods.get(method)[method].length).fill({ name: "", type: "GLenum | GLuint" });
    const parameters = pick(SIGNATURES.get(method) ?? [unknown]);
    const given = chance(0.5) ? parameters.filter(({ isOptional }) => !isOptional) : parameters;
    const args = given.map((parameter, place) => this.arguments.fitting(method, parameter, place, subject.images));
    this.#call(subject, method, args);
  }

  fault(call, message, detail = message) {
    const kind = `${/\w+(?=\()/.exec(call)} ${String(message).replace(/\d/g, "")}`;
    if (!this.faults.has(kind)) console.error(`${call}\n  ${String(detail).split("\n", 3).join("\n")}`);
    this.faults.add(kind);
  }

  #follow(subject, routine) {
    const array = (...args) => this.#memory.array(...args);
    routine(subject.standIn, { version: subject.version, images: subject.images, random: this.random, array });
  }

  #mischief() {
    const subject = this.#current;
    if (this.#depth > 2) return;
    const { pick, chance, below } = this.random;
    pick([
      () => (subject.canvas.width = 1 + below(12)),
      () => chance(0.1) && subject.standIn.loseContext?.(),
      () => this.callAny(subject),
      () => this.#follow(subject, pick(ROUTINES[subject.version])),
    ])();
  }

  #call(subject, method, args) {
    const { chance, below } = this.random;
    while (args.length > 0 && chance(SPOILED_SHARE)) {
      const place = below(args.length);
      const value = this.arguments.spoiled(args[place], args);
      if (!isMerelyHuge(method, value)) args[place] = value;
    }
    if (chance(0.01)) args.pop();
    const call = `call ${++this.calls}: WebGL ${subject.version} ${method}(${args.map(show).join(", ")})`;
    this.note(call);
    this.tried.add(method);
    this.#current = subject;
    this.#depth++;
    let result = null;
    try {
      result = subject.methods.get(method)[method](...args);
      this.arguments.keep(result);
      if (subject.gl.getError() === 0 && !subject.gl.isContextLost()) this.#succeed(method, args);
    } catch (error) {
      if (!isClear(error)) this.fault(call, error?.message, error?.stack);
    } finally {
      this.#depth--;
    }
    const fault = this.#memory.takeFault();
    if (fault) this.fault(call, fault);
    return result;
  }

  #succeed(method, args) {
    this.succeeded.add(method);
    this.arguments.accept(method, args);
    if (/^(draw|multiDraw)(Arrays|Elements|Range)/.test(method)) this.draws++;
  }
}
