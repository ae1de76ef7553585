import { availableParallelism } from "node:os";
import { join } from "node:path";
import type * as Threads from "node:worker_threads";
import type { VideoReply, VideoRequest, VideoThreadData } from "../../../common/video.js";
import { isOpen, onClose } from "../core/engine.js";

const MOST_THREADS = 4;
/** A wait cannot learn that the thread has died. */
const PATIENCE_MS = 120_000;

/** A thread that serves some of the script's videos. */
class VideoThread {
  /** For each video, the replies that it has not taken. */
  readonly inboxes = new Map<number, VideoReply[]>();
  hasEnded = false;
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  readonly #threads = require("node:worker_threads") as typeof Threads;
  readonly #channel = new this.#threads.MessageChannel();
  readonly #replies = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  readonly #worker: Threads.Worker;
  readonly #forgetClose = onClose(() => this.#end());

  constructor() {
    const workerData: VideoThreadData = { port: this.#channel.port2, replies: this.#replies };
    const options = { execArgv: [], workerData, transferList: [workerData.port] };
    this.#worker = new this.#threads.Worker(join(__dirname, "video-worker.cjs"), options);
    this.#worker.on("error", () => this.#end()).unref();
    threads.add(this);
  }

  send(request: VideoRequest): void {
    if (!this.hasEnded) this.#channel.port1.postMessage(request);
  }

  take(video: number, waits: boolean): VideoReply | undefined {
    const inbox = this.inboxes.get(video) ?? [];
    while (inbox.length === 0) {
      if (this.hasEnded) return { video, fault: "its decoder has stopped" };
      const seen = Atomics.load(this.#replies, 0);
      const reply = this.#threads.receiveMessageOnPort(this.#channel.port1)?.message as VideoReply | undefined;
      if (reply) this.inboxes.get(reply.video)?.push(reply);
      else if (!waits) break;
      else if (Atomics.wait(this.#replies, 0, seen, PATIENCE_MS) === "timed-out") this.#end();
    }
    return inbox.shift();
  }

  #end(): void {
    this.hasEnded = true;
    threads.delete(this);
    this.#forgetClose();
    this.#channel.port1.close();
    void this.#worker.terminate();
  }
}

const threads = new Set<VideoThread>();
let lastVideo = 0;

function leastBusyThread(): VideoThread {
  const [best] = [...threads].sort((a, b) => a.inboxes.size - b.inboxes.size);
  const hasRoom = threads.size < Math.min(MOST_THREADS, availableParallelism() - 1);
  return !best || (best.inboxes.size > 0 && hasRoom) ? new VideoThread() : best;
}

/** One video's line to a thread. Replies come in the order of the requests. */
export class Decoding {
  readonly #video = ++lastVideo;
  readonly #thread = leastBusyThread();

  /** The first reply tells whether it has opened. */
  constructor(name: string, file: string | Uint8Array, wantsSound: boolean) {
    this.#thread.inboxes.set(this.#video, []);
    this.#thread.send({ kind: "open", video: this.#video, name, file, wantsSound });
  }

  ask(index: number): void {
    this.#thread.send({ kind: "frame", video: this.#video, index });
  }

  take(waits: boolean): VideoReply | undefined {
    return this.#thread.take(this.#video, waits);
  }

  close(): void {
    if (isOpen && this.#thread.inboxes.delete(this.#video)) this.#thread.send({ kind: "close", video: this.#video });
  }
}
