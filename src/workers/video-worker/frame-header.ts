export type Codec = "V_VP8" | "V_VP9";

/** How many of a frame's bytes `readFrameHeader` needs. */
export const HEADER_BYTES = 16;

/** What a frame that depends on no other states. */
export interface KeyFrame {
  width: number;
  height: number;
  /** Why the decoder gives no picture for it. */
  obstacle?: string;
  /** As ITU-T H.273 numbers them. */
  matrix?: number;
  isFullRange?: boolean;
}

export interface FrameHeader {
  /** A hidden frame is only there for others to refer to. */
  isShown: boolean;
  key?: KeyFrame;
}

function readVp8(bytes: Uint8Array): FrameHeader {
  const isShown = (bytes[0] & 0x10) !== 0;
  if (bytes[0] & 1 || bytes[3] !== 0x9d || bytes[4] !== 1 || bytes[5] !== 0x2a) return { isShown };
  const side = (at: number) => (bytes[at] | (bytes[at + 1] << 8)) & 0x3fff;
  return { isShown, key: { width: side(6), height: side(8) } };
}

const VP9_SYNC = 0x498342;
const VP9_RGB = 7;
/** For each of VP9's colour spaces. */
const VP9_MATRICES = [undefined, 6, 1, 6, 7, 9, undefined, 0];

function readVp9(bytes: Uint8Array): FrameHeader {
  let at = 2;
  const bits = (count: number) => {
    let value = 0;
    for (const end = at + count; at < end; at++) value = 2 * value + ((bytes[at >> 3] >> (7 - (at & 7))) & 1);
    return value;
  };
  const profile = bits(1) + 2 * bits(1);
  if (profile === 3) bits(1);
  const repeatsAFrame = bits(1) === 1;
  if (repeatsAFrame) return { isShown: true };
  const [isKey, isShown] = [bits(1) === 0, bits(1) === 1];
  bits(1);
  if (!isKey || bits(24) !== VP9_SYNC) return { isShown };

  let obstacle = profile >= 2 ? `VP9 of ${bits(1) ? 12 : 10} bits` : undefined;
  const space = bits(3);
  const isFullRange = space === VP9_RGB || bits(1) === 1;
  if (profile % 2 === 1) {
    if (space !== VP9_RGB && bits(2) === 1) obstacle ??= "VP9 with 4:4:0 chroma";
    bits(1);
  }
  const [width, height] = [bits(16) + 1, bits(16) + 1];
  return { isShown, key: { width, height, obstacle, matrix: VP9_MATRICES[space], isFullRange } };
}

export const readFrameHeader = (codec: Codec, bytes: Uint8Array) => (codec === "V_VP8" ? readVp8 : readVp9)(bytes);
