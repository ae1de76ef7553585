import type { Handle } from "./world.js";

export type AudioOutput = "device" | "off" | "capture";

/** The frames a second of a captured mix. */
export const CAPTURE_RATE = 48000;

export interface StreamStatus {
  isPlaying: boolean;
  isDamaged: boolean;
  position: number;
  duration: number;
}

/** Where a sound lies in a video, to whose `duration` it is cut or filled up with silence. */
export interface Placement {
  lead: number;
  duration: number;
}

/** Times are in seconds. Releasing a voice or a stream lets it die away. A strip is either of them, or a bus. */
export interface AudioMethods {
  /** For the sound device if `rate` is 0, and otherwise for `renderMix`. Returns 0 if it cannot be opened. */
  createMixer(rate: number, device?: string): Handle;
  listAudioDevices(): string[];
  /** Left and right, interleaved. */
  renderMix(mixer: Handle, samples: Float32Array): void;
  /** Real time on a device, and otherwise how much has been rendered. */
  mixTime(mixer: Handle): number;
  /** For a sound device: tries now and then to open one if it has gone away. Returns whether there is one. */
  reconnectMixer(mixer: Handle): boolean;
  createBus(mixer: Handle): Handle;
  fadeStrip(strip: Handle, from: number, to: number, seconds: number): void;
  /** A `bus` of 0 is none. */
  routeStrip(strip: Handle, bus: Handle): void;
  loadSound(mixer: Handle, path: string): Handle;
  soundDuration(sound: Handle): number;
  createVoice(mixer: Handle, sound: Handle, isPositional: boolean, loop: boolean, refDistance: number): Handle;
  tuneVoice(voice: Handle, pitch: number): void;
  /** In the listener's space. */
  placeVoice(voice: Handle, x: number, y: number, z: number): void;
  startVoice(voice: Handle): void;
  isVoicePlaying(voice: Handle): boolean;
  openStream(mixer: Handle, path: string, speed?: number): Handle;
  openStreamInMemory(mixer: Handle, file: Uint8Array, speed: number, placement?: Placement): Handle;
  playStream(stream: Handle): void;
  pauseStream(stream: Handle): void;
  seekStream(stream: Handle, seconds: number): void;
  loopStream(stream: Handle, looping: boolean): void;
  streamStatus(stream: Handle): StreamStatus;
}
