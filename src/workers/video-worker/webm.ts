import type { Span, VideoFile } from "./video-file.js";

const MOST_TRACKS = 256;
const MOST_PACKETS = 2 ** 22;
const MOST_PACKET_BYTES = 2 ** 26;

export interface Packet extends Span {
  /** In seconds. */
  time: number;
  /** A second frame, whose brightness is this one's opacity. */
  alpha?: Span;
}

export interface Track {
  number: number;
  type: number;
  codec: string;
  /** What its decoder needs first. */
  setup?: Span;
  /** Of a frame, in seconds. */
  step?: number;
  /** As ITU-T H.273 numbers them. */
  matrix?: number;
  isFullRange?: boolean;
  hasAlpha?: boolean;
  /** Whether its packets are encrypted or compressed once more. */
  isWrapped?: boolean;
  packets: Packet[];
}

export interface Webm {
  /** The first track of each kind. */
  video?: Track;
  audio?: Track;
  /** In seconds, if it is stated. */
  duration?: number;
  /** Whether it breaks off. */
  isDamaged: boolean;
}

const ID = {
  segment: 0x18538067,
  info: 0x1549a966,
  timeScale: 0x2ad7b1,
  duration: 0x4489,
  tracks: 0x1654ae6b,
  track: 0xae,
  trackNumber: 0xd7,
  trackType: 0x83,
  codec: 0x86,
  setup: 0x63a2,
  step: 0x23e383,
  encodings: 0x6d80,
  video: 0xe0,
  alphaMode: 0x53c0,
  colour: 0x55b0,
  matrix: 0x55b1,
  range: 0x55b9,
  cluster: 0x1f43b675,
  clusterTime: 0xe7,
  simpleBlock: 0xa3,
  blockGroup: 0xa0,
  block: 0xa1,
  additions: 0x75a1,
  addition: 0xa6,
  additionData: 0xa5,
};

/** These are stepped into, whatever size they claim: a recorder that streams leaves sizes open. */
// prettier-ignore
const PARENTS = new Set([
  ID.segment, ID.info, ID.tracks, ID.track, ID.video, ID.colour, ID.cluster, ID.blockGroup, ID.additions, ID.addition,
]);

class BrokenOff extends Error {}

/** Reads a span from its start. */
class Cursor {
  at: number;
  readonly end: number;

  constructor(
    private readonly file: VideoFile,
    span: Span,
  ) {
    this.at = span.at;
    this.end = span.at + span.size;
  }

  take(size: number): Span {
    if (size < 0 || size > this.end - this.at) throw new BrokenOff();
    return { at: (this.at += size) - size, size };
  }

  integer(size: number): number {
    if (size > 8) throw new BrokenOff();
    return this.file.read(this.take(size)).reduce((sum, byte) => sum * 256 + byte, 0);
  }

  /** A number whose leading zeros tell its length. An id keeps the bit that ends them. */
  variable(isId = false): number {
    const first = this.integer(1);
    if (first === 0) throw new BrokenOff();
    const more = Math.clz32(first) - 24;
    return (isId ? first : first & (0x7f >> more)) * 256 ** more + this.integer(more);
  }
}

const Lacing = { none: 0, xiph: 1, equal: 2, differences: 3 };

/** The packets that share the rest of a block. */
function unlace(cursor: Cursor, lacing: number): Span[] {
  const count = lacing === Lacing.none ? 1 : cursor.integer(1) + 1;
  const sizes: number[] = [];
  for (let i = 0; i < count - 1; i++) {
    let size = 0;
    if (lacing === Lacing.equal) size = Math.floor((cursor.end - cursor.at) / count);
    else if (lacing === Lacing.xiph) for (let byte = 255; byte === 255; size += byte) byte = cursor.integer(1);
    else {
      const start = cursor.at;
      size = cursor.variable();
      if (i > 0) size += sizes[i - 1] - (2 ** (7 * (cursor.at - start) - 1) - 1);
    }
    sizes.push(size);
  }
  return [...sizes.map((size) => cursor.take(size)), cursor.take(cursor.end - cursor.at)];
}

