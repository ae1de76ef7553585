import { requirePart } from "../../../common/disk/parts.js";
import { CAPTURE_RATE } from "../../../common/addon/audio.js";
import type { Handle } from "../../../common/addon/world.js";
import { explainingFailure } from "../../../common/disk/errors.js";
import { amount, string } from "../core/checks.js";
import { host, warnOnce, world } from "../core/engine.js";
import { locate } from "../files/paths.js";
import { checkSoundFile } from "./sound-file.js";

/** A mix that nobody hears only keeps time, so it is made at the lowest rate that OpenAL takes. */
const UNHEARD_RATE = 8000;
const MAX_VOLUME = 16;

let opened: Handle | undefined;
/** How far `now()` has driven an unheard mix. Undefined if the mix is heard or captured. */
let unheard: { frames: number; scratch: Float32Array } | undefined;

/** What plays, each with its task for every frame. Being here keeps it from the garbage collector. */
export const playing = new Map<object, () => void>();

const framesByNow = () => Math.round((host.now() * UNHEARD_RATE) / 1000);

function openMixer(): Handle {
  requirePart("sound");
  if (host.audio === "capture") return world.createMixer(CAPTURE_RATE);
  if (host.audio === "device") {
    const device = world.createMixer(0);
    if (device !== 0) return device;
    warnOnce("no sound device could be opened, so the game is silent");
  }
  const silent = world.createMixer(UNHEARD_RATE);
  unheard = { frames: framesByNow(), scratch: new Float32Array(2 * UNHEARD_RATE) };
  return silent;
}

/** The script's mixer, which is opened on first use. */
export function mixer(): Handle {
  return (opened ??= openMixer());
}

const otherMixers = new Map<string, Handle>();

/** The names of the sound devices, whose indices `MMAudio` and `MMVideo` take. Empty where sound is off or captured. */
export function getListOfAudioDevices(): string[] {
  requirePart("sound");
  return host.audio === "device" ? Array.from(world.listAudioDevices()) : [];
}

/** The mixer of a device other than the system's choice, if `device` names one that can be opened. */
export function otherMixer(device: number): Handle | undefined {
  if (device < 0 || host.audio !== "device") return undefined;
  const name = getListOfAudioDevices()[device] as string | undefined;
  const found = name && (otherMixers.get(name) ?? world.createMixer(0, name));
  if (name && found) otherMixers.set(name, found);
  else warnOnce(`sound device ${device} cannot be opened, so the system's choice is used`);
  return found || undefined;
}

/** Whether the script's mixer plays on a device. */
export const isMixHeard = () => host.audio === "device" && !unheard;

/** Brings an unheard mix up to `now()`. Comes before whatever reads or changes what plays. */
export function catchUp(): void {
  if (!unheard) return;
  const now = framesByNow();
  for (let due = now - unheard.frames; due > 0 && playing.size > 0; due -= UNHEARD_RATE) {
    world.renderMix(mixer(), unheard.scratch.subarray(0, 2 * due));
  }
  unheard.frames = now;
}

/** In seconds, as fades count them. */
export function mixTime(): number {
  return unheard ? framesByNow() / UNHEARD_RATE : world.mixTime(mixer());
}

export function updateAudio(): void {
  if (opened && host.audio === "device" && !unheard && !world.reconnectMixer(opened)) {
    warnOnce("the sound device has gone away, so the game is silent until there is one again");
  }
  for (const [name, other] of otherMixers) {
    if (!world.reconnectMixer(other))
      warnOnce(`the sound device "${name}" has gone away, so what plays on it is silent`);
  }
  for (const update of playing.values()) update();
}

export function readAudio(frames: number): Float32Array {
  const samples = new Float32Array(2 * frames);
  updateAudio();
  if (opened) world.renderMix(opened, samples);
  updateAudio();
  return samples;
}

export function checkVolume(where: string, volume: unknown): number {
  return amount(where, "volume", volume, MAX_VOLUME);
}

export function loadSoundFile(where: string, path: string): Handle {
  const found = locate(string(where, "path", path));
  return explainingFailure(`Cannot load ${path}`, () => {
    checkSoundFile(found);
    return world.loadSound(mixer(), found);
  });
}
