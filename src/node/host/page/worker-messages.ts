import type { MessagePort } from "node:worker_threads";
import type { WorkerStart } from "../../../common/page/link.js";

/** What a page and each of its workers have in common. */
export interface RealmSetting {
  root: string;
  /** The page's file. */
  page: string;
  /** Whether what is loaded arrives in the order in which it was asked for. */
  isInOrder: boolean;
  inspect: boolean;
  /** Of `Math.random`. */
  seed: number | undefined;
}

export interface WorkerData {
  setting: RealmSetting;
  start: WorkerStart;
  /** A worker waits on `signal` for the answer to a question, and then takes it from `answers`. */
  signal: Int32Array;
  answers: MessagePort;
}

/** What only the page's thread can do. */
export type Question = "readBlob" | "decodeImageNow" | "encodeImage";

export type Answer = { value: unknown } | { fault: string };

export type FromWorker =
  | { type: "message"; data: unknown }
  | { type: "error"; message: string; report: string }
  | { type: "print" | "warn"; line: string }
  | { type: "watch"; file: string; signature: string | undefined }
  | { type: "ask"; question: Question; args: unknown[] }
  /** Comes after the start, and after each message, once all that followed from it is done. */
  | { type: "idle" }
  | { type: "close" };
