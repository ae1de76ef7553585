import { frameNumber, host, world } from "../core/engine.js";
import { AutoQuality, type Freedoms } from "./auto-quality.js";

// One for all renderers, since they share the frame.
const quality = new AutoQuality();
let lastFrame = -Infinity;
/** What any renderer has left to the engine in that frame. */
let freedoms: Freedoms = { samples: false, scale: false };
/** What the window had, while it goes without. */
let samplesGivenUp: number | undefined;

function applySamples(): void {
  if (quality.keepsSamples === (samplesGivenUp === undefined)) return;
  const samples = samplesGivenUp ?? 0;
  samplesGivenUp = quality.keepsSamples ? undefined : world.windowSamples();
  world.setWindowSamples(samples);
}

/** Comes before each drawing that the window shows, with what its renderer leaves to the engine. */
export function followFrameRate({ samples, scale }: Freedoms): void {
  if (host.isRepeatable) return;
  if (lastFrame !== frameNumber) {
    quality.noteFrame(host.realTime(), frameNumber === lastFrame + 1, host.shortestFrame(), freedoms);
    applySamples();
    lastFrame = frameNumber;
    freedoms = { samples: false, scale: false };
  }
  freedoms.samples ||= samples;
  freedoms.scale ||= scale;
}

export function autoScale(): number {
  return quality.scale;
}
