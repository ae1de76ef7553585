import { expect, test } from "@jest/globals";
import { startPlayer } from "../support/player.js";
import { peak, RATE, sweep, worstError, writeSound } from "./signals.js";

const LENGTH = 70001;
const file = (format) => writeSound(`sweep.${format}`, LENGTH / RATE, [sweep]);
const from = (first) => (i) => sweep(((first + i) % LENGTH) / RATE);

// A slip of one sample makes an error of 0.05 late in the sweep.
test.each([
  ["wav", 1e-4],
  ["flac", 1e-4],
  ["ogg", 0.04],
  ["mp3", 0.04],
])("%s decodes, seeks to the sample and loops with no gap", async (format, tolerance) => {
  const player = await startPlayer({ audio: "capture" });
  const path = file(format);
  const voice = new player.globals.Sound(path).play();
  expect(worstError(player.readAudio(1).left, from(0))).toBeLessThan(tolerance);
  voice.stop();

  const music = new player.globals.MMAudio(path);
  expect(music.duration).toBe(LENGTH / RATE);
  music.looping = true;
  music.play();
  for (const first of [55555, 12345, 40001]) {
    music.setPosition(first / RATE);
    expect(worstError(player.readAudio(0.2).right, from(first))).toBeLessThan(tolerance);
  }
  music.setPosition(0);
  const { left } = player.readAudio(4);
  // A lossy codec blurs the jump from the end to the start.
  const isBlurred = (i) => tolerance > 0.01 && (i + 600) % LENGTH < 1200;
  expect(worstError(left, (i) => (isBlurred(i) ? left[i] : from(0)(i)))).toBeLessThan(tolerance);
  expect(music.position).toBeCloseTo(4 % (LENGTH / RATE), 6);
  expect(player.warnings).toEqual([]);
});

test("it loops with no gap when told to just before its end", async () => {
  const player = await startPlayer({ audio: "capture" });
  const music = new player.globals.MMAudio(file("wav"));
  music.play();
  player.readAudio(1);
  music.looping = true;
  player.readAudio(0.1);
  expect(worstError(player.readAudio(1).left, from(1.1 * RATE))).toBeLessThan(1e-4);
});

test("it pauses, changes volume, stops looping, ends and starts over", async () => {
  const player = await startPlayer({ audio: "capture" });
  const music = Object.assign(new player.globals.MMAudio(file("wav")), { looping: true, volume: 0.5 });
  music.play();
  player.readAudio(1);
  music.pause();
  expect(peak(player.readAudio(0.5).left)).toBe(0);
  expect([music.isPlaying, music.position]).toEqual([false, 1]);
  music.play();
  expect(worstError(player.readAudio(0.2).left, (i) => from(RATE)(i) / 2)).toBeLessThan(1e-4);
  music.looping = false;
  const rest = (i) => (1.2 * RATE + i < LENGTH ? from(1.2 * RATE)(i) / 2 : 0);
  expect(worstError(player.readAudio(1).left, rest)).toBeLessThan(1e-4);
  expect([music.isPlaying, music.position]).toEqual([false, music.duration]);
  music.play();
  expect(worstError(player.readAudio(0.2).left, (i) => from(0)(i) / 2)).toBeLessThan(1e-4);
  music.dispose();
  expect(peak(player.readAudio(0.1).left)).toBe(0);
});
