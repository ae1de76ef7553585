import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "@jest/globals";
import { folder, RATE, tone, writeSound } from "./signals.js";

const CLI = fileURLToPath(new URL("../../bin/gameplayer.js", import.meta.url));

/** OpenAL reads its settings once a process. */
function run(script, settings, frames) {
  const [game, config] = [join(folder, "game.js"), join(folder, "alsoft.conf")];
  writeFileSync(game, script);
  writeFileSync(config, settings);
  const flags = ["--headless", "--size", "16x16", "--fixed-step", "250", "--frames", String(frames)];
  const env = { ...process.env, ALSOFT_CONF: config };
  return spawnSync(process.execPath, [CLI, "run", game, ...flags], { env, encoding: "utf8" });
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
