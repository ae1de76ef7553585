import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import { startPlayer } from "../support/player.js";
import { folder, peak, RATE, sweep, tone, worstError, writeSound } from "./signals.js";

const HALF = Math.SQRT1_2;
/** Left, right, centre, LFE, and the surrounds: left, right and back. */
const GAINS = { L: [1, 0], R: [0, 1], C: [HALF, HALF], E: [0, 0], l: [HALF, 0], r: [0, HALF], b: [0.5, 0.5] };
const hertzOf = (channel) => 200 + 100 * channel;
const tones = (count) => Array.from({ length: count }, (_, i) => (t) => tone(hertzOf(i))(t) / 4);

function amplitudeAt(samples, hertz) {
  const part = (wave) => samples.reduce((sum, value, i) => sum + value * wave((2 * Math.PI * hertz * i) / RATE), 0);
  return (2 * Math.hypot(part(Math.sin), part(Math.cos))) / samples.length;
}

async function expectSpeakers(path, speakers) {
  for (const type of ["Sound", "MMAudio"]) {
    const player = await startPlayer({ audio: "capture" });
    new player.globals[type](path).play();
    player.readAudio(0.1);
    const { left, right } = player.readAudio(0.1);
    const heard = [...speakers].map((_, i) => [left, right].map((side) => 8 * amplitudeAt(side, hertzOf(i))));
    expect(heard).toEqual([...speakers].map((speaker) => GAINS[speaker].map((gain) => expect.closeTo(gain, 1))));
  }
}

test.each([
  ...["LRC", "LRlr", "LRClr", "LRCElr", "LRCEblr", "LRCElrlr"].map((speakers) => ["flac", speakers]),
  ...["LCR", "LRlr", "LCRlr", "LCRlrE", "LCRlrbE", "LCRlrlrE"].map((speakers) => ["ogg", speakers]),
  ["wav", "LRCElr"],
  ["wav", "LRCElrlrCC"],
])("%s with the channels %s is mixed down", async (format, speakers) => {
  await expectSpeakers(writeSound(`${speakers}.${format}`, 0.3, tones(speakers.length)), speakers);
});

test.each([
  ["LRE", 0xb],
  ["LRCb", 0x107],
  ["LRCElr", 0x60f],
])("a WAV that names its speakers %s is heard so", async (speakers, mask) => {
  const path = writeSound(`named ${speakers}.wav`, 0.3, tones(speakers.length));
  const plain = readFileSync(path);
  const extension = Buffer.from("1600100000000000" + "0100000000001000800000aa00389b71", "hex");
  extension.writeUInt32LE(mask, 4);
  const bytes = Buffer.concat([plain.subarray(0, 36), extension, plain.subarray(36)]);
  bytes.writeUInt32LE(bytes.length - 8, 4);
  bytes.writeUInt32LE(40, 16);
  bytes.writeUInt16LE(0xfffe, 20);
  writeFileSync(path, bytes);
  await expectSpeakers(path, speakers);
});

test("loud channels add up without clipping", async () => {
  const path = writeSound(
    "loud.wav",
    0.3,
    Array(6).fill((t) => 1.9 * tone(400)(t)),
  );
  const player = await startPlayer({ audio: "capture" });
  new player.globals.Sound(path).play({ volume: 0.25 });
  const expected = (i) => 0.25 * (1 + 2 * HALF) * 1.9 * tone(400)(i / RATE);
  expect(worstError(player.readAudio(0.2).left, expected)).toBeLessThan(1e-3);
});

test.each([0.05, 65536 / RATE, 9.87])("a FLAC of %f s that does not say so plays, seeks and loops", async (seconds) => {
  const path = writeSound(`unknown ${seconds}.flac`, seconds, [sweep]);
  // The count of samples, and the checksum of them.
  writeFileSync(path, readFileSync(path).fill(0, 22, 42));
  const frames = Math.round(seconds * RATE);
  const player = await startPlayer({ audio: "capture" });
  const sound = new player.globals.Sound(path);
  const music = new player.globals.MMAudio(path);
  expect([sound.duration, music.duration]).toEqual([frames / RATE, frames / RATE]);
  music.looping = true;
  music.position = (frames - 2000) / RATE;
  music.play();
  const expected = (i) => sweep(((frames - 2000 + i) % frames) / RATE);
  expect(worstError(player.readAudio(0.2).left, expected)).toBeLessThan(1e-4);
  music.pause();
  player.readAudio(0.1);
  sound.play();
  expect(peak(player.readAudio(0.05).left)).toBeCloseTo(0.5, 2);
  expect(player.warnings).toEqual([]);
});

test.each([
  ["an M4A", "\0\0\0\x1cftypM4A \0\0\x02\0M4A isomiso2"],
  ["an AAC file", "\xff\xf1\x50\x80\x2e\x7f\xfc"],
  ["an AAC file", `ID3\x04\0\0\0\0\x10\0${"\0".repeat(2048)}\xff\xf1\x50\x80`],
  ["a WMA", "\x30\x26\xb2\x75\x8e\x66\xcf\x11\xa6\xd9"],
  ["an MP4 video", "\0\0\0\x20ftypisom\0\0\x02\0"],
  ["a WebM", "\x1a\x45\xdf\xa3\x9f"],
  ["a MIDI file", "MThd\0\0\0\x06"],
])("%s is named, whatever its ending", async (kind, opening) => {
  const { Sound, MMAudio } = (await startPlayer({ audio: "off" })).globals;
  const path = join(folder, "foreign.mp3");
  writeFileSync(path, opening, "latin1");
  for (const Type of [Sound, MMAudio]) {
    expect(() => new Type(path)).toThrow(
      new RegExp(`foreign.mp3: its format is not supported: it is ${kind}.*convert it to WAV`),
    );
  }
});
