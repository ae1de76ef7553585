import { expect, test } from "@jest/globals";
import { startPlayer } from "../support/player.js";
import { RATE, writeSound } from "./signals.js";

const level = writeSound("level.wav", 1, [() => 0.5]);
/** 0.5 for its first second, and -0.25 for the next. */
const steps = writeSound("steps.wav", 2, [(t) => (t < 1 ? 0.5 : -0.25)]);
const RAMP = 0.01 * RATE;

async function start() {
  const player = await startPlayer({ audio: "capture" });
  return { __proto__: player.globals, hear: (seconds) => player.readAudio(seconds).left };
}

/** The greatest distance from a line that goes from `from` to `to` in `frames` samples, and stays there. */
function offLine(samples, from, to, frames = RAMP) {
  const line = (i) => from + (to - from) * Math.min(i / frames, 1);
  return samples.reduce((most, value, i) => Math.max(most, Math.abs(value - line(i))), 0);
}

/** The mixer draws a line as pieces of 64 samples, which rounds its corner by 1/30 of its height. */
function expectRamp(samples, from, to) {
  expect(offLine(samples, from, to)).toBeLessThan(Math.abs(to - from) / 28 + 1e-4);
  const jumps = samples.map((value, i) => Math.abs(value - (samples[i - 1] ?? from)));
  expect(Math.max(...jumps)).toBeLessThan((2 * Math.abs(to - from)) / RAMP);
  expect(samples.at(-1)).toBeCloseTo(to, 4);
}

const KINDS = {
  voice: ({ Sound }, bus) => new Sound(level, { bus }).play({ loop: true }),
  music: ({ MMAudio }, bus) => {
    const music = Object.assign(new MMAudio(level, { bus }), { looping: true });
    music.play();
    return music;
  },
};

const CHANGES = [
  ["being disposed", 0, (played) => played.dispose()],
  ["a lower volume", 0.05, (played) => (played.volume = 0.1)],
  ["a higher volume", 1, (played) => (played.volume = 2)],
  ["a fade that takes no time", 0, (played) => played.fadeTo(0, 0)],
  ["its bus's volume", 0.125, (played) => (played.bus.volume = 0.25)],
  ["another bus", 0.25, (played, { AudioBus }) => (played.bus = new AudioBus({ volume: 0.5 }))],
];

test.each([
  ["voice", "stop", 0, (voice) => voice.stop()],
  ["music", "pause", 0, (music) => music.pause()],
  ["music", "a seek to its end", 0, (music) => Object.assign(music, { looping: false, position: 9 })],
  ...Object.keys(KINDS).flatMap((kind) => CHANGES.map((change) => [kind, ...change])),
])("a %s takes 10 ms over %s", async (kind, _, after, change) => {
  const api = await start();
  const played = KINDS[kind](api, new api.AudioBus());
  expect(offLine(api.hear(0.1), 0.5, 0.5)).toBeLessThan(1e-4);
  change(played, api);
  expectRamp(api.hear(0.05), 0.5, after);
});

test("music comes in as it resumes, and crosses over as it seeks", async () => {
  const { MMAudio, hear } = await start();
  const music = new MMAudio(steps);
  music.play();
  hear(0.1);
  music.pause();
  hear(0.05);
  music.play();
  expectRamp(hear(0.05), 0, 0.5);
  music.setPosition(1.5);
  expectRamp(hear(0.05), 0.5, -0.25);
  music.setPosition(0);
  expectRamp(hear(0.05), -0.25, 0.5);
  expect(music.position).toBeCloseTo(0.05, 6);
});

test.each([
  ["a seek", (music) => music.setPosition(0.3)],
  ["a pause that ends at once", (music) => (music.pause(), music.play())],
  ["the end of looping", (music) => (music.looping = false)],
  ["many seeks at once", (music) => [0.1, 0.2, 0.3].forEach((seconds) => music.setPosition(seconds))],
])("a steady level stays steady over %s", async (_, change) => {
  const api = await start();
  const music = KINDS.music(api);
  api.hear(0.5);
  change(music);
  expect(offLine(api.hear(0.05), 0.5, 0.5)).toBeLessThan(0.02);
});

test("what has not sounded yet needs no ramp", async () => {
  const api = await start();
  KINDS.voice(api).stop();
  KINDS.voice(api).volume = 0.5;
  Object.assign(KINDS.music(api), { position: 0, volume: 0.25 });
  expect(offLine(api.hear(0.05), 0.375, 0.375)).toBeLessThan(1e-4);
});

test.each(["voice", "music", "bus"])("fadeTo moves a %s evenly, while the game is paused too", async (kind) => {
  const api = await start();
  api.gamePlayer.timeScale = 0;
  const played = (KINDS[kind] ?? KINDS.voice)(api, new api.AudioBus());
  const faded = kind === "bus" ? played.bus : played;
  api.hear(0.1);
  const first = faded.fadeTo(0, 1);
  expect(offLine(api.hear(0.5), 0.5, 0, RATE)).toBeLessThan(1e-3);
  expect(faded.volume).toBeCloseTo(0.5, 6);
  const second = faded.fadeTo(1.5, 0.2);
  expect(offLine(api.hear(0.3), 0.25, 0.75, 0.2 * RATE)).toBeLessThan(1e-3);
  expect([await first, await second, faded.volume]).toEqual([false, true, 1.5]);
  const third = faded.fadeTo(0, 1);
  faded.dispose();
  expect(await third).toBe(false);
});

test("with no device a fade follows now()", async () => {
  const player = await startPlayer({ audio: "off", fixedStep: 100 });
  const voice = KINDS.voice(player.globals);
  const fade = voice.fadeTo(0, 0.4);
  await player.step(2);
  expect(voice.volume).toBeCloseTo(0.75, 6);
  await player.step(3);
  expect([await fade, voice.volume]).toEqual([true, 0]);
});

test("buses multiply, and touch only what plays through them", async () => {
  const { AudioBus, Sound, MMAudio, hear } = await start();
  const master = new AudioBus({ volume: 0.5 });
  const effects = new AudioBus({ volume: 0.2, bus: master });
  const sound = new Sound(level, { bus: effects });
  sound.play({ volume: 0.5 });
  sound.play({ bus: null, volume: 0.1 });
  new MMAudio(level, { bus: master }).play();
  expect(hear(0.05).at(-1)).toBeCloseTo(0.5 * (0.05 + 0.1 + 0.5), 4);
  effects.volume = -1;
  master.dispose();
  expect([effects.volume, hear(0.05).at(-1)]).toEqual([0, expect.closeTo(0.5 * (0.1 + 0.5), 4)]);

  expect(() => sound.play({ bus: master })).toThrow(/bus is an AudioBus that has been disposed/);
  expect(() => new Sound(level, { bus: 1 })).toThrow(/Sound: bus must be an AudioBus, not 1/);
  expect(() => new AudioBus({ gain: 1 })).toThrow(/there is no option "gain"/);
  expect(() => effects.fadeTo(1, NaN)).toThrow(/AudioBus.fadeTo: seconds must be a finite number/);
});
