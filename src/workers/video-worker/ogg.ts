import { Buffer } from "node:buffer";

export interface OggPacket {
  bytes: Uint8Array;
  /** How many samples have been decoded once it has. */
  granule: number;
  /** Whether the next one must begin a page. */
  endsPage?: boolean;
}

const HEADER_BYTES = 27;
const FULL = 255;
/** Small pages make seeks short. */
const PAGE_BYTES = 4096;
const Flag = { continues: 1, first: 2, last: 4 };

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte << 24;
  for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc < 0 ? 0x04c11db7 : 0);
  return crc;
});

function page(segments: Uint8Array[], number: number, flags: number, granule: number): Buffer {
  const lengths = Uint8Array.from(segments, ({ length }) => length);
  const bytes = Buffer.concat([Buffer.alloc(HEADER_BYTES), lengths, ...segments]);
  bytes.write("OggS");
  bytes[5] = flags;
  bytes.writeBigInt64LE(BigInt(granule), 6);
  bytes.writeUInt32LE(1, 14);
  bytes.writeUInt32LE(number, 18);
  bytes[26] = segments.length;
  let crc = 0;
  for (let i = 0; i < bytes.length; i++) crc = (crc << 8) ^ CRC_TABLE[(crc >>> 24) ^ bytes[i]];
  bytes.writeInt32LE(crc, 22);
  return bytes;
}

/** An Ogg file of one stream. */
export function writeOgg(packets: Iterable<OggPacket>): Uint8Array {
  const pages: Buffer[] = [];
  let segments: Uint8Array[] = [];
  let [size, granule, flags] = [0, -1, Flag.first];
  const endPage = (nextFlags: number) => {
    pages.push(page(segments, pages.length, flags, granule));
    [segments, size, granule, flags] = [[], 0, -1, nextFlags];
  };
  for (const packet of packets) {
    if (size >= PAGE_BYTES) endPage(0);
    for (let at = 0; at <= packet.bytes.length; at += FULL) {
      if (segments.length === FULL) endPage(at > 0 ? Flag.continues : 0);
      segments.push(packet.bytes.subarray(at, at + FULL));
    }
    size += packet.bytes.length;
    granule = packet.granule;
    if (packet.endsPage) endPage(0);
  }
  flags |= Flag.last;
  endPage(0);
  return Buffer.concat(pages);
}
