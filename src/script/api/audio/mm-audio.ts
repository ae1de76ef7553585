import { explainingFailure } from "../../../common/disk/errors.js";
import { checkKind } from "../../../common/disk/file-kinds.js";
import { amount, boolean } from "../core/checks.js";
import { alive, EngineObject, RELEASE } from "../core/engine-object.js";
import { type AudioBus, type AudioOptions, busOption, checkBus } from "./audio-bus.js";
import { checkSoundFile } from "./sound-file.js";
import { checkDevice, checkSpeed, findMedia, Stream } from "./stream.js";

/** Music or speech of any length, which is read from its file as it plays. */
export class MMAudio extends EngineObject {
  readonly #stream: Stream;
  #looping = false;
  #bus: AudioBus | null;

  /**
   * Opens a WAV, Ogg, FLAC or MP3 file or URL, paused at its start. A number for `options` is a device, as
   * `setAudioDevice` takes it. `speed`, from 0.1 to 8, multiplies the pitch too.
   */
  constructor(path: string, options?: AudioOptions | number, speed = 1) {
    super();
    this.#bus = typeof options === "number" ? null : busOption("MMAudio", options);
    const settings = { device: typeof options === "number" ? options : -1, speed: checkSpeed("MMAudio", speed) };
    const file = findMedia("MMAudio", path);
    this.#stream = explainingFailure(`Cannot load ${path}`, () => {
      if (typeof file === "string") checkSoundFile(file);
      else checkKind(file, "sound");
      return new Stream(path, file, settings);
    });
    this.#stream.setBus(this.#bus);
  }

  /** Whether it starts over at its end, with no gap. Default false. */
  get looping(): boolean {
    return alive(this).#looping;
  }

  set looping(looping: boolean) {
    this.#looping = boolean("MMAudio.looping", "looping", looping);
    alive(this).#stream.setLooping(this.#looping);
  }

  /** Multiplies the amplitude: from 0 to 16. Setting it ends a fade. Default 1. */
  get volume(): number {
    return alive(this).#stream.fader.volume;
  }

  set volume(volume: number) {
    alive(this).#stream.fader.set("MMAudio.volume", volume);
  }

  /** The bus that it plays through. Default null. */
  get bus(): AudioBus | null {
    return alive(this).#bus;
  }

  set bus(bus: AudioBus | null) {
    alive(this).#bus = checkBus("MMAudio.bus", bus);
    this.#stream.setBus(this.#bus);
  }

  /** False while it is paused, and once it has ended. */
  get isPlaying(): boolean {
    return alive(this).#stream.status().isPlaying;
  }

  /** In seconds. */
  get duration(): number {
    return alive(this).#stream.status().duration;
  }

  /** In seconds from the start. Setting it is the same as `setPosition`. */
  get position(): number {
    return alive(this).#stream.status().position;
  }

  set position(seconds: number) {
    this.setPosition(seconds);
  }

  /** Plays on from `position`, or from the start if it has ended. */
  play(): void {
    alive(this).#stream.play();
  }

  /** Stops, and keeps its position. */
  pause(): void {
    alive(this).#stream.pause();
  }

  /**
   * Moves `volume` evenly, playing or paused, whatever the `timeScale`. Resolves to true on arrival, or to false if it is
   * cut short.
   */
  fadeTo(volume: number, seconds: number): Promise<boolean> {
    return alive(this).#stream.fader.fadeTo("MMAudio.fadeTo", volume, seconds);
  }

  /** Jumps to the nearest sample, playing or paused. A time past the end counts as the end. */
  setPosition(seconds: number): void {
    alive(this).#stream.seek(amount("MMAudio.setPosition", "seconds", seconds));
  }

  /** Goes on at another device: an index in `getListOfAudioDevices()`, or -1 for the system's choice. */
  setAudioDevice(device: number): void {
    alive(this).#stream.moveTo(checkDevice("MMAudio.setAudioDevice", device));
  }

  /** Three.V8's scripts call this to make it loop, which it does by itself here. It only looks at the file's state. */
  checkEof(): void {
    alive(this).#stream.status();
  }

  /** @internal */
  protected override [RELEASE](): void {
    this.#stream.close();
  }
}
