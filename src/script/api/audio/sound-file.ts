import { closeSync, openSync, readSync, statSync } from "node:fs";
import { checkKind, OPENING_SIZE } from "../../../common/disk/file-kinds.js";

const ID3_HEADER_SIZE = 10;

/** An ID3 tag may stand before AAC and others, as it does before MP3. */
function openingAfterTag(file: number): Uint8Array {
  const readAt = (position: number) => {
    const bytes = new Uint8Array(OPENING_SIZE);
    return bytes.subarray(0, readSync(file, bytes, 0, bytes.length, position));
  };
  const opening = readAt(0);
  if (String.fromCharCode(...opening.subarray(0, 3)) !== "ID3") return opening;
  const tagSize = opening.subarray(6, ID3_HEADER_SIZE).reduce((size, byte) => size * 128 + (byte & 127), 0);
  return readAt(ID3_HEADER_SIZE + tagSize);
}

/** Throws if a file is known to be of a kind that cannot be played. The decoder would call it damaged. */
export function checkSoundFile(path: string): void {
  if (!statSync(path).isFile()) throw new Error("it is not a file");
  const file = openSync(path, "r");
  try {
    checkKind(openingAfterTag(file), "sound");
  } finally {
    closeSync(file);
  }
}
