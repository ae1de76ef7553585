import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { makeFolder } from "../support/cli.js";
import { pixelAt } from "../support/player.js";
import { startStage } from "../support/stage.js";
import { COUNT, fixture, frameOf, pixelOf } from "./clips.js";

/** A stage that shows a video on a model. `frames(n)` plays as many frames, and tells which of the video's each shows. */
async function showing(open, options) {
  const stage = await startStage({ width: 16, height: 16, fixedStep: 50, audio: "off", ...options });
  const video = open(stage.engine);
  Object.assign(stage.add("Plane", 4, 4), { unlit: true }).setColorTexture(video);
  async function frames(count) {
    const seen = [];
    while (seen.length < count) seen.push(await stage.draw().then(() => frameOf(stage.at(-1, 0))));
    return seen;
  }
  return { stage, video, frames };
}

const written = (name, bytes) => join(makeFolder({ [name]: bytes }), name);
const near = (color) => color.map((value) => expect.closeTo(value, -1));

test.each(["vp9-opus.webm", "vp8-vorbis.webm"])("%s plays, pauses, seeks, ends and loops", async (name) => {
  const { stage, video, frames } = await showing(({ MMVideo }) => new MMVideo(fixture(name)));
  expect([video.width, video.height, video.duration, video.isPlaying]).toEqual([32, 16, expect.closeTo(2, 6), false]);
  expect(await frames(2)).toEqual([0, 0]);
  expect([stage.at(1, 1), stage.at(1, -1)]).toEqual([near([230, 120, 20, 255]), near([30, 60, 200, 255])]);
  video.play();
  expect(await frames(5)).toEqual([0, 1, 1, 2, 2]);
  video.pause();
  expect([await frames(2), video.position]).toEqual([[2, 2], 0.25]);
  for (const frame of [13, 7, 8, 19, 3]) {
    video.setPosition(frame / 10);
    expect(await frames(1)).toEqual([frame]);
  }
  video.position = 1.8;
  video.play();
  expect([await frames(6), video.isPlaying, video.position]).toEqual([[18, 19, 19, 19, 19, 19], false, video.duration]);
  video.play();
  expect(await frames(2)).toEqual([0, 1]);
  Object.assign(video, { looping: true, position: 1.8 });
  expect(await frames(7)).toEqual([18, 19, 19, 0, 0, 1, 1]);
  video.dispose();
  expect([await frames(2), stage.player.warnings]).toEqual([[1, 1], []]);
});

test("a speed skips frames, over the end of a loop too", async () => {
  const { video, frames } = await showing(({ MMLazyVideo }) => new MMLazyVideo(fixture("vp9-opus.webm"), 6));
  video.looping = true;
  video.play();
  expect(await frames(16)).toEqual(Array.from({ length: 16 }, (_, i) => (3 * i) % COUNT));
});

test.each([
  ["alpha.webm", 128],
  ["rgb.webm", 255],
  ["full-709.webm", 255],
])("%s has its colours at an odd size", async (name, alpha) => {
  const { engine } = await startStage();
  const video = new engine.MMLazyVideo(fixture(name));
  video.setPosition(0.2);
  const path = join(makeFolder(), "frame.png");
  engine.imageSaver.saveFile(video, path);
  const image = engine.imageLoader.loadFile(path);
  expect([image.width, image.height]).toEqual([33, 17]);
  expect([pixelAt(image, 0, 0), pixelAt(image, 32, 0), pixelAt(image, 32, 16)]).toEqual(
    [pixelOf(2, 0, 0), pixelOf(2, 1, 0), [30, 60, 200, alpha]].map(near),
  );
});

test("renderTexture shows the current frame", async () => {
  const { stage, video, frames } = await showing(({ MMLazyVideo }) => new MMLazyVideo(fixture("vp8-vorbis.webm"), 2));
  stage.engine.setCallback("render", () => stage.renderer.renderTexture(video, 0, 0, 16, 16));
  video.play();
  expect([await frames(3), stage.at(1, 1)]).toEqual([[0, 1, 2], near([230, 120, 20, 255])]);
});

