import { clearInterval, setInterval } from "node:timers";
import type { Handle } from "../../../common/addon/world.js";
import * as check from "../core/checks.js";
import { onClose, world } from "../core/engine.js";

const POLL_MS = 15;
const OPTIONS = ["samples", "bounces", "onProgress"];

export const DEFAULT_SAMPLES = 512;
export const DEFAULT_BOUNCES = 3;

export interface BakeOptions {
  /** How many paths of light each probe follows, from 16 to 65536. More give smoother light. Default 512. */
  samples?: number;
  /** How often light may be reflected on its way to a probe, from 0 to 32. Default 3. */
  bounces?: number;
  /** Called between frames with the share that is done, which rises to 1. If it throws, the bake fails. */
  onProgress?: (share: number) => void;
}

/** `others` are the options that the caller reads. */
export function readBakeOptions(
  where: string,
  options: BakeOptions,
  defaultSamples = DEFAULT_SAMPLES,
  others: string[] = [],
): Required<BakeOptions> {
  const {
    samples = defaultSamples,
    bounces = DEFAULT_BOUNCES,
    onProgress = () => {},
  } = check.lenientOptions(where, options, [...OPTIONS, ...others]);
  return {
    samples: check.integer(where, "samples", samples, 16, 65536),
    bounces: check.integer(where, "bounces", bounces, 0, 32),
    onProgress: check.callable(where, "onProgress", onProgress),
  };
}

export function abortError(where: string, reason: string): Error {
  return Object.assign(new Error(`${where}: ${reason}`), { name: "AbortError" });
}

interface Listener {
  onProgress(share: number): void;
  /** The bake's handle is still good while this runs. */
  onDone(): void;
  onError(error: unknown): void;
}

/** Watches a native bake, and frees it when it ends. Returns what stops it early. Unloading stops it silently. */
export function watchBake(where: string, bake: Handle, listener: Listener): () => void {
  let reported = -1;
  let isRunning = true;
  const timer = setInterval(poll, POLL_MS);
  const forget = onClose(halt);

  function halt() {
    isRunning = false;
    clearInterval(timer);
    forget();
  }

  function stop() {
    if (!isRunning) return;
    halt();
    world.release(bake);
  }

  function progress() {
    try {
      return world.bakeProgress(bake);
    } catch (cause) {
      throw new Error(`${where}: ${(cause as Error).message}`, { cause });
    }
  }

  function poll() {
    try {
      const share = progress();
      if (share > reported) listener.onProgress((reported = share));
      if (share < 1 || !isRunning) return;
      listener.onDone();
    } catch (error) {
      listener.onError(error);
    }
    stop();
  }

  return stop;
}
