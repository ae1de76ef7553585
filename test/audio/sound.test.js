import { readFileSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import { startPlayer } from "../support/player.js";
import { folder, hertz, peak, RATE, sweep, tone, wavHeader, worstError, writeSound } from "./signals.js";

const mono = writeSound("été 音.wav", 1, [tone(440)], 22050);
const stereo = writeSound("stereo.wav", 1, [tone(440), () => 0]);
const start = () => startPlayer({ audio: "capture" });

test("a voice has the pitch and volume asked for, overlaps others, and ends", async () => {
  const player = await start();
  const sound = new player.globals.Sound(mono);
  expect(sound.duration).toBe(1);
  const voice = sound.play({ volume: 0.5, pitch: 2 });
  let { left } = player.readAudio(0.25);
  expect(hertz(left)).toBeCloseTo(880, 0);
  expect(peak(left)).toBeCloseTo(0.25, 2);
  Object.assign(voice, { volume: 1.5, pitch: 0.5 });
  ({ left } = player.readAudio(0.95));
  expect(hertz(left)).toBeCloseTo(220, 0);
  expect(peak(left)).toBeCloseTo(0.75, 2);
  expect(voice.isPlaying).toBe(true);
  player.readAudio(0.1);
  expect(voice.isPlaying).toBe(false);

  const [first, second] = [sound.play({ loop: true }), sound.play({ loop: true })];
  sound.dispose();
  player.readAudio(2);
  expect(peak(player.readAudio(0.1).left)).toBeCloseTo(1, 2);
  first.stop();
  expect(peak(player.readAudio(0.1).left)).toBeCloseTo(0.5, 2);
  expect([first.isPlaying, second.isPlaying]).toEqual([false, true]);
});

test.each([false, true])("an effect that ends in mid-wave leaves silence, with a place: %s", async (isPlaced) => {
  const player = await start();
  const { Sound, Object3D } = player.globals;
  new Sound(writeSound("level.wav", 0.05, [() => 0.5])).play(isPlaced ? { at: new Object3D() } : {});
  const { left } = player.readAudio(0.1);
  const end = left.findLastIndex((value) => Math.abs(value) > 1e-3);
  expect(Math.abs(end - 0.05 * RATE)).toBeLessThan(32);
});

test("stereo with no place keeps its channels apart", async () => {
  const player = await start();
  new player.globals.Sound(stereo).play();
  const { left, right } = player.readAudio(0.2);
  expect(worstError(left, (i) => tone(440)(i / RATE))).toBeLessThan(1e-4);
  expect(peak(right)).toBe(0);
});

test.each([
  ["mono", mono],
  ["stereo", stereo],
])("%s follows its object, heard from the window's camera", async (_, path) => {
  const player = await start();
  const { Sound, Object3D, Scene, PerspectiveCamera, GLRenderer, GLRenderTarget } = player.globals;
  const [at, scene, camera, renderer] = [new Object3D(), new Scene(), new PerspectiveCamera(), new GLRenderer()];
  const hear = (x) => {
    at.position.x = x;
    const { left, right } = player.readAudio(0.1);
    return [peak(left), peak(right)];
  };
  new Sound(path).play({ at, loop: true, refDistance: 2 });
  const [far, near] = hear(2);
  expect(near).toBeGreaterThan(Math.max(4 * far, 0.1));
  expect(hear(-2)[0]).toBeCloseTo(near, 2);
  expect(hear(8)[1] / near).toBeCloseTo(1 / 4, 2);
  camera.position.x = 4;
  camera.rotateY(Math.PI);
  renderer.render(scene, camera);
  renderer.render(scene, new PerspectiveCamera(), new GLRenderTarget(4, 4));
  expect(hear(8)[0] / near).toBeCloseTo(1 / 2, 2);
  at.dispose();
  expect(peak(player.readAudio(0.1).left) / near).toBeCloseTo(1 / 2, 2);
});

test("the oldest effect gives way when there are too many, and a loop does not", async () => {
  const sound = new (await start()).globals.Sound(mono);
  const loop = sound.play({ loop: true });
  const voices = Array.from({ length: 2000 }, () => sound.play());
  expect(loop.isPlaying).toBe(true);
  expect(voices.findIndex((voice) => voice.isPlaying)).toBe(2000 - 255);
});

test("players do not disturb each other, and unloading silences one", async () => {
  const [a, b] = [await start(), await start()];
  new a.globals.Sound(mono).play({ loop: true, pitch: 2 });
  new a.globals.MMAudio(mono).play();
  new b.globals.MMAudio(mono).play();
  await a.loadSource("");
  expect(peak(a.readAudio(0.1).left)).toBe(0);
  a.close();
  const { left } = b.readAudio(0.5);
  expect(hertz(left)).toBeCloseTo(440, 0);
  expect(peak(left)).toBeCloseTo(0.5, 2);
});

test("bad files and arguments are named", async () => {
  const player = await start();
  const { Sound, MMAudio } = player.globals;
  const write = (name, bytes) => (writeFileSync(join(folder, name), bytes), join(folder, name));
  for (const Type of [Sound, MMAudio]) {
    expect(() => new Type("absent.wav")).toThrow(/absent.wav: no such file/);
    expect(() => new Type(write("text.mp3", "no sound here"))).toThrow(/text.mp3: it is damaged, or not a WAV/);
    expect(() => new Type(write("empty.wav", wavHeader(0, 1, RATE)))).toThrow(/holds no sound/);
  }
  const huge = write("huge.wav", wavHeader(2e9, 1, RATE));
  truncateSync(huge, 2e9 + 44);
  expect(() => new Sound(huge)).toThrow(/too long for a Sound.*MMAudio/);
  expect(new MMAudio(huge).duration).toBe(1e9 / RATE);

  const flac = readFileSync(writeSound("whole.flac", 1, [sweep]));
  const cut = write("cut.flac", flac.subarray(0, flac.length / 2));
  expect(() => new Sound(cut)).toThrow(/cut.flac: it is damaged or cut short/);
  const music = new MMAudio(cut);
  music.play();
  player.readAudio(1);
  expect(music.isPlaying).toBe(false);
  expect(player.warnings).toEqual([expect.stringMatching(/cut.flac is damaged/)]);

  expect(() => new Sound(mono).play({ pitch: NaN })).toThrow(/Sound.play: pitch must be a finite/);
  expect(() => new Sound(mono).play({ at: {} })).toThrow(/at must be an Object3D/);
  expect(() => music.setPosition(NaN)).toThrow(/seconds must be a finite number/);
});
