import type { Handle } from "../../../common/addon/world.js";
import * as check from "../core/checks.js";
import { world } from "../core/engine.js";
import { alive, EngineObject, HANDLE, RELEASE } from "../core/engine-object.js";
import { NativeRef } from "../core/native-ref.js";
import { Fader } from "./fader.js";
import { checkVolume, mixer } from "./mixer.js";

/** How an `AudioBus` starts. */
export interface AudioBusOptions {
  /** Multiplies the amplitude: from 0 to 16. Default 1. */
  volume?: number;
  /** The bus that this one plays through, such as a master volume. By default none. */
  bus?: AudioBus | null;
}

/** Where a `Sound` or an `MMAudio` plays. */
export interface AudioOptions {
  /** The bus that it plays through. By default none. */
  bus?: AudioBus | null;
}

export const GAIN = Symbol("gain");

const MOST_IN_A_ROW = 16;

/** One volume for many sounds, such as all the effects or all the music. */
export class AudioBus extends EngineObject {
  /** Left to the garbage collector, since a sound keeps playing through a bus that has been disposed. */
  readonly #strip: NativeRef;
  readonly #fader: Fader;
  readonly #bus: AudioBus | null;
  readonly #depth: number;

  constructor(options: AudioBusOptions = {}) {
    super();
    const where = "AudioBus";
    const { volume = 1, bus } = check.options(where, options, ["volume", "bus"]);
    checkVolume(where, volume);
    this.#bus = checkBus(where, bus);
    this.#depth = this.#bus ? this.#bus.#depth + 1 : 1;
    if (this.#depth > MOST_IN_A_ROW) throw new RangeError(`${where}: at most ${MOST_IN_A_ROW} buses may be in a row`);
    this.#strip = new NativeRef(world.createBus(mixer()));
    this.#fader = new Fader(this[HANDLE]);
    this.#fader.set(where, volume);
    route(this[HANDLE], this.#bus);
  }

  /** The bus that this one plays through. */
  get bus(): AudioBus | null {
    return alive(this).#bus;
  }

  /** Multiplies the amplitude of all that plays through it: from 0 to 16. Setting it ends a fade. Default 1. */
  get volume(): number {
    return alive(this).#fader.volume;
  }

  set volume(volume: number) {
    alive(this).#fader.set("AudioBus.volume", volume);
  }

  /** Moves `volume` evenly, whatever the `timeScale`. Resolves to true on arrival, or to false if it is cut short. */
  fadeTo(volume: number, seconds: number): Promise<boolean> {
    return alive(this).#fader.fadeTo("AudioBus.fadeTo", volume, seconds);
  }

  /** @internal */
  get [HANDLE](): Handle {
    return this.#strip.handle;
  }

  /** @internal Its volume times those of the buses after it. It holds for a disposed bus too. */
  get [GAIN](): number {
    return this.#fader.volume * (this.#bus?.[GAIN] ?? 1);
  }

  /** @internal */
  protected override [RELEASE](): void {
    this.#fader.close();
  }
}

/** @internal */
export function checkBus(where: string, bus: unknown): AudioBus | null {
  return bus == null ? null : check.instance(where, "bus", bus, AudioBus);
}

/** @internal What is no object is passed over, as it always was: Three.V8's scripts may name a device here. */
export function busOption(where: string, options: AudioOptions | undefined): AudioBus | null {
  if (typeof options !== "object" || options === null) return null;
  return checkBus(where, check.options(where, options, ["bus"]).bus);
}

/** @internal */
export function route(strip: Handle, bus: AudioBus | null): void {
  world.routeStrip(strip, bus ? bus[HANDLE] : 0);
}