/** The three headers of Vorbis, or none if its setup is damaged. */
export function splitSetup(file: VideoFile, setup: Span): Span[] {
  try {
    return unlace(new Cursor(file, setup), Lacing.xiph);
  } catch {
    return [];
  }
}

class Indexer {
  readonly webm: Webm = { isDamaged: false };
  readonly #tracks: Track[] = [];
  #secondsPerTick = 0.001;
  #durationTicks = NaN;
  #clusterTime = 0;
  #lastPacket: Packet | undefined;
  #packetCount = 0;

  constructor(private readonly file: VideoFile) {}

  readAll(): void {
    const cursor = new Cursor(this.file, { at: 0, size: this.file.size });
    while (cursor.at < cursor.end) {
      const [id, size] = [cursor.variable(true), cursor.variable()];
      if (PARENTS.has(id)) this.#enter(id);
      else this.#read(id, cursor.take(size));
    }
  }

  #enter(id: number): void {
    if (id === ID.track && this.#tracks.push({ number: 0, type: 0, codec: "", packets: [] }) > MOST_TRACKS) {
      throw new Error(`it has more than ${MOST_TRACKS} tracks`);
    }
    if (id !== ID.cluster) return;
    this.webm.video ??= this.#tracks.find(({ type }) => type === 1);
    this.webm.audio ??= this.#tracks.find(({ type }) => type === 2);
    if (this.#durationTicks > 0) this.webm.duration = this.#durationTicks * this.#secondsPerTick;
  }

  #read(id: number, span: Span): void {
    const integer = () => new Cursor(this.file, span).integer(span.size);
    if (id === ID.simpleBlock || id === ID.block) this.#readBlock(bounded(span));
    else if (id === ID.clusterTime) this.#clusterTime = integer();
    else if (id === ID.additionData && this.#lastPacket) this.#lastPacket.alpha ??= bounded(span);
    else if (id === ID.timeScale) this.#secondsPerTick = integer() / 1e9;
    else if (id === ID.duration && span.size === 4) this.#durationTicks = this.file.read(span).readFloatBE();
    else if (id === ID.duration && span.size === 8) this.#durationTicks = this.file.read(span).readDoubleBE();

    const track = this.#tracks.at(-1);
    if (!track) return;
    if (id === ID.trackNumber) track.number = integer();
    else if (id === ID.trackType) track.type = integer();
    else if (id === ID.codec) track.codec = this.#name(span);
    else if (id === ID.setup) track.setup = bounded(span);
    else if (id === ID.step) track.step = integer() / 1e9;
    else if (id === ID.encodings) track.isWrapped = true;
    else if (id === ID.alphaMode) track.hasAlpha = integer() === 1;
    else if (id === ID.matrix) track.matrix = integer();
    else if (id === ID.range) track.isFullRange = integer() === 2;
  }

  #name({ at, size }: Span): string {
    return this.file
      .read({ at, size: Math.min(size, 32) })
      .toString("latin1")
      .split("\0")[0];
  }

  #readBlock(span: Span): void {
    const cursor = new Cursor(this.file, span);
    const [number, ticks, flags] = [cursor.variable(), (cursor.integer(2) << 16) >> 16, cursor.integer(1)];
    const track = [this.webm.video, this.webm.audio].find((candidate) => candidate?.number === number);
    this.#lastPacket = undefined;
    if (!track) return;
    const time = (this.#clusterTime + ticks) * this.#secondsPerTick;
    unlace(cursor, (flags >> 1) & 3).forEach(({ at, size }, i) => {
      if (++this.#packetCount > MOST_PACKETS) throw new Error(`it has more than ${MOST_PACKETS} packets`);
      if (size > 0) track.packets.push((this.#lastPacket = { at, size, time: time + i * (track.step ?? 0) }));
    });
  }
}

function bounded(span: Span): Span {
  if (span.size > MOST_PACKET_BYTES) throw new Error("it has a packet of more than 64 MiB");
  return span;
}

/** Finds where each packet of a WebM or Matroska file lies, as far as the file is whole. */
export function indexWebm(file: VideoFile): Webm {
  const indexer = new Indexer(file);
  try {
    indexer.readAll();
  } catch (error) {
    if (!(error instanceof BrokenOff)) throw error;
    indexer.webm.isDamaged = true;
  }
  return indexer.webm;
}
