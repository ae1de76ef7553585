import { boolean, clamped, instance, lenientOptions } from "../core/checks.js";
import { world } from "../core/engine.js";
import { alive, HANDLE } from "../core/engine-object.js";
import { ADOPT, Resource } from "../core/resource.js";
import { Object3D } from "../scene/object3d.js";
import { type AudioBus, type AudioOptions, busOption, checkBus } from "./audio-bus.js";
import { checkVolume, loadSoundFile } from "./mixer.js";
import { checkPitch, Voice } from "./voice.js";

/** How a `Sound` is played. */
export interface SoundOptions {
  /** Multiplies the amplitude: from 0 to 16. Default 1. */
  volume?: number;
  /** Multiplies the speed, so 2 is an octave up: from 0.01 to 16. Default 1. */
  pitch?: number;
  /** Whether it repeats until it is stopped. Default false. */
  loop?: boolean;
  /** The object that it comes from and follows. By default it has no place. */
  at?: Object3D | null;
  /** With `at`, how far it keeps its full volume, in world units. At twice that it has half. Default 1. */
  refDistance?: number;
  /** The bus that it plays through. By default the sound's own. */
  bus?: AudioBus | null;
}

const OPTIONS = ["volume", "pitch", "loop", "at", "refDistance", "bus"];
/** At 0, OpenAL would not fade the sound at all. */
const MIN_DISTANCE = 1e-6;

/** An effect: decoded once, and played any number of times, even at once. */
export class Sound extends Resource {
  #bus: AudioBus | null;

  /** Loads a WAV, Ogg, FLAC or MP3 file. */
  constructor(path: string, options?: AudioOptions) {
    super();
    this.#bus = busOption("Sound", options);
    this[ADOPT](loadSoundFile("Sound", path));
  }

  /** The bus that its voices play through from now on. Default null. */
  get bus(): AudioBus | null {
    return alive(this).#bus;
  }

  set bus(bus: AudioBus | null) {
    alive(this).#bus = checkBus("Sound.bus", bus);
  }

  /** In seconds, at pitch 1. */
  get duration(): number {
    return world.soundDuration(this[HANDLE]);
  }

  /** Starts a new voice, beside any that still play. */
  play(options: SoundOptions = {}): Voice {
    const where = "Sound.play";
    const { volume = 1, pitch = 1, loop = false, at, refDistance = 1, bus } = lenientOptions(where, options, OPTIONS);
    return new Voice(this[HANDLE], {
      volume: checkVolume(where, volume),
      pitch: checkPitch(where, pitch),
      loop: boolean(where, "loop", loop),
      at: at == null ? undefined : instance(where, "at", at, Object3D),
      refDistance: clamped(where, "refDistance", refDistance, MIN_DISTANCE),
      bus: bus === undefined ? this.#bus : checkBus(where, bus),
    });
  }
}
