import { CAPTURE_RATE } from "../../common/addon/audio.js";
import type { Handle } from "../../common/addon/world.js";
import { requirePart } from "../../common/disk/parts.js";
import { page, warnOnce } from "../core/host.js";

/** A mix that nobody hears only keeps time, so it is made at the lowest rate that OpenAL takes. */
const UNHEARD_RATE = 8000;

let opened: Handle | undefined;
/** How many frames of an unheard mix the page's clock has driven. */
let unheard: number | undefined;

/** What plays, each with its task for every frame. */
export const playing = new Map<object, () => void>();

const framesByNow = () => Math.round((page.now() * UNHEARD_RATE) / 1000);

function openMixer(): Handle {
  requirePart("sound");
  if (page.audio === "capture") return page.world.createMixer(CAPTURE_RATE);
  const device = page.audio === "device" ? page.world.createMixer(0) : 0;
  if (device !== 0) return device;
  if (page.audio === "device") warnOnce("no sound device could be opened, so the page is silent");
  unheard = framesByNow();
  return page.world.createMixer(UNHEARD_RATE);
}

export const mixer = (): Handle => (opened ??= openMixer());

export function updateAudio(): void {
  if (!opened) return;
  if (unheard !== undefined) {
    const due = Math.min(framesByNow() - unheard, UNHEARD_RATE);
    if (due > 0 && playing.size > 0) page.world.renderMix(opened, new Float32Array(2 * due));
    unheard = framesByNow();
  } else if (page.audio === "device") page.world.reconnectMixer(opened);
  for (const update of playing.values()) update();
}

export function readAudio(frames: number): Float32Array {
  const samples = new Float32Array(2 * frames);
  if (opened) page.world.renderMix(opened, samples);
  updateAudio();
  return samples;
}
