import { join } from "node:path";
import type * as Threads from "node:worker_threads";
import type { Parcel, WorkerHandle, WorkerListener, WorkerStart } from "../../../common/page/link.js";
import { nodeGlobal, nodeRequire } from "../process/node-realm.js";
import type { Tasks } from "./tasks.js";
import type { Answer, FromWorker, Question, RealmSetting, WorkerData } from "./worker-messages.js";

/** How long frames wait for a worker that may never be done: with a fixed step, and without. */
const PATIENCE_MILLISECONDS = { inOrder: 30_000, otherwise: 3000 };

export interface WorkerOwner {
  setting: RealmSetting;
  tasks: Tasks;
  print(line: string): void;
  warn(line: string): void;
  watch(file: string, signature?: string): void;
  /** Takes the report of an error that nothing has handled. */
  fault(report: string, message: string): void;
  answer(question: Question, args: unknown[]): unknown;
  ended(worker: WorkerThread): void;
}

/** A page's `Worker`, from the outside. */
export class WorkerThread implements WorkerHandle {
  readonly #thread: Threads.Worker;
  readonly #answers: Threads.MessagePort;
  readonly #signal = new Int32Array(new SharedArrayBuffer(4));
  /** For the start and each message that the worker is not done with, what takes all that it has said meanwhile. */
  readonly #turns: ((said: (() => void)[]) => void)[] = [];
  #said: (() => void)[] = [];
  #patience: NodeJS.Timeout | undefined;
  #isWaitedFor = true;
  #isTerminated = false;

  constructor(
    start: WorkerStart,
    private readonly listener: WorkerListener,
    private readonly owner: WorkerOwner,
  ) {
    const { Worker, MessageChannel } = nodeRequire("node:worker_threads") as typeof Threads;
    const { port1, port2 } = new MessageChannel();
    const workerData: WorkerData = { setting: owner.setting, start, signal: this.#signal, answers: port2 };
    this.#answers = port1;
    this.#thread = new Worker(join(__dirname, "page-worker.cjs"), { workerData, transferList: [port2], execArgv: [] });
    this.#thread.on("message", (message: FromWorker) => this.#hear(message));
    this.#thread.on("error", ({ message }) =>
      this.#hear({ type: "error", message, report: `A worker failed: ${message}` }),
    );
    this.#thread.on("exit", () => this.#stopWaiting());
    this.#beginTurn();
  }

  post({ data, transfer }: Parcel): void {
    this.#thread.postMessage(data, transfer as ArrayBuffer[]);
    this.#beginTurn();
  }

  terminate(): void {
    this.#isTerminated = true;
    this.#end();
  }

  #end(): void {
    this.#stopWaiting();
    this.#answers.close();
    this.owner.ended(this);
    void this.#thread.terminate();
  }

  #beginTurn(): void {
    if (!this.#isWaitedFor) return;
    const turn = new Promise<(() => void)[]>((resolve) => this.#turns.push(resolve));
    void this.owner.tasks.track(turn).then((said) => said.forEach((task) => this.owner.tasks.queue(task)));
    if (this.#turns.length === 1) this.#renewPatience();
  }

  #renewPatience(): void {
    const { isInOrder } = this.owner.setting;
    nodeGlobal.clearTimeout(this.#patience);
    if (this.#turns.length === 0) return;
    const giveUp = () => {
      if (isInOrder) this.owner.warn("warning: a worker is never done, so frames no longer wait for it");
      this.#stopWaiting();
    };
    this.#patience = nodeGlobal.setTimeout(giveUp, PATIENCE_MILLISECONDS[isInOrder ? "inOrder" : "otherwise"]);
  }

  #stopWaiting(): void {
    this.#isWaitedFor = false;
    for (const end of this.#turns.splice(0)) end(this.#said.splice(0));
    this.#renewPatience();
  }

  #tell(task: () => void): void {
    const unlessTerminated = () => this.#isTerminated || task();
    if (this.owner.setting.isInOrder && this.#turns.length > 0) this.#said.push(unlessTerminated);
    else this.owner.tasks.queue(unlessTerminated);
  }

  #hear(message: FromWorker): void {
    const { owner, listener } = this;
    switch (message.type) {
      case "message":
        return this.#tell(() => listener.message(message.data));
      case "error":
        return this.#tell(() => listener.error(message.message) || owner.fault(message.report, message.message));
      case "print":
      case "warn":
        return this.#tell(() => owner[message.type](message.line));
      case "watch":
        return owner.watch(message.file, message.signature);
      case "ask":
        return this.#answer(message.question, message.args);
      case "idle":
        this.#turns.shift()?.(this.#said.splice(0));
        return this.#renewPatience();
      case "close":
        return this.#end();
    }
  }

  #answer(question: Question, args: unknown[]): void {
    let answer: Answer;
    try {
      answer = { value: this.owner.answer(question, args) };
    } catch (error) {
      answer = { fault: (error as Error).message };
    }
    this.#answers.postMessage(answer);
    Atomics.store(this.#signal, 0, 1);
    Atomics.notify(this.#signal, 0);
  }
}
