import type * as Threads from "node:worker_threads";
import type { Parcel } from "../../common/page/link.js";
import { MessageEvent } from "../core/event.js";
import { defineHandlers, EventTarget, fire, handlerOf, setHandler } from "../core/event-target.js";
import { host, onClose } from "../core/host.js";
import { addCodec, copyParcel, pack, transferList, type Transfers, unpack } from "./clone.js";

const END = Symbol("end");

/** One end of a channel. `send` is replaced when the other end moves. */
interface End {
  send?(parcel: Parcel): void;
  receive(data: unknown): void;
  other?: End;
  /** What has come before `start`. */
  waiting: unknown[] | undefined;
}

export function deliver(target: object, packed: unknown, more?: object): void {
  const [data, moved] = unpack(packed);
  fire(target, new MessageEvent("message", { ...more, data, ports: moved.filter((it) => it instanceof MessagePort) }));
}

/** A channel of Node's, which can cross to another thread. It ends with the page. */
export function threadChannel(): Threads.MessageChannel {
  return new (host.borrow("MessageChannel") as typeof Threads.MessageChannel)();
}

export function listenTo(port: Threads.MessagePort, listener: (data: unknown) => void): void {
  port.on("message", (data) => host.queueTask(() => listener(data))).unref();
  onClose(() => port.close());
}

function joinToThread(end: End, port: Threads.MessagePort): void {
  end.other = undefined;
  end.send = ({ data, transfer }) => port.postMessage(data, transfer as ArrayBuffer[]);
  listenTo(port, (data) => end.receive(data));
}

export class MessagePort extends EventTarget {
  readonly [END]: End = {
    waiting: [],
    receive: (data) => (this[END].waiting ? void this[END].waiting.push(data) : deliver(this, data)),
  };

  get onmessage(): unknown {
    return handlerOf(this, "message");
  }
  set onmessage(handler) {
    setHandler(this, "message", handler);
    this.start();
  }

  postMessage(message: unknown, transfers?: Transfers): void {
    this[END].send?.(pack(message, transferList(transfers)));
  }

  start(): void {
    const { waiting = [] } = this[END];
    this[END].waiting = undefined;
    for (const data of waiting) host.queueTask(() => this[END].receive(data));
  }

  close(): void {
    const end = this[END];
    if (end.other) end.other.send = undefined;
    end.send = undefined;
  }
}

defineHandlers(MessagePort.prototype, "messageerror");

export class MessageChannel {
  readonly port1 = new MessagePort();
  readonly port2 = new MessagePort();

  constructor() {
    const ends = [this.port1[END], this.port2[END]];
    for (const [end, other] of [ends, ends.toReversed()]) {
      end.other = other;
      end.send = (parcel) => {
        const data = copyParcel(parcel);
        host.queueTask(() => other.receive(data));
      };
    }
  }
}

addCodec("MessagePort", {
  Type: MessagePort,
  mustMove: true,
  pack(port, _, transfer) {
    // The end that is left behind becomes a relay between its old partner and the thread.
    const { port1, port2 } = threadChannel();
    const end = port[END];
    const { send, waiting = [] } = end;
    listenTo(port1, (data) => send?.({ data, transfer: [] }));
    Object.assign(end, { send: undefined, waiting: undefined, receive: (data: unknown) => port1.postMessage(data) });
    for (const data of waiting) port1.postMessage(data);
    transfer.push(port2);
    return port2;
  },
  unpack(thread) {
    const port = new MessagePort();
    joinToThread(port[END], thread);
    return port;
  },
});
