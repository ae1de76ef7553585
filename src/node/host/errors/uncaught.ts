import { nodeGlobal } from "../process/node-realm.js";

type Handler = (error: unknown, promise?: Promise<unknown>) => void;
/** By the `Object.prototype` of a script's realm, so that an entry lasts as long as anything of that script. */
type Handlers = WeakMap<object, Handler>;

const HANDLERS = Symbol.for("gameplayer.uncaughtHandlers");

function handlerOf(handlers: Handlers, value: unknown): Handler | undefined {
  if (typeof value !== "object") return undefined;
  for (let link = value; link !== null; link = Object.getPrototypeOf(link) as object | null) {
    const handler = handlers.get(link);
    if (handler) return handler;
  }
  return undefined;
}

/**
 * Filters the process's events rather than listening to them. A listener could not keep a script's rejection from the
 * embedder's listeners (jest's fails the test), and would turn off Node's default for the embedder's own rejections.
 */
function installFilter(): Handlers {
  const handlers: Handlers = new WeakMap();
  const target: NodeJS.EventEmitter = nodeGlobal.process;
  const emit = target.emit;
  target.emit = function (event: string | symbol, ...args: unknown[]): boolean {
    if (event === "unhandledRejection" || event === "uncaughtException") {
      const [error, promise] = args;
      const handler = handlerOf(handlers, promise) ?? handlerOf(handlers, error);
      if (handler) {
        handler(error, event === "unhandledRejection" ? (promise as Promise<unknown>) : undefined);
        return true;
      }
    }
    return emit.call(this, event, ...args);
  };
  Object.defineProperty(target, HANDLERS, { value: handlers });
  return handlers;
}

/** Sends to `handler` each unhandled rejection and uncaught exception whose promise or error `context` made. */
export function catchUncaught(context: Record<string, unknown>, handler: Handler): void {
  const handlers = (Reflect.get(nodeGlobal.process, HANDLERS) as Handlers | undefined) ?? installFilter();
  handlers.set((context.Object as ObjectConstructor).prototype, handler);
}
