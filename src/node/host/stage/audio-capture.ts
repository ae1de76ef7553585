import { inspect } from "node:util";
import { CAPTURE_RATE, type AudioOutput } from "../../../common/addon/audio.js";

/** A stretch of the mix. Full scale is from −1 to 1. */
export interface CapturedAudio {
  /** Samples a second. */
  sampleRate: number;
  left: Float32Array;
  right: Float32Array;
}

const MAX_SECONDS = 600;

export function checkAudioOutput(value: unknown): AudioOutput {
  if (value === "device" || value === "off" || value === "capture") return value;
  throw new TypeError(`GamePlayer: audio must be "device", "off" or "capture", not ${inspect(value)}`);
}

export function captureAudio(
  output: AudioOutput,
  seconds: number,
  render: (frames: number) => Float32Array,
): CapturedAudio {
  if (output !== "capture") throw new Error('GamePlayer.readAudio: the player needs the option audio: "capture"');
  if (seconds > MAX_SECONDS)
    throw new RangeError(`GamePlayer.readAudio: seconds must be ${MAX_SECONDS} or less, not ${seconds}`);
  const length = Math.round(seconds * CAPTURE_RATE);
  const both = render(length);
  const channel = (side: number) => new Float32Array(length).map((_, i) => both[2 * i + side]);
  return { sampleRate: CAPTURE_RATE, left: channel(0), right: channel(1) };
}
