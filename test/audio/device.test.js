import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { expect, test } from "@jest/globals";
import { waitUntil } from "../support/cli.js";
import { folder, RATE, tone, writeSound } from "./signals.js";

const CLI = fileURLToPath(new URL("../../bin/gameplayer.js", import.meta.url));

/** OpenAL reads its settings once a process. */
function run(script, settings, frames) {
  const [game, config] = [join(folder, "game.js"), join(folder, "alsoft.conf")];
  writeFileSync(game, script);
  writeFileSync(config, settings);
  const flags = ["--headless", "--size", "16x16", "--fixed-step", "250", "--frames", String(frames)];
  const env = { ...process.env, ALSOFT_CONF: config };
  return spawnSync(process.execPath, [CLI, "run", game, ...flags], {
    env,
    encoding: "utf8",
    timeout: 60_000,
    killSignal: "SIGKILL",
  });
}

test("with no device there is one warning, and sounds keep the game's time", () => {
  writeSound("tone.wav", 0.6, [tone(440)]);
  const script = `const music = new MMAudio("tone.wav"), voice = new Sound("tone.wav").play();
    music.play();
    setCallback("render", () => print(music.position, music.isPlaying, voice.isPlaying));`;
  const { status, stdout, stderr } = run(script, "drivers=alsa\n[alsa]\ndevice=absent\n", 4);
  expect(stderr).toBe("warning: no sound device could be opened, so the game is silent\n");
  expect(stdout).toBe("0 true true\n0.25 true true\n0.5 true true\n0.6 false false\n");
  expect(status).toBe(0);
});

test("music goes on while the script is blocked for longer than the queue lasts", () => {
  writeSound("level.wav", 0.3, [() => 0.5]);
  const heard = join(folder, "heard.wav");
  const script = `const music = new MMAudio("level.wav");
    music.looping = true;
    music.play();
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2500);`;
  const { status, stderr } = run(
    script,
    `drivers=wave\nfrequency=${RATE}\nchannels=stereo\nsample-type=int16\n[wave]\nfile=${heard}\n`,
    1,
  );
  expect([status, stderr]).toEqual([0, ""]);
  const file = readFileSync(heard);
  let [stretch, longest] = [0, 0];
  for (let at = file.indexOf("data") + 8; at < file.length; at += 4) {
    stretch = file.readInt16LE(at) > 8000 ? stretch + 1 : 0;
    longest = Math.max(longest, stretch);
  }
  expect(longest / RATE).toBeGreaterThan(1.5);
});

const waveDevice = (file, channels) =>
  `drivers=wave\nfrequency=${RATE}\nchannels=${channels}\nsample-type=float32\n[wave]\nfile=${file}\n`;
const SLEEP = "const sleep = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);";

/** What a device has written, channel by channel. */
function readHeard(path, count) {
  const file = readFileSync(path);
  const start = file.indexOf("data") + 8;
  const length = Math.floor((file.length - start) / 4 / count);
  const channel = (c) => Float32Array.from({ length }, (_, i) => file.readFloatLE(start + 4 * (i * count + c)));
  return Array.from({ length: count }, (_, c) => channel(c));
}

const most = (samples) => samples.reduce((found, value) => Math.max(found, Math.abs(value)), 0);

function hearOn(channels, script) {
  const heard = join(folder, "heard.wav");
  const { status, stderr } = run(SLEEP + script, waveDevice(heard, channels), 1);
  expect([status, stderr]).toEqual([0, ""]);
  return readHeard(heard, channels === "mono" ? 1 : 2);
}

test("a mono device plays music and effects, and a stereo one keeps their sides apart", () => {
  writeSound("left.wav", 1, [() => 0.25, () => 0]);
  const script = `new MMAudio("left.wav").play(); new Sound("left.wav").play(); sleep(300);`;
  expect(most(hearOn("mono", script)[0])).toBeGreaterThan(0.24);
  expect(hearOn("stereo", script).map(most)).toEqual([expect.closeTo(0.5, 2), expect.closeTo(0, 3)]);
});

test("a device ramps pauses, seeks, volumes, stops and the game's end", () => {
  writeSound("swell.wav", 9, [(t) => Math.min(0.5, 10 * t)]);
  const script = `const music = new MMAudio("swell.wav"), sound = new Sound("swell.wav");
    let voice;
    for (const change of [
      () => music.play(), () => music.pause(), () => music.play(), () => music.setPosition(3),
      () => (music.volume = 0), () => (music.volume = 1), () => music.dispose(),
      () => (voice = sound.play()), () => voice.stop(), () => sound.play(),
    ]) change(), sleep(120);`;
  const [left] = hearOn("stereo", script);
  // OpenAL's shortest ramp is 64 samples.
  expect(most(left.map((value, i) => value - (left[i - 1] ?? 0)))).toBeLessThan(0.01);
  expect([most(left), left.at(-1)]).toEqual([expect.closeTo(0.5, 1), 0]);
});

test("when the device goes away sound keeps time, and goes on when there is one again", async () => {
  writeSound("rising.wav", 20, [(t) => t / 40, () => 0], 8000);
  writeSound("right.wav", 0.1, [() => 0, () => 0.5]);
  const [game, config, device] = ["outage.js", "outage.conf", "outage.wav"].map((name) => join(folder, name));
  // The device writes to a pipe, and is lost when nobody reads that.
  execFileSync("mkfifo", [device]);
  const reader = spawn("cat", [device], { stdio: "ignore" });
  writeFileSync(config, waveDevice(device, "stereo"));
  writeFileSync(
    game,
    `const music = new MMAudio("rising.wav"), voice = new Sound("right.wav").play({ loop: true, volume: 0.5 });
    music.play();
    const began = now();
    print("playing");
    setInterval(() => {
      if (fileLoader.loadTextFile("outage.conf") !== "quit") return;
      print(JSON.stringify([music.position, (now() - began) / 1000, voice.isPlaying]));
      gamePlayer.quit();
    }, 50);`,
  );
  const flags = ["--headless", "--size", "16x16", "--fps", "30"];
  const child = spawn(process.execPath, [CLI, "run", game, ...flags], { env: { ...process.env, ALSOFT_CONF: config } });
  const [closed, said] = [once(child, "close"), { stdout: "", stderr: "" }];
  for (const name of Object.keys(said)) child[name].on("data", (text) => (said[name] += text));
  try {
    await waitUntil(() => said.stdout);
    await setTimeout(300);
    rmSync(device);
    mkdirSync(device);
    reader.kill();
    await waitUntil(() => said.stderr.includes("warning"));
    await setTimeout(500);
    rmSync(device, { recursive: true });
    await waitUntil(() => existsSync(device) && statSync(device).size > 2 * RATE);
    writeFileSync(config, "quit");
    expect((await closed)[0]).toBe(0);
  } finally {
    child.kill();
    reader.kill();
  }
  // OpenAL adds a line of its own.
  expect(said.stderr.match(/^warning: .*/gm)).toEqual([
    "warning: the sound device has gone away, so the game is silent until there is one again",
  ]);
  const [position, passed, isLooping] = JSON.parse(said.stdout.split("\n")[1]);
  expect(Math.abs(position - passed)).toBeLessThan(0.5);
  const [left, right] = readHeard(device, 2).map(most);
  expect([40 * left, right, isLooping]).toEqual([expect.closeTo(position, 0), expect.closeTo(0.25, 1), true]);
});
