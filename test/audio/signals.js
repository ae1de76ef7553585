import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { afterAll } from "@jest/globals";

export const RATE = 48000;
export const folder = mkdtempSync(join(tmpdir(), "gameplayer-audio-"));
afterAll(() => rmSync(folder, { recursive: true }));

export const tone = (hertz) => (t) => 0.5 * Math.sin(2 * Math.PI * hertz * t);
/** No two stretches of it are alike. */
export const sweep = (t) => 0.5 * Math.sin(2 * Math.PI * (300 + 200 * t) * t);

export function wavHeader(bytes, channels, rate) {
  const header = Buffer.from("RIFF....WAVEfmt ....................data....");
  header.writeUInt32LE(36 + bytes, 4);
  header.writeUInt32LE(16, 16);
  header.writeUInt16LE(1, 20);
  header.writeUInt16LE(channels, 22);
  header.writeUInt32LE(rate, 24);
  header.writeUInt32LE(rate * channels * 2, 28);
  header.writeUInt16LE(channels * 2, 32);
  header.writeUInt16LE(16, 34);
  header.writeUInt32LE(bytes, 40);
  return header;
}

/** Under wine, tasks/wine/sound-converter.js does it. */
function convert(wav, path) {
  const shared = process.env.GAMEPLAYER_TEST_CONVERSIONS;
  if (!shared) return void execFileSync("sndfile-convert", [wav, path]);
  const result = join(shared, `${process.pid}-${basename(path)}`);
  copyFileSync(wav, `${result}.draft`);
  renameSync(`${result}.draft`, `${result}.request`);
  while (existsSync(`${result}.request`)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
  renameSync(result, path);
}

/** Writes a file in the format of its extension, with a function of time for each channel. Returns its path. */
export function writeSound(name, seconds, channels, rate = RATE) {
  const count = channels.length;
  const samples = new Int16Array(Math.round(seconds * rate) * count).map((_, i) =>
    Math.round(32768 * channels[i % count](Math.floor(i / count) / rate)),
  );
  // sndfile-convert scales a lossy file up to full scale, unless a sample is there already.
  if (/\.(ogg|mp3)$/.test(name)) samples[0] = -32768;
  const path = join(folder, name);
  const wav = name.endsWith(".wav") ? path : `${path}.wav`;
  writeFileSync(wav, Buffer.concat([wavHeader(samples.byteLength, count, rate), Buffer.from(samples.buffer)]));
  if (wav !== path) convert(wav, path);
  return path;
}

/** The mixer fades a change in over its first samples. */
const SETTLING = 1100;

export const peak = (samples) => samples.subarray(SETTLING).reduce((most, value) => Math.max(most, Math.abs(value)), 0);

export function hertz(samples) {
  const rises = [];
  for (let i = SETTLING; i < samples.length; i++) if (samples[i - 1] < 0 && samples[i] >= 0) rises.push(i);
  return ((rises.length - 1) * RATE) / (rises.at(-1) - rises[0]);
}

/** The greatest difference from a function of the sample's number. */
export const worstError = (samples, expected) => peak(samples.map((value, i) => value - expected(i)));
