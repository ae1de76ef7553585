// Writes the clips of fixtures/ with ffmpeg: `node test/video/make-clips.js`.
import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { COUNT, FPS, fixture, pixelOf } from "./clips.js";

/** No two stretches of it are alike: `sweep` in test/audio/signals.js. */
const SWEEP = "0.5*sin(2*PI*(300+200*t)*t)";
const sound = (seconds, rate, delay = 0) => `-itsoffset ${delay} -f lavfi -i aevalsrc=${SWEEP}:d=${seconds}:s=${rate}`;
const VP9 = "-c:v libvpx-vp9 -crf 10 -b:v 0 -g 8";

function make(name, options, { width = 32, height = 16, count = COUNT } = {}) {
  const frames = Array.from({ length: count * width * height }, (_, i) =>
    pixelOf(Math.floor(i / width / height), (i % width) / width, (Math.floor(i / width) % height) / height),
  );
  const input = `-f rawvideo -pix_fmt rgba -s ${width}x${height} -r ${FPS} -i -`;
  const words = `-v error -y ${input} ${options} -fflags +bitexact`.split(" ");
  execFileSync("ffmpeg", [...words, fixture(name)], { input: Buffer.from(frames.flat()) });
}

mkdirSync(fixture(""), { recursive: true });
make("vp9-opus.webm", `${sound(2, 48000)} ${VP9} -pix_fmt yuv420p -c:a libopus -b:a 32k -application lowdelay`);
make("vp8-vorbis.webm", `${sound(2, 48000)} -c:v libvpx -crf 4 -b:v 1M -g 8 -pix_fmt yuv420p -c:a libvorbis -q:a 0`);
make("late-sound.webm", `${sound(0.5, 48000, 0.5)} ${VP9} -pix_fmt yuv420p -c:a libopus -b:a 20k -live 1`);
const few = { width: 33, height: 17, count: 3 };
make("alpha.webm", `${VP9} -pix_fmt yuva420p -sws_flags neighbor+full_chroma_inp`, few);
make("rgb.webm", `${VP9} -pix_fmt gbrp`, few);
const FULL_709 = "-vf scale=out_color_matrix=bt709:out_range=pc -colorspace bt709 -color_range pc";
make("full-709.webm", `${VP9} -pix_fmt yuv444p ${FULL_709}`, few);
make("ten-bits.webm", `${VP9} -pix_fmt yuv420p10le`, { count: 1 });
