import { Buffer, isUtf8 } from "node:buffer";
import { TextDecoder } from "node:util";

/** Bytes 0x80 to 0x9F, where Windows-1252 departs from Latin-1. Some releases of Node's TextDecoder get these wrong. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** UTF-32's comes before the one of UTF-16 that it begins with. */
const BYTE_ORDER_MARKS: [encoding: string, mark: number[]][] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

const bufferOf = (bytes: Uint8Array) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

export function decodeWindows1252(bytes: Uint8Array): string {
  const latin1 = bufferOf(bytes).toString("latin1");
  return latin1.replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);
}

function decodeUtf32(bytes: Uint8Array, isLittleEndian: boolean, onFault: () => void): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = "";
  for (let at = 0; at < bytes.length; at += 4) {
    const point = at + 4 <= bytes.length ? view.getUint32(at, isLittleEndian) : Infinity;
    if (point > 0x10ffff) onFault();
    text += point > 0x10ffff ? "\ufffd" : String.fromCodePoint(point);
  }
  return text;
}

function decodeAs(encoding: string, bytes: Uint8Array, onFault: () => void): string {
  if (encoding === "windows-1252") return decodeWindows1252(bytes);
  if (encoding.startsWith("utf-32")) return decodeUtf32(bytes, encoding === "utf-32le", onFault);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    onFault();
    return text;
  }
}

/** UTF-16 of mostly Latin letters has a zero in every other byte, which no other text has. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  if (bytes.length < 4 || bytes.length % 2 !== 0) return undefined;
  const sample = bytes.subarray(0, 512);
  const zeros = [0, 0];
  sample.forEach((byte, i) => (zeros[i % 2] += Number(byte === 0)));
  if (Math.max(...zeros) <= sample.length / 4 || Math.min(...zeros) > sample.length / 32) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

/** The standard name of the encoding that a label such as "latin1" or "Shift_JIS" stands for, if there is one. */
export function encodingNamed(label: string): string | undefined {
  const spelled = label.trim().toLowerCase();
  const wide = /^utf[-_]?(16|32)[-_]?([lb]e)?$/.exec(spelled);
  if (wide) return `utf-${wide[1]}${wide[2] ?? "le"}`;
  try {
    return new TextDecoder(spelled).encoding;
  } catch {
    return undefined;
  }
}

/**
 * The text of a file. A byte order mark decides its encoding, and else `encoding`, as `encodingNamed` gives it. With
 * neither it is UTF-8 if it can be, and else Windows-1252. `warn` is told of a guess, and of bytes that are lost, in
 * words that name the file.
 */
export function decodeText(
  bytes: Uint8Array,
  name: string,
  warn: (message: string) => void,
  encoding?: string,
): string {
  const [marked, mark] = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, i) => bytes[i] === byte)) ?? [];
  let chosen = marked ?? encoding;
  if (!chosen) {
    const wide = unmarkedUtf16(bytes);
    if (!wide && isUtf8(bytes)) return bufferOf(bytes).toString("utf8");
    warn(`${name} is not UTF-8, so it is read as ${wide?.toUpperCase() ?? "Windows-1252"}`);
    chosen = wide ?? "windows-1252";
  }
  let isWhole = true;
  const text = decodeAs(chosen, bytes.subarray(mark?.length), () => (isWhole = false));
  if (!isWhole) warn(`${name} has bytes that are not valid ${chosen.toUpperCase()}; they are read as \ufffd`);
  return text;
}

/** As `decodeText`, for a model's JSON, which some exporters pad with zeros instead of spaces. */
export function decodeJsonText(bytes: Uint8Array, warn: (message: string) => void): string {
  // In UTF-16, a zero may be half of the last character.
  const isWide = bytes.subarray(0, 4).includes(0);
  return decodeText(
    isWide ? bytes : bytes.subarray(0, bytes.findLastIndex((byte) => byte !== 0) + 1),
    "its JSON",
    warn,
  );
}
