import type { MessagePort } from "node:worker_threads";
import type { DownloadLimits } from "./limits.js";

export interface Request {
  url: string;
  limits: DownloadLimits;
  /** Where the reply goes. */
  port: MessagePort;
  /** Shared memory, set to 1 once the reply has been sent. */
  done: Int32Array;
}

export type Reply = { bytes: Uint8Array } | { error: string };
