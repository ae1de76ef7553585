import { OPENING_SIZE } from "../../common/disk/file-kinds.js";
import type { OpenedVideo } from "../../common/video.js";
import { type ColorCoding, toRgba } from "./colors.js";
import { type Codec, HEADER_BYTES, type KeyFrame, readFrameHeader } from "./frame-header.js";
import { checkContainer, codecName, Unsupported } from "./refusal.js";
import { extractSound } from "./sound.js";
import type { Span, VideoFile } from "./video-file.js";
import { VpxDecoder } from "./vpx.js";
import { indexWebm, type Packet, type Track, type Webm } from "./webm.js";

export const DAMAGED = "it is damaged or cut short";

const MOST_SIDE = 4096;
const MOST_SECONDS = 1e6;
/** Encoders start and end the sound this little apart from the picture without meaning anything by it. */
const SLACK_SECONDS = 0.05;
const USUAL_STEP = 1 / 30;

function checkKeyFrame({ width, height, obstacle }: KeyFrame): void {
  if (obstacle) throw new Unsupported(`its picture is ${obstacle}`);
  if (Math.min(width, height) >= 1 && Math.max(width, height) <= MOST_SIDE) return;
  throw new Error(`it has ${width}×${height} pixels; each side must be from 1 to ${MOST_SIDE}`);
}

/** An open video, which gives any of its frames. The one after the last costs least. */
export class Clip {
  isDamaged: boolean;
  readonly #webm: Webm;
  readonly #track: Track;
  readonly #codec: Codec;
  /** From the first key frame on, each with the index of the key frame that it builds on. */
  readonly #frames: { packet: Packet; key: number; isShown: boolean }[] = [];
  readonly #first: KeyFrame;
  readonly #coding: ColorCoding;
  readonly #colors: VpxDecoder;
  readonly #alpha: VpxDecoder | undefined;
  #decoded = -1;

  constructor(readonly file: VideoFile) {
    checkContainer(file.read({ at: 0, size: OPENING_SIZE }));
    const { video, isDamaged } = (this.#webm = indexWebm(file));
    if (!video) throw new Error(isDamaged ? DAMAGED : "it has no picture");
    if (video.codec !== "V_VP8" && video.codec !== "V_VP9")
      throw new Unsupported(`its picture is ${codecName(video.codec)}`);
    if (video.isWrapped) throw new Unsupported("its picture is encrypted or packed");
    this.isDamaged = isDamaged;
    this.#track = video;
    this.#codec = video.codec;
    this.#first = this.#listFrames();
    const { matrix = video.matrix, isFullRange = video.isFullRange ?? false } = this.#first;
    this.#coding = { matrix, isFullRange };
    this.#colors = new VpxDecoder(video.codec);
    this.#alpha = video.hasAlpha ? new VpxDecoder(video.codec) : undefined;
  }

  describe(wantsSound: boolean): OpenedVideo {
    const { audio, duration: stated } = this.#webm;
    const heard = audio?.packets ?? [];
    const pictureStart = this.#frames[0].packet.time;
    const soundStart = heard[0]?.time ?? pictureStart;
    const start = soundStart < pictureStart - SLACK_SECONDS ? soundStart : pictureStart;
    let last = 0;
    const times = Float64Array.from(this.#frames, ({ packet }) => (last = Math.max(last, packet.time - start)));
    const pictureEnd = last + (this.#track.step || (last - times[0]) / (times.length - 1) || USUAL_STEP);
    const end = ((this.isDamaged ? undefined : stated) ?? heard.at(-1)?.time ?? start) - start;
    const duration = end > pictureEnd + SLACK_SECONDS ? end : pictureEnd;
    if (!(duration <= MOST_SECONDS)) throw new Error(`it lasts more than ${MOST_SECONDS} seconds`);
    const lead = Math.min(Math.max(soundStart - start, 0), duration);
    const sound = wantsSound && audio && heard.length > 0 ? { file: extractSound(this.file, audio), lead } : undefined;
    return { width: this.#first.width, height: this.#first.height, duration, times, sound };
  }

  /** RGBA bytes. For a damaged frame they are those of the last whole one. */
  frame(index: number): Uint8Array | undefined {
    const { key } = this.#frames[index];
    if (index < this.#decoded || key > this.#decoded) this.#decoded = key - 1;
    // A video may begin with a hidden frame.
    while (this.#decoded < index || (!this.#colors.picture && this.#frames[this.#decoded + 1] && !this.isDamaged)) {
      const { packet, isShown } = this.#frames[++this.#decoded];
      if (!this.#colors.decode(this.#read(packet)) && isShown) this.isDamaged = true;
      if (packet.alpha) this.#alpha?.decode(this.#read(packet.alpha));
    }
    const [colors, alpha] = [this.#colors.picture, this.#alpha?.picture];
    if (!colors) return undefined;
    const fits =
      alpha?.format.cropWidth === colors.format.cropWidth && alpha.format.cropHeight === colors.format.cropHeight;
    return toRgba(colors, fits ? alpha : undefined, this.#coding, this.#first.width, this.#first.height);
  }

  /** A disk that fails counts as damage. */
  #read(span: Span): Uint8Array {
    try {
      return this.file.read(span);
    } catch {
      return new Uint8Array(1);
    }
  }

  #headerOf({ at, size }: Span) {
    const header = readFrameHeader(this.#codec, this.file.read({ at, size: Math.min(size, HEADER_BYTES) }));
    if (header.key) checkKeyFrame(header.key);
    return header;
  }

  /** Returns the first key frame. */
  #listFrames(): KeyFrame {
    let first: KeyFrame | undefined;
    let key = 0;
    for (const packet of this.#track.packets) {
      const header = this.#headerOf(packet);
      const alphaStandsAlone = !this.#track.hasAlpha || !packet.alpha || this.#headerOf(packet.alpha).key;
      if (header.key && alphaStandsAlone) key = this.#frames.length;
      if ((first ??= header.key)) this.#frames.push({ packet, key, isShown: header.isShown });
    }
    if (!first) throw new Error(DAMAGED);
    return first;
  }
}