test("a URL plays, and music too", async () => {
  const source = `const { parentPort, workerData } = require("node:worker_threads");
    const server = require("node:http").createServer(({ url }, response) => response.end(workerData[url]));
    server.listen(0, "127.0.0.1", () => parentPort.postMessage(server.address().port));`;
  const music = readFileSync(new URL("../../assets/sounds/jump.wav", import.meta.url));
  const workerData = { "/a.webm": readFileSync(fixture("vp9-opus.webm")), "/a.wav": music };
  const server = new Worker(source, { eval: true, workerData });
  try {
    const site = `http://127.0.0.1:${await once(server, "message")}`;
    const { stage, video, frames } = await showing(({ MMVideo }) => new MMVideo(`${site}/a.webm`));
    video.setPosition(1.1);
    expect(await frames(1)).toEqual([11]);
    const { MMAudio } = stage.engine;
    expect(new MMAudio(`${site}/a.wav`).duration).toBe(new MMAudio(written("a.wav", music)).duration);
  } finally {
    await server.terminate();
  }
});

test("in real time it follows the clock", async () => {
  const { video, frames } = await showing(({ MMVideo }) => new MMVideo(fixture("vp9-opus.webm"), true, -1, 8), {
    fixedStep: undefined,
  });
  video.play();
  await setTimeout(300);
  expect([await frames(1), video.isPlaying]).toEqual([[19], false]);
});

test("one that is cut short plays as far as it goes, with a warning", async () => {
  const whole = readFileSync(fixture("vp9-opus.webm"));
  const path = written("cut.webm", whole.subarray(0, whole.length / 2));
  const { stage, video, frames } = await showing(({ MMVideo }) => new MMVideo(path));
  expect(video.duration).toBeCloseTo(1, 0);
  video.setPosition(0.5);
  expect([await frames(1), stage.player.warnings]).toEqual([[5], [expect.stringMatching(/cut.webm .* cut short/)]]);
});

test("what cannot be played is named, with the command that converts it", async () => {
  const { MMVideo, MMLazyVideo } = (await startStage({ audio: "off" })).engine;
  const edited = (from, to) =>
    written("a.webm", Buffer.from(readFileSync(fixture("vp9-opus.webm"), "latin1").replace(from, to), "latin1"));
  const mp4 = written("intro.mp4", "\0\0\0\x20ftypisom\0\0\x02\0");
  expect(() => new MMVideo(mp4)).toThrow(/an MP4 video.*: ffmpeg -i ".*intro.mp4" -c:v libvpx-vp9 .* "intro.webm"$/);
  expect(() => new MMVideo(fixture("ten-bits.webm"))).toThrow(/VP9 of 10 bits.*ffmpeg .* "ten-bits-vp9.webm"/);
  expect(() => new MMVideo(edited("V_VP9", "V_AV1"))).toThrow(/its picture is AV1.*ffmpeg/);
  expect(() => new MMVideo(edited("A_OPUS", "A_FLAC"))).toThrow(/its sound is FLAC.*ffmpeg/);
  expect(new MMLazyVideo(edited("A_OPUS", "A_FLAC")).width).toBe(32);
  expect(() => new MMVideo(edited(/\x49\x83\x42.../s, "\x49\x83\x42\x0f\xff\xff"))).toThrow(/from 1 to 4096/);
  expect(() => new MMVideo(written("a.webm", "OggS"))).toThrow("a.webm: it is not a video but an Ogg file");
  expect(() => new MMVideo("absent.webm")).toThrow("no such file");
  expect(() => new MMVideo(mp4, true, -1, 0)).toThrow("new MMVideo: speed must be from 0.1 to 8");
});

test("capture and streams say that they are not built", async () => {
  const { engine, player } = await startStage();
  for (const name of ["MMCamera", "OpusRecorder", "OpusPlayer", "AVCRecorder", "AVCPlayer"]) {
    expect(() => new engine[name](0)).toThrow(new RegExp(`^new ${name}: .* is not built`));
  }
  for (const name of ["getListOfCameras", "generalCall"])
    expect(engine[name]).toThrow(new RegExp(`^${name}: .* is not built`));
  engine.setCallback("message", () => {});
  expect(player.warnings).toEqual([expect.stringMatching(/"message".* is not built/)]);
});
