// The thread that downloads while http.get blocks the game's.

import { parentPort } from "node:worker_threads";
import { Download } from "../../common/download/download.js";
import type { Reply, Request } from "../../common/download/messages.js";

async function serve({ url, limits, port, done }: Request): Promise<void> {
  const reply = await new Download(url, limits).result.catch(({ message }: Error) => ({ error: message }));
  port.postMessage(reply satisfies Reply);
  Atomics.store(done, 0, 1);
  Atomics.notify(done, 0);
}

parentPort?.on("message", (request: Request) => void serve(request));
