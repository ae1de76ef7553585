import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers";
import type * as Threads from "node:worker_threads";
import type { LevelSource, LevelThreadData, MadeLevels } from "../../../common/addon/levels.js";
import { host, onClose, warnOnce, world } from "../core/engine.js";

/** A thread's heap never shrinks, so an idle one is ended. */
const IDLE_MS = 3000;
/** A wait cannot learn that the thread has died. This is many times what the largest mesh takes. */
const PATIENCE_MS = 120_000;

const threadFile = () => join(__dirname, "level-worker.cjs");

/** A thread that makes levels of detail, one mesh after another. */
class LevelThread {
  hasEnded = false;
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  readonly #threads = require("node:worker_threads") as typeof Threads;
  readonly #channel = new this.#threads.MessageChannel();
  readonly #replies = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  readonly #worker: Threads.Worker;
  readonly #forgetClose = onClose(() => this.#end());
  readonly #idleTimer = setTimeout(() => this.#endIfIdle(), IDLE_MS).unref();
  /** The meshes whose levels have not been collected. */
  readonly #owed = new Set<number>();
  readonly #made: MadeLevels[] = [];

  constructor() {
    const workerData: LevelThreadData = { port: this.#channel.port2, replies: this.#replies };
    this.#worker = new this.#threads.Worker(threadFile(), {
      execArgv: [],
      workerData,
      transferList: [workerData.port],
    });
    this.#worker.on("error", () => this.#end()).unref();
  }

  send(source: LevelSource): void {
    this.#owed.add(source.id);
    this.#channel.port1.postMessage(source);
    this.#idleTimer.refresh();
  }

  /** What has been made since the last call. */
  collect(waits: boolean): MadeLevels[] {
    while (this.#owed.size > 0) {
      const seen = Atomics.load(this.#replies, 0);
      if (this.#receive()) continue;
      if (!waits) break;
      if (Atomics.wait(this.#replies, 0, seen, PATIENCE_MS) === "timed-out") this.#end();
    }
    return this.#made.splice(0);
  }

  #receive(): boolean {
    const made = this.#threads.receiveMessageOnPort(this.#channel.port1)?.message as MadeLevels | undefined;
    if (made && this.#owed.delete(made.id)) this.#made.push(made);
    return made !== undefined;
  }

  #endIfIdle(): void {
    while (this.#receive());
    if (this.#owed.size === 0) this.#end();
    else this.#idleTimer.refresh();
  }

  #end(): void {
    for (const id of this.#owed) this.#made.push({ id });
    this.#owed.clear();
    this.hasEnded = true;
    this.#forgetClose();
    this.#channel.port1.close();
    void this.#worker.terminate();
  }
}

/** Lets the addon ask for levels of detail. Where pictures must not depend on timing, it waits for them. */
export function lendSimplifier(): void {
  const waits = host.isRepeatable;
  let thread: LevelThread | undefined;
  const exchange = (sources: LevelSource[]) => {
    const earlier = thread?.collect(false) ?? [];
    if (sources.length > 0 && (!thread || thread.hasEnded)) thread = new LevelThread();
    for (const source of sources) thread?.send(source);
    const made = earlier.concat(thread?.collect(waits) ?? []);
    if (made.some(({ words }) => !words)) warnOnce("a mesh could not be simplified, and is drawn in full detail");
    return made;
  };
  world.setSimplifier(() => readFileSync(threadFile()), exchange, waits);
}
