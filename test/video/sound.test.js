import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { folder, hertz, peak, RATE, sweep, tone, writeSound } from "../audio/signals.js";
import { startPlayer } from "../support/player.js";
import { fixture } from "./clips.js";

/** How unlike the sweep from `seconds` on the samples are, as a root mean square. A slip of 0.2 ms makes 0.15 or more. */
function errorFrom(seconds, samples, volume = 1) {
  const errors = samples.map((value, i) => value / volume - sweep(seconds + i / RATE)).subarray(1100);
  return Math.sqrt(errors.reduce((sum, error) => sum + error * error, 0) / errors.length);
}

test.each(["vp9-opus.webm", "vp8-vorbis.webm"])("the sound of %s is at the picture's time", async (name) => {
  const player = await startPlayer({ audio: "capture" });
  const video = Object.assign(new player.globals.MMVideo(fixture(name)), { looping: true });
  video.play();
  expect(errorFrom(0, player.readAudio(0.3).left)).toBeLessThan(0.05);
  for (const seconds of [1.3, 0.4, 1.8]) {
    video.setPosition(seconds);
    expect(errorFrom(seconds, player.readAudio(0.1).right)).toBeLessThan(0.05);
  }
  player.readAudio(4.2);
  expect(errorFrom(0.1, player.readAudio(0.1).left)).toBeLessThan(0.05);
  Object.assign(video, { volume: 0.5, bus: new player.globals.AudioBus({ volume: 0.5 }) });
  expect(errorFrom(0.2, player.readAudio(0.1).left, 0.25)).toBeLessThan(0.05);
  video.pause();
  expect([peak(player.readAudio(0.1).left), player.warnings]).toEqual([0, []]);
});

test("a sound that starts late and ends early keeps its place in each loop", async () => {
  const player = await startPlayer({ audio: "capture" });
  const video = Object.assign(new player.globals.MMVideo(fixture("late-sound.webm")), { looping: true });
  video.play();
  for (let round = 0; round < 2; round++) {
    const loudness = [0.48, 0.04, 0.46, 0.06, 0.96].map((seconds) => peak(player.readAudio(seconds).left));
    expect([loudness[0], loudness[2], loudness[4]]).toEqual([0, expect.closeTo(0.5, 0), 0]);
  }
});

test("a video without its sound is silent", async () => {
  const player = await startPlayer({ audio: "capture" });
  new player.globals.MMVideo(fixture("vp9-opus.webm"), false).play();
  new player.globals.MMLazyVideo(fixture("vp9-opus.webm")).play();
  expect(peak(player.readAudio(0.2).left)).toBe(0);
});

test.each([0.5, 8])("music at speed %d has that pitch and pace", async (speed) => {
  const player = await startPlayer({ audio: "capture" });
  const music = new player.globals.MMAudio(writeSound("tone.wav", 10, [tone(200)], 8000), -1, speed);
  music.play();
  expect(hertz(player.readAudio(1).left) / speed).toBeCloseTo(200, 0);
  music.checkEof();
  expect(music.position).toBeCloseTo(speed, 2);
});

/** Plays a script on OpenAL's device that writes a file, since OpenAL reads its settings once a process. */
function onDevice(script) {
  const [config, heard] = [join(folder, "alsoft.conf"), join(folder, "heard.wav")];
  writeFileSync(config, `drivers=wave\nfrequency=${RATE}\nchannels=stereo\nsample-type=int16\n[wave]\nfile=${heard}\n`);
  const program = `const player = new (require(process.argv[1]).GamePlayer)({ headless: true, width: 8, height: 8, root: process.argv[2] });
    player.loadSource(process.argv[3]).then(() => player.close());`;
  const host = fileURLToPath(new URL("../../dist/host.cjs", import.meta.url));
  const options = { env: { ...process.env, ALSOFT_CONF: config }, encoding: "utf8", timeout: 60_000 };
  const { stdout, stderr } = spawnSync(process.execPath, ["-e", program, host, folder, script], options);
  const file = readFileSync(heard);
  let loudest = 0;
  for (let at = file.indexOf("data") + 8; at + 2 <= file.length; at += 2)
    loudest = Math.max(loudest, file.readInt16LE(at));
  return { stdout, stderr, loudest: loudest / 32768 };
}

// Both devices write one file. The later one writes each place last.
test("music moves to a device of the list with its position, volume and bus", () => {
  writeSound("level.wav", 30, [(t) => (t < 19 ? 0 : 0.8)], 8000);
  const { stdout, stderr, loudest } = onDevice(`
    const music = new MMAudio("level.wav", 7);
    Object.assign(music, { volume: 0.5, bus: new AudioBus({ volume: 0.5 }), position: 20 });
    music.setAudioDevice(0);
    print(getListOfAudioDevices().length, music.position);
    music.play();
    while (music.position < 20.3) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
    print(music.isPlaying);`);
  expect({ stdout, stderr }).toEqual({
    stdout: "1 20\ntrue\n",
    stderr: "warning: sound device 7 cannot be opened, so the system's choice is used\n",
  });
  expect(loudest).toBeCloseTo(0.2, 1);
});
