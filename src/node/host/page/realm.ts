import { Script } from "node:vm";
import { readRegularFile } from "../../../common/disk/find-file.js";
import { IMPORT_CALL } from "../../../common/page/bundles.js";
import type { PageModule, RealmLink, RealmRuntime, Resource, ScriptText } from "../../../common/page/link.js";
import { contentTypeOf, isOwnUrl, Site } from "../../../common/page/site.js";
import type { WebGLModule } from "../../../common/webgl-link.js";
import { createScriptContext, evaluateBundle } from "../context/script-context.js";
import { ScriptFetch } from "../context/script-fetch.js";
import { installWebGlobals } from "../context/web-globals.js";
import { describeError, explainError } from "../errors/script-error.js";
import { catchUncaught } from "../errors/uncaught.js";
import { nodeGlobal } from "../process/node-realm.js";
import { seededRandom } from "../recording/seeded-random.js";
import { AnimationFrames } from "../time/animation-frames.js";
import type { GameClock } from "../time/clock.js";
import { Timers } from "../time/timers.js";
import { withAbsentApi } from "./absent.js";
import { PageLocator } from "./locator.js";
import { Modules } from "./modules.js";
import { Tasks } from "./tasks.js";
import type { RealmSetting } from "./worker-messages.js";
import { type WorkerOwner, WorkerThread } from "./worker-thread.js";

/** The global through which classic scripts call `import()`, with a function for each script that does. */
const IMPORTERS = "gameplayer$import";

/** What differs between a page and a worker. */
export interface RealmOwner
  extends
    Pick<WorkerOwner, "print" | "warn" | "watch">,
    Pick<RealmLink, "url" | "decodeImage" | "decodeImageNow" | "encodeImage" | "readForeignBlob" | "close"> {
  isWorker: boolean;
  fault(report: string, message: string, error?: unknown): void;
}

/** The context of a page or of a worker, with its timers, tasks, modules and workers. */
export class Realm {
  readonly context = createScriptContext();
  readonly site: Site;
  readonly tasks: Tasks;
  readonly timers: Timers;
  readonly animationFrames = new AnimationFrames();
  readonly #locator = new PageLocator();
  readonly #workers = new Set<WorkerThread>();
  readonly #importers: ((specifier: unknown) => Promise<unknown>)[] = [];
  readonly #requests: ScriptFetch;
  readonly #modules: Modules;
  #runtime!: RealmRuntime;
  #webgl: WebGLModule | undefined;
  #isClosed = false;

