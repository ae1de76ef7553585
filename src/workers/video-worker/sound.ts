// A video's sound is not decoded here. Its packets move into an Ogg file, which the mixer plays as it does any music.

import { Buffer } from "node:buffer";
import { type OggPacket, writeOgg } from "./ogg.js";
import { codecName, Unsupported } from "./refusal.js";
import type { Span, VideoFile } from "./video-file.js";
import { splitSetup, type Track } from "./webm.js";

const MOST_SOUND_BYTES = 2 ** 28;

interface SoundCodec {
  headers: Uint8Array[];
  /** How many samples the next packet adds, which Ogg wants to know and WebM does not tell. */
  measure(packet: Uint8Array): number;
}

const damaged = () => new Error("its sound is damaged");

function opus(file: VideoFile, setup: Span): SoundCodec {
  return {
    headers: [file.read(setup), Buffer.from("OpusTags\0\0\0\0\0\0\0\0")],
    measure([contents, frameCount]) {
      const mode = contents >> 3;
      const [speech, hybrid, music] = [[480, 960, 1920, 2880][mode & 3], 480 << (mode & 1), 120 << (mode & 3)];
      return (mode < 12 ? speech : mode < 16 ? hybrid : music) * [1, 2, 2, frameCount & 63][contents & 3];
    },
  };
}

/**
 * Whether each of Vorbis's modes has long blocks. They end its last header, so they are read from behind, which spares
 * parsing the codebooks: each is a flag, 32 zeros and a byte, and their count stands before them.
 */
function vorbisModes(header: Uint8Array): boolean[] {
  const [MODE_BITS, MOST_MODES] = [41, 64];
  const bits = (at: number, count: number) => {
    let value = 0;
    for (let i = at + count - 1; i >= at; i--) value = 2 * value + ((header[i >> 3] >> (i & 7)) & 1);
    return value;
  };
  let at = 8 * header.length - 1;
  while (at > 0 && bits(at, 1) === 0) at--;
  const flags: boolean[] = [];
  let modes: boolean[] | undefined;
  for (at -= MODE_BITS; at >= 6 && flags.length < MOST_MODES && bits(at + 1, 32) === 0; at -= MODE_BITS) {
    if (bits(at + 33, 8) >= MOST_MODES) break;
    flags.unshift(bits(at, 1) === 1);
    if (bits(at - 6, 6) + 1 === flags.length) modes = [...flags];
  }
  if (!modes) throw damaged();
  return modes;
}

function vorbis(file: VideoFile, setup: Span): SoundCodec {
  const BLOCK_SIZES_AT = 28;
  const headers = splitSetup(file, setup).map((span) => file.read(span));
  if (headers.length !== 3) throw damaged();
  const exponents = headers[0][BLOCK_SIZES_AT];
  const sizes = vorbisModes(headers[2]).map((isLong) => 1 << (isLong ? exponents >> 4 : exponents & 15));
  const modeMask = 2 ** Math.ceil(Math.log2(sizes.length)) - 1;
  let previous = 0;
  return {
    headers,
    measure([first]) {
      const size = first & 1 ? undefined : sizes[(first >> 1) & modeMask];
      if (size === undefined) return 0;
      const samples = previous === 0 ? 0 : (previous + size) >> 2;
      previous = size;
      return samples;
    },
  };
}

function* packetsOf(file: VideoFile, track: Track, codec: SoundCodec): Generator<OggPacket> {
  const { headers } = codec;
  for (const [i, bytes] of headers.entries())
    yield { bytes, granule: 0, endsPage: i === 0 || i === headers.length - 1 };
  let granule = 0;
  for (const packet of track.packets) {
    const bytes = file.read(packet);
    yield { bytes, granule: (granule += codec.measure(bytes)) };
  }
}

/** The track as an Ogg file. */
export function extractSound(file: VideoFile, track: Track): Uint8Array {
  const open = track.codec === "A_OPUS" ? opus : track.codec === "A_VORBIS" ? vorbis : undefined;
  if (!open) throw new Unsupported(`its sound is ${codecName(track.codec)}`);
  if (track.isWrapped) throw new Unsupported("its sound is encrypted or packed");
  if (!track.setup) throw damaged();
  if (track.packets.reduce((sum, { size }) => sum + size, 0) > MOST_SOUND_BYTES) {
    throw new Error("it has more than 256 MiB of sound");
  }
  return writeOgg(packetsOf(file, track, open(file, track.setup)));
}
