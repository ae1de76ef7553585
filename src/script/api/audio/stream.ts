import type { Placement, StreamStatus } from "../../../common/addon/audio.js";
import type { Handle } from "../../../common/addon/world.js";
import { explainingFailure } from "../../../common/disk/errors.js";
import { DEFAULT_LIMITS } from "../../../common/download/limits.js";
import { between, integer, string } from "../core/checks.js";
import { warnOnce, world } from "../core/engine.js";
import { NativeRef } from "../core/native-ref.js";
import { locate } from "../files/paths.js";
import { downloadBlocking } from "../network/blocking-download.js";
import { type AudioBus, GAIN, route } from "./audio-bus.js";
import { Fader } from "./fader.js";
import { catchUp, isMixHeard, mixer, otherMixer, playing } from "./mixer.js";

export interface StreamSettings {
  device: number;
  speed: number;
}

export const checkSpeed = (where: string, speed: unknown) => between(where, "speed", speed, 0.1, 8);
export const checkDevice = (where: string, device: unknown) => integer(where, "device", device, -1, 2 ** 31);

/** The absolute path of a file, or the bytes that an HTTP URL gives. */
export function findMedia(where: string, path: string): string | Uint8Array {
  if (!/^https?:\/\//i.test(string(where, "path", path))) return locate(path);
  const reply = downloadBlocking(path, DEFAULT_LIMITS);
  if ("error" in reply) throw new Error(`Cannot load ${path}: ${reply.error}`);
  return reply.bytes;
}

/** A sound that is decoded as it plays, on a device of its choice. */
export class Stream {
  readonly fader: Fader;
  #ref: NativeRef;
  /** Undefined on the script's own mixer. */
  #mixer: Handle | undefined;
  /** Buses belong to the script's own mixer. On another, this one copies their volume. */
  #standInBus: { ref: NativeRef; gain: number } | undefined;
  #bus: AudioBus | null = null;
  #looping = false;

  constructor(
    private readonly name: string,
    private readonly file: string | Uint8Array,
    private readonly settings: StreamSettings,
    private readonly placement?: Placement,
  ) {
    this.#mixer = otherMixer(settings.device);
    this.#ref = this.#open(this.#mixer);
    this.fader = new Fader(this.#ref.handle);
  }

  get isHeard(): boolean {
    return this.#mixer !== undefined || isMixHeard();
  }

  status(): StreamStatus {
    const status = world.streamStatus(this.#handle());
    if (status.isDamaged) warnOnce(`${this.name} is damaged or cut short, so it ends early`);
    return status;
  }

  play(): void {
    this.#copyBusVolume();
    world.playStream(this.#handle());
    playing.set(this, () => (this.status().isPlaying ? this.#copyBusVolume() : playing.delete(this)));
  }

  pause(): void {
    world.pauseStream(this.#handle());
  }

  seek(seconds: number): void {
    world.seekStream(this.#handle(), seconds);
  }

  setLooping(looping: boolean): void {
    world.loopStream(this.#handle(), (this.#looping = looping));
  }

  setBus(bus: AudioBus | null): void {
    this.#bus = bus;
    if (this.#mixer === undefined) return route(this.#ref.handle, bus);
    this.#standInBus ??= { ref: new NativeRef(world.createBus(this.#mixer)), gain: 1 };
    this.#copyBusVolume();
    world.routeStrip(this.#ref.handle, this.#standInBus.ref.handle);
  }

  moveTo(device: number): void {
    const next = otherMixer(device);
    if (next === this.#mixer) return;
    const ref = explainingFailure(`Cannot load ${this.name}`, () => this.#open(next));
    const { isPlaying, position } = this.status();
    this.#release();
    [this.#ref, this.#mixer] = [ref, next];
    this.fader.moveTo(ref.handle);
    this.setBus(this.#bus);
    this.setLooping(this.#looping);
    this.seek(position);
    if (isPlaying) this.play();
  }

  close(): void {
    this.fader.close();
    playing.delete(this);
    this.#release();
  }

  #open(other: Handle | undefined): NativeRef {
    const [on, { speed }] = [other ?? mixer(), this.settings];
    if (typeof this.file === "string") return new NativeRef(world.openStream(on, this.file, speed));
    return new NativeRef(world.openStreamInMemory(on, this.file, speed, this.placement));
  }

  #release(): void {
    this.#ref.release();
    this.#standInBus?.ref.release();
    this.#standInBus = undefined;
  }

  #handle(): Handle {
    catchUp();
    return this.#ref.handle;
  }

  #copyBusVolume(): void {
    const standIn = this.#standInBus;
    if (!standIn) return;
    const gain = this.#bus?.[GAIN] ?? 1;
    if (gain !== standIn.gain) world.fadeStrip(standIn.ref.handle, standIn.gain, gain, 0);
    standIn.gain = gain;
  }
}
