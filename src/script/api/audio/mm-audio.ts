import type { StreamStatus } from "../../../common/addon/audio.js";
import type { Handle } from "../../../common/addon/world.js";
import { amount, boolean } from "../core/checks.js";
import { warnOnce, world } from "../core/engine.js";
import { alive, HANDLE, RELEASE } from "../core/engine-object.js";
import { ADOPT, Resource } from "../core/resource.js";
import { type AudioBus, type AudioOptions, busOption, checkBus, route } from "./audio-bus.js";
import { Fader } from "./fader.js";
import { catchUp, openSoundFile, playing } from "./mixer.js";

/** Music or speech of any length, which is read from its file as it plays. */
export class MMAudio extends Resource {
  readonly #path: string;
  readonly #fader: Fader;
  #looping = false;
  #bus: AudioBus | null;

  /** Opens a WAV, Ogg, FLAC or MP3 file, paused at its start. */
  constructor(path: string, options?: AudioOptions) {
    super();
    this.#bus = busOption("MMAudio", options);
    this[ADOPT](openSoundFile("MMAudio", path, "openStream"));
    this.#path = path;
    this.#fader = new Fader(this[HANDLE]);
    route(this[HANDLE], this.#bus);
  }

  /** Whether it starts over at its end, with no gap. Default false. */
  get looping(): boolean {
    return alive(this).#looping;
  }

  set looping(looping: boolean) {
    this.#looping = boolean("MMAudio.looping", "looping", looping);
    world.loopStream(this.#stream(), this.#looping);
  }

  /** Multiplies the amplitude: from 0 to 16. Setting it ends a fade. Default 1. */
  get volume(): number {
    return alive(this).#fader.volume;
  }

  set volume(volume: number) {
    alive(this).#fader.set("MMAudio.volume", volume);
  }

  /** The bus that it plays through. Default null. */
  get bus(): AudioBus | null {
    return alive(this).#bus;
  }

  set bus(bus: AudioBus | null) {
    alive(this).#bus = checkBus("MMAudio.bus", bus);
    route(this[HANDLE], this.#bus);
  }

  /** False while it is paused, and once it has ended. */
  get isPlaying(): boolean {
    return this.#status().isPlaying;
  }

  /** In seconds. */
  get duration(): number {
    return this.#status().duration;
  }

  /** In seconds from the start. Setting it is the same as `setPosition`. */
  get position(): number {
    return this.#status().position;
  }

  set position(seconds: number) {
    this.setPosition(seconds);
  }

  /** Plays on from `position`, or from the start if it has ended. */
  play(): void {
    world.playStream(this.#stream());
    playing.set(this, () => this.isPlaying || playing.delete(this));
  }

  /** Stops, and keeps its position. */
  pause(): void {
    world.pauseStream(this.#stream());
  }

  /**
   * Moves `volume` evenly, playing or paused, whatever the `timeScale`. Resolves to true on arrival, or to false if it is
   * cut short.
   */
  fadeTo(volume: number, seconds: number): Promise<boolean> {
    return alive(this).#fader.fadeTo("MMAudio.fadeTo", volume, seconds);
  }

  /** Jumps to the nearest sample, playing or paused. A time past the end counts as the end. */
  setPosition(seconds: number): void {
    world.seekStream(this.#stream(), amount("MMAudio.setPosition", "seconds", seconds));
  }

  /** @internal */
  protected override [RELEASE](): void {
    this.#fader.close();
    playing.delete(this);
    super[RELEASE]();
  }

  #stream(): Handle {
    const handle = this[HANDLE];
    catchUp();
    return handle;
  }

  #status(): StreamStatus {
    const status = world.streamStatus(this.#stream());
    if (status.isDamaged) warnOnce(`${this.#path} is damaged or cut short, so it ends early`);
    return status;
  }
}
