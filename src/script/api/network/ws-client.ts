import { clearTimeout, setTimeout } from "node:timers";
import { URL } from "node:url";
import type * as Ws from "ws";
import { DEFAULT_LIMITS, tooSlow } from "../../../common/download/limits.js";
import { reasonOf } from "../../../common/download/reason.js";
import { bytes, callable, integer, outOfRange, string } from "../core/checks.js";
import { alive, EngineObject, IS_DISPOSED, RELEASE } from "../core/engine-object.js";
import { onClose, warnOnce } from "../core/engine.js";
import { callBack, requireOpen } from "./call-back.js";

const NORMAL_CLOSURE = 1000;

/** A WebSocket connection. It stays open until it is closed or disposed, or the script ends. */
export class WSClient extends EngineObject {
  /** Called once the connection is made. */
  onOpen: (() => void) | null = null;
  /** Gets each message: a string for text, or else its bytes. */
  onMessage: ((data: string | ArrayBuffer) => void) | null = null;
  /** Called last, however the connection ended. `code` is 1006 if it broke or was never made. */
  onClose: ((code: number, reason: string) => void) | null = null;
  /** Gets the cause of a failure. Without it the cause is a warning. */
  onError: ((reason: string) => void) | null = null;

  readonly #socket: Ws.WebSocket;
  /** What was sent before the connection opened. */
  readonly #waiting: (string | Uint8Array)[] = [];
  #isClosing = false;

  /** Starts to connect to a `ws:` or `wss:` URL. */
  constructor(url: string) {
    super();
    requireOpen("new WSClient");
    if (!URL.canParse(string("new WSClient", "url", url)) || !/^wss?:[^#]*$/i.test(url)) {
      throw outOfRange("new WSClient", "url", "a ws or wss URL with no fragment", url);
    }
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    const { WebSocket } = require("ws") as typeof Ws;
    const socket = new WebSocket(url, { maxPayload: DEFAULT_LIMITS.maxBytes, rejectUnauthorized: true });
    this.#socket = socket;
    const stopWatching = onClose(() => socket.terminate());
    const timer = setTimeout(() => {
      this.#report(url, tooSlow(DEFAULT_LIMITS.timeout));
      socket.terminate();
    }, DEFAULT_LIMITS.timeout * 1000);

    socket.on("open", () => {
      clearTimeout(timer);
      for (const message of this.#waiting.splice(0)) socket.send(message);
      this.#fire("onOpen");
    });
    socket.on("message", (data: Uint8Array, isBinary: boolean) =>
      this.#fire("onMessage", isBinary ? new Uint8Array(data).buffer : data.toString()),
    );
    socket.on("error", (error) => this.#report(url, reasonOf(error)));
    socket.on("close", (code, reason) => {
      clearTimeout(timer);
      stopWatching();
      this.#waiting.length = 0;
      this.#fire("onClose", code, reason.toString());
    });
  }

  /** Whether the connection has been made, and has not begun to close. */
  get isOpen(): boolean {
    return alive(this).#socket.readyState === this.#socket.OPEN;
  }

  /** Sends text or a copy of some bytes. Before the connection opens the message waits; once it closes, it is dropped. */
  send(data: string | ArrayBufferLike | ArrayBufferView): void {
    const socket = alive(this).#socket;
    const message = typeof data === "string" ? data : new Uint8Array(bytes("WSClient.send", "data", data));
    if (socket.readyState === socket.CONNECTING) this.#waiting.push(message);
    else if (this.isOpen) socket.send(message);
  }

  /** Closes once what was sent has gone. `code` is 1000 (the default) or 3000 to 4999; `reason` at most 123 bytes. */
  close(code = NORMAL_CLOSURE, reason = ""): void {
    const socket = alive(this).#socket;
    if (code !== NORMAL_CLOSURE) integer("WSClient.close", "a code other than 1000", code, 3000, 4999);
    socket.close(code, string("WSClient.close", "reason", reason));
    this.#isClosing = true;
  }

  /** @internal */
  protected override [RELEASE](): void {
    this.#socket.close(NORMAL_CLOSURE);
  }

  /** Reports the first failure, unless the script has asked to close. */
  #report(url: string, cause: string): void {
    if (this.#isClosing || this[IS_DISPOSED]) return;
    this.#isClosing = true;
    const reason = `The connection to ${url} failed: ${cause}`;
    if (this.onError) this.#fire("onError", reason);
    else callBack(() => warnOnce(reason));
  }

  #fire(name: "onOpen" | "onMessage" | "onClose" | "onError", ...args: unknown[]): void {
    const callback = this[name];
    if (callback && !this[IS_DISPOSED]) callBack(() => Reflect.apply(callable("WSClient", name, callback), this, args));
  }
}