  constructor(
    private readonly setting: RealmSetting,
    private readonly clock: GameClock,
    private readonly owner: RealmOwner,
  ) {
    const { context } = this;
    if (setting.seed !== undefined) (context.Math as Math).random = seededRandom(setting.seed);
    this.site = new Site(setting.root);
    this.tasks = new Tasks(setting.isInOrder);
    this.timers = new Timers(clock);
    const { isWorker, watch } = owner;
    const moduleSetting = { ...setting, site: this.site, isWorker, watch };
    this.#modules = new Modules(context, moduleSetting, this.#locator, () => this.#runtime.modules);
    const guard = (task: () => void) => this.guard(task);
    this.#requests = new ScriptFetch(Promise, guard, { roots: [setting.root], fileNeeded: watch });
    catchUncaught(context, (error, promise) => this.uncaught(error, promise));
    installWebGlobals(context, {
      ...{ timers: this.timers, animationFrames: this.animationFrames, fetch: this.#requests.fetch, guard },
      print: (line) => owner.print(this.#locator.rewrite(line)),
      warn: (line) => owner.warn(withAbsentApi(this.#locator.rewrite(line))),
    });
    Object.defineProperty(context, IMPORTERS, { value: this.#importers });
  }

  /** Evaluates the DOM in the context, and has `start` make it a page or a worker. */
  start<Runtime extends RealmRuntime>(start: (dom: PageModule, link: RealmLink) => Runtime): Runtime {
    return (this.#runtime = start(evaluateBundle(this.context, "page.cjs") as PageModule, this.#link()));
  }

  /** Runs `task` unless the realm has ended, and reports what it throws. */
  guard(task: () => void): void {
    if (this.#isClosed) return;
    try {
      task();
    } catch (error) {
      this.uncaught(error);
    }
  }

  uncaught(error: unknown, promise?: Promise<unknown>): void {
    if (!this.#isClosed) this.#runtime.uncaught(error, promise);
  }

  /** Has errors in a file's inline scripts quote its lines. */
  addSource(file: string, code: string): void {
    this.#locator.add({ file, code }, false);
  }

  fileOf(url: string): string | undefined {
    const file = this.site.fileOf(url);
    for (const place of file ? [file] : isOwnUrl(url) ? this.site.placesOf(url) : []) this.owner.watch(place);
    return file;
  }

  close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.timers.close();
    this.tasks.close();
    this.#requests.close();
    for (const worker of this.#workers) worker.terminate();
    this.#runtime.close();
  }

  #link(): RealmLink {
    const { url, decodeImage, decodeImageNow, encodeImage, readForeignBlob, close, warn } = this.owner;
    const OwnPromise = this.context.Promise as PromiseConstructor;
    return {
      ...{ url, decodeImage, decodeImageNow, encodeImage, readForeignBlob, close, warn },
      isClockFixed: this.clock.isFixed,
      now: () => this.clock.now(),
      report: (error) => this.#report(error),
      locate: (error) => {
        const frames = String((error as Error | undefined)?.stack).split("\n");
        return frames.map((frame) => this.#locator.find(frame)).find(Boolean);
      },
      queueTask: (task) => this.tasks.queue(() => this.guard(task)),
      track: (work) => this.tasks.track(work, OwnPromise),
      isOwn: isOwnUrl,
      readOwn: (address) => this.#read(address),
      fetchRemote: (address, init) => this.#requests.fetch(address, init),
      runClassic: (text, address) => this.#runClassic(text, address),
      prepareModule: (request) => this.#modules.prepare(request),
      startWorker: (start, listener) => {
        const worker = new WorkerThread(start, listener, this.#workerOwner());
        this.#workers.add(worker);
        return worker;
      },
      loadWebGL: () => (this.#webgl ??= evaluateBundle(this.context, "webgl.cjs") as WebGLModule),
      borrow: (name) => Reflect.get(nodeGlobal, name) as unknown,
    };
  }

  #workerOwner(): WorkerOwner {
    const { owner } = this;
    const readBlob = (url: string) => this.#runtime.readBlob(url) ?? owner.readForeignBlob(url);
    return {
      ...owner,
      setting: this.setting,
      tasks: this.tasks,
      answer: (question, args): unknown =>
        Reflect.apply(question === "readBlob" ? readBlob : owner[question], owner, args),
      ended: (worker) => this.#workers.delete(worker),
    };
  }

  #read(url: string): Resource | undefined {
    const file = this.fileOf(url);
    return file === undefined ? undefined : { bytes: readRegularFile(file), type: contentTypeOf(file) };
  }

  #runClassic({ code, line, column }: ScriptText, url: string): unknown {
    const filename = this.site.fileOf(url) ?? url.slice(0, 200);
    const importer = `${IMPORTERS}[${this.#importers.length}]`;
    const runnable = code.replace(IMPORT_CALL, () => importer);
    if (runnable !== code) this.#importers.push((specifier) => this.#runtime.modules.import(specifier, url));
    this.addSource(filename, code);
    const script = new Script(runnable, { filename, lineOffset: line, columnOffset: column });
    return script.runInContext(this.context, { displayErrors: false });
  }

  #report(thrown: unknown): void {
    // A fault in a source file has its place in its message, and a stack that is the bundler's.
    const isInSource = (thrown as Error | undefined)?.name === "BundleError";
    const error = isInSource ? (thrown as Error) : explainError(thrown, this.#locator);
    this.owner.fault(withAbsentApi(describeError(error)), `Uncaught ${error.name}: ${error.message}`, error);
  }
}
