// Sound effects and a loop of music, as mono 16-bit WAV.
const RATE = 11025;
const TURN = Math.PI * 2;

/**
 * @typedef {object} Note
 * @property {number} at When it starts, in seconds.
 * @property {number} length In seconds.
 * @property {number} key Its MIDI number: 69 is 440 Hz.
 * @property {number} [slide] The semitones that it rises by its end.
 * @property {number} [volume]
 * @property {number} [edge] The strength of its overtones.
 */

/** @param {Float64Array} samples @param {Note} note */
function strike(samples, { at, length, key, slide = 0, volume = 0.4, edge = 0.3 }) {
  const [start, count] = [at, length].map((seconds) => Math.round(seconds * RATE));
  let phase = 0;
  for (let i = 0; i < count; i++) {
    const share = i / count;
    phase += (TURN * 440 * 2 ** ((key + slide * share - 69) / 12)) / RATE;
    const tone = Math.sin(phase) + edge * (1 - share) * (Math.sin(2 * phase) + 0.5 * Math.sin(3 * phase));
    // A note that rings past the end wraps round, so that a loop has no seam.
    samples[(start + i) % samples.length] += volume * Math.min(i / 40, 1) * (1 - share) ** 2 * tone;
  }
}

/** @param {Note[]} notes */
function wav(notes, seconds = Math.max(...notes.map(({ at, length }) => at + length))) {
  const samples = new Float64Array(Math.round(seconds * RATE));
  for (const note of notes) strike(samples, note);
  const file = Buffer.alloc(44 + 2 * samples.length);
  file.write("RIFF");
  file.writeUInt32LE(file.length - 8, 4);
  file.write("WAVEfmt ", 8);
  file.writeUInt32LE(16, 16);
  file.writeUInt16LE(1, 20); // PCM
  file.writeUInt16LE(1, 22); // Channels
  file.writeUInt32LE(RATE, 24);
  file.writeUInt32LE(2 * RATE, 28);
  file.writeUInt16LE(2, 32);
  file.writeUInt16LE(16, 34);
  file.write("data", 36);
  file.writeUInt32LE(2 * samples.length, 40);
  samples.forEach((sample, i) => file.writeInt16LE(Math.round(32767 * sample), 44 + 2 * i));
  return file;
}

/** Notes `step` seconds apart. @param {number[]} keys 0 is a rest. @param {number} step @param {Partial<Note>} voice */
const phrase = (keys, step, voice) =>
  keys.flatMap((key, i) => (key ? [{ at: i * step, length: 2 * step, key, ...voice }] : []));

function music() {
  const tune = [
    [76, 0, 79, 76, 72, 0, 74, 76],
    [81, 0, 76, 72, 69, 72, 76, 0],
    [77, 0, 81, 77, 72, 0, 74, 77],
    [79, 77, 74, 71, 67, 71, 74, 0],
  ].flat();
  const bass = [48, 45, 41, 43].flatMap((root) => [root, 0, root + 7, root + 12, root, 0, root + 7, 0]);
  const step = 0.25;
  const notes = [...phrase(tune, step, { volume: 0.25 }), ...phrase(bass, step, { volume: 0.25, edge: 0.7 })];
  return wav(notes, tune.length * step);
}

export const SOUNDS = {
  music,
  jump: () => wav([{ at: 0, length: 0.18, key: 62, slide: 14 }]),
  spring: () => wav([{ at: 0, length: 0.4, key: 45, slide: 34, edge: 0.8 }]),
  gem: () => wav(phrase([79, 86], 0.07, { length: 0.25, volume: 0.3 })),
  hurt: () => wav([{ at: 0, length: 0.35, key: 57, slide: -18, edge: 1 }]),
  win: () => wav(phrase([67, 72, 76, 79, 0, 76, 84], 0.11, { length: 0.4, volume: 0.28 })),
  lose: () => wav(phrase([64, 62, 59, 52], 0.2, { edge: 0.7, volume: 0.35 })),
};
