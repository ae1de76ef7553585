// Makes the methods that scripts call from tables of signatures.
import type { Context } from "../core/context.js";
import { CONVERTERS, typeNamed } from "./types.js";
import { illegalInvocation, type Interface } from "./wrappers.js";

/** A statement to write into a method, where the context is `c` and the converted arguments are `v0`, `v1` and so on. */
interface Inline {
  source: string;
  /** What else it names. */
  uses: object;
}

export interface Method {
  /** The types of ./types.ts, between spaces. Those after a `|` are optional. */
  signature: string;
  /** What runs, with converted arguments. A string names a command, which takes them as they are. */
  run: string | Inline | ((context: Context, ...args: never[]) => unknown);
  /** What it returns while the context is lost, or `RUNS` to run even so. */
  whenLost?: unknown;
}

export const RUNS = Symbol("runs");

/** A signature alone stands for the command of the same name. An array holds overloads. */
export type Methods = Record<string, string | Method | Method[]>;

/** A method that returns nothing. */
export const action = (signature: string, run: Method["run"]): Method => ({ signature, run });

/** A method that returns something. While the context is lost, that is `whenLost`. */
export const query = (signature: string, run: Method["run"], whenLost: unknown = null): Method => ({
  signature,
  run,
  whenLost,
});

function parse(signature: string) {
  const words = signature.split(" ").filter(Boolean);
  const types = words.filter((word) => word !== "|").map(typeNamed);
  return { types, required: words.includes("|") ? words.indexOf("|") : types.length };
}

function tooFew(name: string, required: number, given: number): never {
  throw new TypeError(`${name}: ${required} argument${required === 1 ? " is" : "s are"} required, but got ${given}`);
}

function wrongType(name: string, index: number, description: string): never {
  throw new TypeError(`${name}: argument ${index + 1} must be ${description}`);
}

function methodSource(name: string, { signature, run, whenLost }: Method, index: number): string {
  const { types, required } = parse(signature);
  const names = types.map((_, i) => `a${i}`);
  const conversions = types.map(({ source, description }, i) => {
    const converted = `const v${i} = ${source.replace(/\$(?!\{)/g, names[i])};`;
    if (description === "a number") return converted;
    return `${converted} if (v${i} === undefined) wrongType("${name}", ${i}, "${description}");`;
  });
  const values = types.map((_, i) => `v${i}`);
  let call = `run${index}(${["c", ...values].join()})`;
  if (typeof run === "string") call = `c.gl.${run}(${values.join()})`;
  if (typeof run === "object") call = run.source;
  const lost = `methods[${index}].whenLost`;
  // A getter's answer is void if it is the one to find that the context is lost.
  const ending =
    whenLost === RUNS
      ? `return ${call};`
      : whenLost === undefined
        ? `if (!c.isLost) ${call};`
        : `if (c.isLost) return ${lost}; const result = ${call}; return c.isLost ? ${lost} : result;`;
  return `const run${index} = methods[${index}].run;
    made.push({ ${name}(${names.map((one, i) => (i < required ? one : `${one} = undefined`)).join()}) {
      const c = contextOf(this) ?? illegalInvocation();
      if (arguments.length < ${required}) tooFew("${name}", ${required}, arguments.length);
      ${conversions.join(" ")}
      c.method = "${name}";
      ${ending}
    } }.${name});`;
}

type Callable = (this: unknown, ...args: unknown[]) => unknown;

/** Chooses by the count of arguments, and then by the first argument whose types differ. */
function overloaded(name: string, overloads: Method[], functions: Callable[]): Callable {
  const forms = overloads.map(({ signature }, i) => ({ ...parse(signature), run: functions[i] }));
  const fewest = Math.min(...forms.map(({ required }) => required));
  const most = Math.max(...forms.map(({ types }) => types.length));
  const choices = Array.from({ length: most + 1 }, (_, count) => {
    const fitting = forms.filter(({ required, types }) => count >= required && count <= types.length);
    const differs = (i: number) => fitting.some(({ types }) => types[i]?.claims !== fitting[0].types[i]?.claims);
    const at = fitting[0]?.types.findIndex((_, i) => differs(i)) ?? -1;
    return { fitting, at, fallback: fitting.find(({ types }) => !types[at]?.claims) ?? fitting[0] };
  });
  const chooser: Record<string, Callable> = {
    [name](...args) {
      if (args.length < fewest) tooFew(name, fewest, args.length);
      const { fitting, at, fallback } = choices[Math.min(args.length, most)];
      if (!fallback) throw new TypeError(`${name}: no form of it takes ${args.length} arguments`);
      const form = at < 0 ? fallback : (fitting.find(({ types }) => types[at].claims?.(args[at])) ?? fallback);
      return form.run.apply(this, args);
    },
  };
  return Object.defineProperty(chooser[name], "length", { value: fewest });
}

/** Puts methods on a class. Each has code of its own, so that V8 can fit it to its types and inline it. */
export function defineMethods(
  type: Interface,
  contextOf: (self: unknown) => Context | undefined,
  table: Methods,
): void {
  const entries = Object.entries(table).map(([name, entry]) => {
    return { name, overloads: typeof entry === "string" ? [action(entry, name)] : [entry].flat() };
  });
  const named = entries.flatMap(({ name, overloads }) => overloads.map((method) => ({ name, method })));
  const made: Callable[] = [];
  const methods = named.map(({ method }) => method);
  const scope = { ...CONVERTERS, contextOf, illegalInvocation, tooFew, wrongType, made, methods };
  for (const { run } of methods) if (typeof run === "object") Object.assign(scope, run.uses);
  const sources = named.map(({ name, method }, index) => methodSource(name, method, index));
  new Function("scope", `"use strict"; const { ${Object.keys(scope).join()} } = scope; ${sources.join("\n")}`)(scope);
  for (const { name, overloads } of entries) {
    const functions = made.splice(0, overloads.length);
    const value = overloads.length === 1 ? functions[0] : overloaded(name, overloads, functions);
    Object.defineProperty(type.prototype, name, { value, writable: true, enumerable: true, configurable: true });
  }
}

export function defineConstants(type: Interface, constants: Record<string, number>): void {
  for (const holder of [type, type.prototype]) {
    for (const [name, value] of Object.entries(constants))
      Object.defineProperty(holder, name, { value, enumerable: true });
  }
}
