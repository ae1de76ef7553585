import type { Handle } from "../../../common/addon/world.js";
import { clamped } from "../core/checks.js";
import { isOpen, world } from "../core/engine.js";
import { alive, EngineObject, IS_DISPOSED, RELEASE } from "../core/engine-object.js";
import type { Object3D } from "../scene/object3d.js";
import { type AudioBus, checkBus, route } from "./audio-bus.js";
import { Fader } from "./fader.js";
import { placeOf } from "./listener.js";
import { catchUp, mixer, playing } from "./mixer.js";

/** @internal */
export interface VoiceSettings {
  volume: number;
  pitch: number;
  loop: boolean;
  at: Object3D | undefined;
  refDistance: number;
  bus: AudioBus | null;
}

const MAX_VOICES = 256;
/** Further than this nothing is heard, and its square still fits a float. */
const MAX_DISTANCE = 1e12;

/** The voices that play, oldest first, and whether each loops. */
const voices = new Map<Voice, boolean>();

export function checkPitch(where: string, pitch: unknown): number {
  return clamped(where, "pitch", pitch, 0.01, 16);
}

function makeRoom(): void {
  if (voices.size < MAX_VOICES) return;
  for (const voice of voices.keys()) if (!voice.isPlaying) voice.stop();
  if (voices.size < MAX_VOICES) return;
  const all = [...voices.keys()];
  (all.find((voice) => !voices.get(voice)) ?? all[0]).stop();
}

/** One playing of a `Sound`. It needs no disposing, and may still be read and set once it has ended. */
export class Voice extends EngineObject {
  #handle: Handle | undefined;
  readonly #settings: VoiceSettings;
  readonly #fader: Fader;

  /** @internal */
  constructor(sound: Handle, settings: VoiceSettings) {
    super();
    catchUp();
    makeRoom();
    const { at, loop, refDistance, volume, bus } = (this.#settings = settings);
    this.#handle = world.createVoice(mixer(), sound, at !== undefined, loop, refDistance);
    this.#fader = new Fader(this.#handle);
    this.#fader.set("Sound.play", volume);
    if (bus) route(this.#handle, bus);
    this.#tune();
    this.#follow();
    world.startVoice(this.#handle);
    voices.set(this, loop);
    playing.set(this, () => (this.isPlaying ? this.#follow() : this.stop()));
  }

  /** False once it has ended or been stopped. */
  get isPlaying(): boolean {
    const handle = alive(this).#handle;
    catchUp();
    return handle !== undefined && world.isVoicePlaying(handle);
  }

  /** Multiplies the amplitude: from 0 to 16. Setting it ends a fade. */
  get volume(): number {
    return alive(this).#fader.volume;
  }

  set volume(volume: number) {
    alive(this).#fader.set("Voice.volume", volume);
  }

  /** The bus that it plays through, or null. */
  get bus(): AudioBus | null {
    return alive(this).#settings.bus;
  }

  set bus(bus: AudioBus | null) {
    alive(this).#settings.bus = checkBus("Voice.bus", bus);
    if (this.#handle !== undefined) route(this.#handle, this.#settings.bus);
  }

  /** Multiplies the speed, so 2 is an octave up: from 0.01 to 16. */
  get pitch(): number {
    return alive(this).#settings.pitch;
  }

  set pitch(pitch: number) {
    alive(this).#settings.pitch = checkPitch("Voice.pitch", pitch);
    catchUp();
    this.#tune();
  }

  /** Moves `volume` evenly, whatever the `timeScale`. Resolves to true on arrival, or to false if it is cut short. */
  fadeTo(volume: number, seconds: number): Promise<boolean> {
    return alive(this).#fader.fadeTo("Voice.fadeTo", volume, seconds);
  }

  /** Ends it for good: it dies away in 10 ms. Twice is harmless. */
  stop(): void {
    if (isOpen) this.#fader.close();
    if (isOpen && this.#handle !== undefined) world.release(this.#handle);
    this.#handle = undefined;
    voices.delete(this);
    playing.delete(this);
  }

  /** @internal */
  protected override [RELEASE](): void {
    this.stop();
  }

  #tune(): void {
    if (this.#handle !== undefined) world.tuneVoice(this.#handle, this.#settings.pitch);
  }

  #follow(): void {
    const { at } = this.#settings;
    if (!at || at[IS_DISPOSED] || this.#handle === undefined) return;
    const { x, y, z } = placeOf(at).clampLength(0, MAX_DISTANCE);
    if (Number.isFinite(x + y + z)) world.placeVoice(this.#handle, x, y, z);
  }
}
