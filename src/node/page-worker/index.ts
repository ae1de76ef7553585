// The thread of one of a page's workers.
import { type MessagePort, parentPort, receiveMessageOnPort, workerData } from "node:worker_threads";
import type { Resource } from "../../common/page/link.js";
import type { Pixels } from "../../common/webgl-link.js";
import { Realm } from "../host/page/realm.js";
import type { Answer, FromWorker, Question, WorkerData } from "../host/page/worker-messages.js";
import { nextTurn } from "../host/process/node-realm.js";
import { GameClock } from "../host/time/clock.js";

const FRAME_MILLISECONDS = 1000 / 60;

const { setting, start, signal, answers } = workerData as WorkerData;
const port = parentPort as MessagePort;
const send = (message: FromWorker, transfer?: unknown[]) => port.postMessage(message, transfer as ArrayBuffer[]);

function ask(question: Question, ...args: unknown[]): unknown {
  Atomics.store(signal, 0, 0);
  send({ type: "ask", question, args });
  Atomics.wait(signal, 0, 0);
  const answer = receiveMessageOnPort(answers)?.message as Answer;
  if ("fault" in answer) throw new Error(answer.fault);
  return answer.value;
}

const clock = new GameClock(undefined);
const decodeImageNow = (bytes: Uint8Array) => ask("decodeImageNow", bytes) as Pixels;
const realm: Realm = new Realm(setting, clock, {
  url: start.url,
  isWorker: true,
  print: (line) => send({ type: "print", line }),
  warn: (line) => send({ type: "warn", line }),
  watch: (file, signature) => send({ type: "watch", file, signature }),
  fault: (report, message) => send({ type: "error", message, report }),
  decodeImage: (bytes) => Promise.resolve(bytes).then(decodeImageNow),
  decodeImageNow,
  encodeImage: (pixels, format) => ask("encodeImage", pixels, format) as Uint8Array,
  readForeignBlob: (url) => ask("readBlob", url) as Resource | undefined,
  close: () =>
    void setImmediate(() => {
      realm.close();
      send({ type: "close" });
    }),
});
const runtime = realm.start((dom, link) =>
  dom.startWorker({ ...link, start, post: ({ data, transfer }) => send({ type: "message", data }, transfer) }),
);

process.on("uncaughtException", (error) => realm.uncaught(error));
process.on("unhandledRejection", (reason, promise) => realm.uncaught(reason, promise));

async function endTurn(): Promise<void> {
  await nextTurn();
  await realm.tasks.settle(() => false);
  realm.guard(() => runtime.endFrame());
  send({ type: "idle" });
}

async function animate(): Promise<void> {
  if (!realm.animationFrames.isEmpty) await realm.animationFrames.run(clock.now());
  realm.guard(() => runtime.endFrame());
}

async function run(): Promise<void> {
  await runtime.run();
  let lastTurn = endTurn();
  port.on("message", (data: unknown) => {
    const deliver = () => realm.guard(() => runtime.message(data));
    if (!setting.isInOrder) deliver();
    lastTurn = (setting.isInOrder ? lastTurn.then(deliver) : lastTurn).then(endTurn);
  });
  setInterval(() => void animate(), FRAME_MILLISECONDS);
}

void run();
