import { type AudioBus, checkBus } from "../audio/audio-bus.js";
import { Fader } from "../audio/fader.js";
import { checkDevice, checkSpeed } from "../audio/stream.js";
import { boolean } from "../core/checks.js";
import { alive } from "../core/engine-object.js";
import { SOUND, Video } from "./video.js";

/** A WebM video with its sound, which goes wherever an image does. */
export class MMVideo extends Video {
  readonly #fader = this[SOUND]?.fader ?? new Fader(undefined);
  #bus: AudioBus | null = null;

  /**
   * Opens a file or a URL, paused at its first frame. `device` is an index in `getListOfAudioDevices()`, or -1 for the
   * system's choice. `speed`, from 0.1 to 8, multiplies the pitch too.
   */
  constructor(path: string, playAudio = true, device = -1, speed = 1) {
    const where = "new MMVideo";
    const settings = { device: checkDevice(where, device), speed: checkSpeed(where, speed) };
    super(where, path, boolean(where, "playAudio", playAudio), settings);
  }

  /** Multiplies the amplitude: from 0 to 16. Setting it ends a fade. Default 1. */
  get volume(): number {
    return alive(this).#fader.volume;
  }

  set volume(volume: number) {
    alive(this).#fader.set("MMVideo.volume", volume);
  }

  /** The bus that its sound plays through. Default null. */
  get bus(): AudioBus | null {
    return alive(this).#bus;
  }

  set bus(bus: AudioBus | null) {
    alive(this).#bus = checkBus("MMVideo.bus", bus);
    this[SOUND]?.setBus(this.#bus);
  }

  /** Moves `volume` evenly. Resolves to true on arrival, or to false if it is cut short or there is no sound. */
  fadeTo(volume: number, seconds: number): Promise<boolean> {
    return alive(this).#fader.fadeTo("MMVideo.fadeTo", volume, seconds);
  }

  /** Goes on at another device: an index in `getListOfAudioDevices()`, or -1 for the system's choice. */
  setAudioDevice(device: number): void {
    const checked = checkDevice("MMVideo.setAudioDevice", device);
    this[SOUND]?.moveTo(checked);
  }
}

/** A WebM video without its sound, which goes wherever an image does. */
export class MMLazyVideo extends Video {
  /** Opens a file or a URL, paused at its first frame. `speed` is from 0.1 to 8. */
  constructor(path: string, speed = 1) {
    const where = "new MMLazyVideo";
    super(where, path, false, { device: -1, speed: checkSpeed(where, speed) });
  }
}
