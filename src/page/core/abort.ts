import { defineHandlers, EventTarget, fire, listen } from "./event-target.js";
import { domError } from "./host.js";

const reasons = new WeakMap<AbortSignal, unknown>();

function abort(signal: AbortSignal, reason: unknown = domError("AbortError", "The operation was aborted")): void {
  if (reasons.has(signal)) return;
  reasons.set(signal, reason);
  fire(signal, "abort");
}

export class AbortSignal extends EventTarget {
  static abort(reason?: unknown): AbortSignal {
    const signal = new AbortSignal();
    abort(signal, reason);
    return signal;
  }

  static timeout(milliseconds: number): AbortSignal {
    const signal = new AbortSignal();
    setTimeout(() => abort(signal, domError("TimeoutError", "The operation timed out")), milliseconds);
    return signal;
  }

  static any(signals: Iterable<AbortSignal>): AbortSignal {
    const any = new AbortSignal();
    for (const signal of signals) {
      if (signal.aborted) abort(any, signal.reason);
      else listen(signal, "abort", () => abort(any, signal.reason));
    }
    return any;
  }

  get aborted(): boolean {
    return reasons.has(this);
  }

  get reason(): unknown {
    return reasons.get(this);
  }

  throwIfAborted(): void {
    if (this.aborted) throw this.reason;
  }
}

defineHandlers(AbortSignal.prototype, "abort");

export class AbortController {
  readonly signal = new AbortSignal();

  abort(reason?: unknown): void {
    abort(this.signal, reason);
  }
}
