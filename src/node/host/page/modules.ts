import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import {
  type BundleRequest,
  type BundleScope,
  hasModuleSyntax,
  IMPORT_CALL,
  type ModuleKinds,
  SCOPE,
} from "../../../common/page/bundles.js";
import {
  PACKED_LIST,
  PACKED_VERSION,
  packedBundlesOf,
  packedKey,
  type PackedList,
} from "../../../common/page/bundles.js";
import type { ModuleRequest, ModuleServices } from "../../../common/page/link.js";
import { isOwnUrl, type Site } from "../../../common/page/site.js";
import type { PreparedPageBundle, SourceMap } from "../../bundler/index.js";
import { forDebugger } from "../context/inspector.js";
import type { ScriptContext } from "../context/script-context.js";
import { loadBundler, type ScriptSource } from "../context/script-source.js";
import type { PageLocator } from "./locator.js";

export interface ModuleSetting {
  site: Site;
  /** The page's file, for a worker too. */
  page: string;
  isWorker: boolean;
  inspect: boolean;
  watch(file: string, signature: string): void;
}

/** In characters. */
const LEAST_WORTH_KEEPING = 100_000;

type Run = () => Promise<unknown>;

interface Registration {
  exports?: unknown;
  ran: Promise<void>;
  resolve(): void;
  reject(error: unknown): void;
}

function readPackedList(folder: string): PackedList["bundles"] | undefined {
  const file = join(folder, PACKED_LIST);
  if (!existsSync(file)) return undefined;
  const { version, bundles } = JSON.parse(readFileSync(file, "utf8")) as PackedList;
  if (version !== PACKED_VERSION) throw new Error(`${file} is of version ${version}; pack the page again`);
  return bundles;
}

/** A module that neither imports nor exports, as a worker's often is. */
function unbundled(code: string, url: string): PreparedPageBundle {
  const head = `(async function (${SCOPE}) {"use strict"; const $mport = (it) => ${SCOPE}.import(it, ${JSON.stringify(url)});`;
  const whole = `${head}${code.replace(IMPORT_CALL, "$$mport")}\n;${SCOPE}.done({});})`;
  return { code: whole, provides: {}, needs: [], readMap: () => undefined };
}

/** A large bundle's compiled form is kept for the next run, which spares that the parsing. */
function compile(bundle: PreparedPageBundle, filename: string): Script {
  const script = new Script(bundle.code, { filename, cachedData: bundle.compiled });
  const isKept = bundle.compiled && !script.cachedDataRejected;
  if (!isKept && bundle.code.length >= LEAST_WORTH_KEEPING) bundle.keepCompiled?.(script.createCachedData());
  return script;
}

/** The modules of one page or worker. Each request is a bundle, which shares the modules that earlier ones have. */
export class Modules {
  readonly #known: ModuleKinds = {};
  readonly #registrations = new Map<string, Registration>();
  readonly #requests = new Map<string, Promise<Run>>();
  /** One at a time, or two would each have a copy of what both import. */
  #lastRequest: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly context: ScriptContext,
    private readonly setting: ModuleSetting,
    private readonly locator: PageLocator,
    private readonly services: () => ModuleServices,
  ) {}

  prepare(request: ModuleRequest): Promise<Run> {
    let run = this.#requests.get(request.specifier);
    if (!run) {
      run = this.#lastRequest.then(() => this.#prepare(request));
      this.#lastRequest = run.catch(() => {});
      this.#requests.set(request.specifier, run);
    }
    return run;
  }

  async #prepare(request: ModuleRequest): Promise<Run> {
    const { site, page, inspect } = this.setting;
    const { specifier, text } = request;
    if (this.#known[specifier] === false)
      return () => this.#registration(specifier).ran.then(() => this.#registration(specifier).exports);
    const textFile = text && (isOwnUrl(specifier) ? page : specifier.slice(0, 100));
    const bundle = await this.#bundle({ ...request, textFile, known: { ...this.#known } });
    const provides = Object.keys(bundle.provides).filter((url) => !Object.hasOwn(this.#known, url));
    Object.assign(this.#known, bundle.provides);
    let map: SourceMap | undefined;
    const source: ScriptSource = {
      code: bundle.code,
      file: `${textFile ?? site.fileOf(specifier) ?? specifier}.${this.#requests.size}.bundle.js`,
      get map() {
        return (map ??= bundle.readMap());
      },
    };
    this.locator.add(source, true);
    const script = inspect
      ? new Script(forDebugger(source).code, { filename: source.file })
      : compile(bundle, source.file);
    const evaluate = script.runInContext(this.context, { displayErrors: false }) as (
      scope: BundleScope,
    ) => Promise<void>;
    const run = async () => {
      let result: unknown;
      try {
        if (bundle.needs.length > 0) await Promise.all(bundle.needs.map((url) => this.#registration(url).ran));
        await evaluate(this.#scope((exports) => (result = exports)));
        return result;
      } catch (error) {
        for (const url of provides) this.#registration(url).reject(error);
        throw error;
      }
    };
    let outcome: Promise<unknown> | undefined;
    return () => (outcome ??= run());
  }

  #bundle(request: BundleRequest): PreparedPageBundle | Promise<PreparedPageBundle> {
    const { site, page, isWorker, watch } = this.setting;
    const { specifier, text, base } = request;
    const folder = packedBundlesOf(page);
    const packed = readPackedList(folder);
    if (!packed) return loadBundler().preparePageModule(site.root, request, watch);
    const entry = packed[packedKey(specifier, isWorker)];
    if (!entry) {
      const file = text ? undefined : site.fileOf(specifier);
      const code = text?.code ?? (file && readFileSync(file, "utf8"));
      if (code !== undefined && !hasModuleSyntax(code)) return unbundled(code, file ? specifier : base);
      const name = isOwnUrl(specifier) ? new URL(specifier).pathname : specifier.slice(0, 100);
      const advice = text
        ? "a module that is made from a string can neither import nor export there"
        : "pack with --include and its file";
      throw new TypeError(`Cannot import ${name}, which is not in this pack: ${advice}`);
    }
    const read = (end: string) => readFileSync(join(folder, entry.name + end), "utf8");
    return { ...entry, code: read(".js"), readMap: () => JSON.parse(read(".js.map")) as SourceMap };
  }

  #registration(url: string): Registration {
    let registration = this.#registrations.get(url);
    if (!registration) {
      const made = {} as Registration;
      made.ran = new Promise((resolve, reject) => Object.assign(made, { resolve, reject }));
      made.ran.catch(() => {});
      this.#registrations.set(url, (registration = made));
    }
    return registration;
  }

  #scope(done: BundleScope["done"]): BundleScope {
    const services = this.services();
    return {
      done,
      register: (url, exports) => {
        const registration = this.#registration(url);
        registration.exports ??= exports;
        registration.resolve();
      },
      exportsOf: (url) => {
        const { exports } = this.#registration(url);
        // The mark by which esbuild takes `default` for what it is.
        return this.#known[url]
          ? exports
          : Object.create(null, { ...Object.getOwnPropertyDescriptors(exports), __esModule: { value: true } });
      },
      meta: (url) => ({ url, resolve: (specifier: string) => services.resolve(String(specifier), url) }),
      import: (specifier, base) => services.import(specifier, base),
      addStyle: (css, url) => services.addStyle(css, url),
    };
  }
}
