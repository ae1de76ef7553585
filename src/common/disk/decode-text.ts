import { Buffer, isUtf8 } from "node:buffer";

/** Bytes 0x80 to 0x9F, where Windows-1252 departs from Latin-1. Some releases of Node's TextDecoder get these wrong. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

const bufferOf = (bytes: Uint8Array) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

export function decodeWindows1252(bytes: Uint8Array): string {
  const latin1 = bufferOf(bytes).toString("latin1");
  return latin1.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);
}

/**
 * The text of a file whose encoding nobody has named: UTF-16 after a byte order mark, else UTF-8 if it is valid, else
 * Windows-1252. That last is a guess, so `warn` is told of it, in words that name the file.
 */
export function decodeText(bytes: Uint8Array, name: string, warn: (message: string) => void): string {
  const buffer = bufferOf(bytes);
  const units = () => buffer.subarray(2, buffer.length - (buffer.length % 2));
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return units().toString("utf16le");
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return Buffer.from(units()).swap16().toString("utf16le");
  const body = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? buffer.subarray(3) : buffer;
  if (isUtf8(body)) return body.toString("utf8");
  warn(`${name} is not UTF-8, so it is read as Windows-1252`);
  return decodeWindows1252(body);
}
