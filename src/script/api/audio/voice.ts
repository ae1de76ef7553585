import type { Handle } from "../../../common/addon/world.js";
import { clamped } from "../core/checks.js";
import { isOpen, world } from "../core/engine.js";
import { alive, EngineObject, IS_DISPOSED, RELEASE } from "../core/engine-object.js";
import type { Object3D } from "../scene/object3d.js";
import { placeOf } from "./listener.js";
import { catchUp, checkVolume, mixer, playing } from "./mixer.js";

/** @internal */
export interface VoiceSettings {
  volume: number;
  pitch: number;
  loop: boolean;
  at: Object3D | undefined;
  refDistance: number;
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

  /** @internal */
  constructor(sound: Handle, settings: VoiceSettings) {
    super();
    catchUp();
    makeRoom();
    const { at, loop, refDistance } = (this.#settings = settings);
    this.#handle = world.createVoice(mixer(), sound, at !== undefined, loop, refDistance);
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

  /** Multiplies the amplitude: from 0 to 16. */
  get volume(): number {
    return alive(this).#settings.volume;
  }

  set volume(volume: number) {
    alive(this).#settings.volume = checkVolume("Voice.volume", volume);
    this.#tune();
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

  /** Ends it for good. Twice is harmless. */
  stop(): void {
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
    if (this.#handle !== undefined) world.tuneVoice(this.#handle, this.#settings.volume, this.#settings.pitch);
  }

  #follow(): void {
    const { at } = this.#settings;
    if (!at || at[IS_DISPOSED] || this.#handle === undefined) return;
    const { x, y, z } = placeOf(at).clampLength(0, MAX_DISTANCE);
    if (Number.isFinite(x + y + z)) world.placeVoice(this.#handle, x, y, z);
  }
}
