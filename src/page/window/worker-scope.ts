import type { WorkerLink, WorkerRuntime } from "../../common/page/link.js";
import { fonts } from "../canvas/fonts.js";
import { defineHandlers, EventTarget, reportException } from "../core/event-target.js";
import { defineGlobals, exposeClasses } from "../core/expose.js";
import { domError, global, nextTask } from "../core/host.js";
import { utf8 } from "../files/blob.js";
import { prepareModule } from "../files/modules.js";
import { address, isAtHand, loadResource, notFound, readAtHand, resolveUrl } from "../files/resources.js";
import { sendFrames } from "../threads/canvas-transfer.js";
import { pack, transferList, type Transfers } from "../threads/clone.js";
import { deliver } from "../threads/ports.js";
import { installCommonGlobals } from "./common-globals.js";

class WorkerGlobalScope extends EventTarget {}
class DedicatedWorkerGlobalScope extends WorkerGlobalScope {}

export function installWorker(link: WorkerLink): WorkerRuntime {
  const { url, code, isModule, name } = link.start;
  const runtime = installCommonGlobals();
  const runClassic = (text: string, from: string) => link.runClassic({ code: text, line: 0, column: 0 }, from);
  exposeClasses({ WorkerGlobalScope, DedicatedWorkerGlobalScope });
  Object.setPrototypeOf(global, DedicatedWorkerGlobalScope.prototype);
  defineHandlers(global, "message messageerror error unhandledrejection");
  defineGlobals({
    ...{ name, fonts, location: new URL(url) },
    postMessage: (message: unknown, transfers?: Transfers) => link.post(pack(message, transferList(transfers))),
    importScripts(...given: unknown[]) {
      for (const script of given.map((each) => resolveUrl(each))) {
        if (!isAtHand(script))
          throw domError("NetworkError", `importScripts reaches only the page's files, not ${script}`);
        const resource = readAtHand(script);
        if (!resource) throw domError("NetworkError", notFound(script).message);
        runClassic(utf8(resource.bytes), script);
      }
    },
  });

  async function run(): Promise<void> {
    // Vite bundles a worker whatever its type, and TypeScript cannot run as it is.
    if (!isModule && !/\.[cm]?tsx?$/.test(new URL(url).pathname))
      return void runClassic(code ?? utf8((await loadResource(url)).bytes), url);
    const text = code === undefined ? undefined : { code, line: 0, column: 0 };
    (await prepareModule(url, address.base(), text))().catch(reportException);
    await nextTask();
  }

  return {
    ...runtime,
    modules: { ...runtime.modules, addStyle() {} },
    run: () => run().catch(reportException),
    message: (data) => deliver(global, data),
    endFrame: sendFrames,
  };
}
