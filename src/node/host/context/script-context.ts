import { existsSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { constants, createContext, Script } from "node:vm";
import { BUNDLE_HOST, type BundleHost } from "../../../common/bundles.js";
import type { ApiModule, HostLink, Runtime } from "../../../common/link.js";
import { WEBGL_CLASSES } from "../../../common/webgl-link.js";
import { nodeGlobal, nodeRequire } from "../process/node-realm.js";
import { globalsLeftBy } from "./own-names.js";
import { bridgeRealms } from "./realm-bridge.js";
import type { ScriptSource } from "./script-source.js";
import { defineGlobal, defineLazyGlobal } from "./web-globals.js";

/** A script's global object. */
export type ScriptContext = Record<string, unknown>;

/** Enough that the engine's frames do not crowd the script's out of a stack. */
const STACK_FRAMES = 50;

/** Begins a script that is one async function, as a game with top-level await may be made. */
const TOP_LEVEL_AWAIT = "(async function () {";

const compiled = new Map<string, Script>();

function compile(name: string): Script {
  const filename = join(__dirname, name);
  // rollup.config.js compiles the same text. V8 passes over a cache from another version of itself.
  const code = `(function (exports, require, __dirname) {${readFileSync(filename, "utf8")}\n})`;
  const cache = `${filename}.cache`;
  return new Script(code, { filename, cachedData: existsSync(cache) ? readFileSync(cache) : undefined });
}

export function createScriptContext(): ScriptContext {
  // An ordinary context intercepts every access to a global, which makes it some fifty times slower.
  const context = createContext(constants.DONT_CONTEXTIFY) as ScriptContext;
  (context.Error as ErrorConstructor).stackTraceLimit = STACK_FRAMES;
  // Node adds these two, which `using` needs, to its own realm alone.
  for (const name of ["dispose", "asyncDispose"] as const) {
    if (!(name in (context.Symbol as object)))
      Object.defineProperty(context.Symbol, name, { value: nodeGlobal.Symbol[name] });
  }
  bridgeRealms(context);
  return context;
}

/** Evaluates a file of dist/ in `context`, and returns its exports. */
export function evaluateBundle(context: ScriptContext, name: string): unknown {
  const script = compiled.get(name) ?? compile(name);
  compiled.set(name, script);
  const evaluate = script.runInContext(context) as (exports: object, require: unknown, folder: string) => void;
  const exports = {};
  evaluate(exports, nodeRequire, __dirname);
  return exports;
}

/** Evaluates the API in `context`, so that it has fresh state and the script's realm, and defines its globals. */
export function startApi(context: ScriptContext, link: HostLink, { code }: ScriptSource): Runtime {
  const runtime = (evaluateBundle(context, "api.cjs") as ApiModule).start(link);
  for (const [name, value] of globalsLeftBy(code, runtime.globals)) defineGlobal(context, name, value);
  const webGLClasses = Object.fromEntries(WEBGL_CLASSES.map((name) => [name, () => link.loadWebGL().classes[name]]));
  for (const [name, load] of globalsLeftBy(code, webGLClasses)) defineLazyGlobal(context, name, load);
  return runtime;
}

/** Runs a classic script, which is sloppy unless it says otherwise. Returns the promise of its top-level await, if any. */
export function runScript(context: ScriptContext, { code, file }: ScriptSource): unknown {
  let modulesDone: Promise<unknown> | undefined;
  const host: BundleHost = {
    metaOf(relativePath) {
      const filename = resolve(dirname(existsSync(file) ? realpathSync(file) : file), relativePath);
      return { url: pathToFileURL(filename).href, filename, dirname: dirname(filename) };
    },
    waitFor: (promise) => void (modulesDone = promise),
  };
  Object.defineProperty(context, Symbol.for(BUNDLE_HOST), { value: host });
  const completion: unknown = new Script(code, { filename: file }).runInContext(context, { displayErrors: false });
  // Any other script may end in a promise by chance, such as that of a loop which runs as long as the game.
  return code.startsWith(TOP_LEVEL_AWAIT) ? completion : modulesDone;
}
