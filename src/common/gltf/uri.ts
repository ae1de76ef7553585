import { Buffer } from "node:buffer";

/** Takes a decoded path with forward slashes, relative to the model. Throws where there is no such file. */
export type ReadUri = (relativePath: string) => Uint8Array;

export function isDataUri(uri: string): boolean {
  return /^data:/i.test(uri);
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** Views the same memory without Buffer's habits, such as a `slice` that does not copy. */
export function plainBytes(bytes: Uint8Array): Uint8Array {
  return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Leaves alone a percent sign that begins no escape, as in "100%.png". */
function percentDecode(text: string): Buffer {
  const unescaped = Buffer.from(text)
    .toString("latin1")
    .replace(/%([0-9a-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
  return Buffer.from(unescaped, "latin1");
}

function decodeDataUri(uri: string): Uint8Array {
  const comma = uri.indexOf(",");
  if (comma < 0) throw new Error("the data URI has no comma");
  const payload = uri.slice(comma + 1);
  if (!/;base64$/i.test(uri.slice(0, comma))) return percentDecode(payload);
  return Buffer.from(payload.includes("%") ? percentDecode(payload).toString() : payload, "base64");
}

function toRelativePath(text: string): string {
  const path = text.replaceAll("\\", "/");
  // An absolute path is one on the artist's machine. The file, if it came along, lies beside the model.
  return /^(\/|file:\/|[a-z]:\/)/i.test(path) ? baseName(path) : path.replace(/^file:/i, "");
}

/** The path that a URI other than a data URI stands for. */
export function pathOfUri(uri: string): string {
  return toRelativePath(percentDecode(uri).toString());
}

/** The bytes behind a buffer's or an image's URI. */
export function loadUri(uri: string, readUri: ReadUri): Uint8Array {
  if (isDataUri(uri)) return plainBytes(decodeDataUri(uri));
  const path = pathOfUri(uri);
  if (/^[a-z][a-z0-9+.-]+:/i.test(path.trimStart()) || uri.startsWith("//")) {
    throw new Error("a model may refer only to files beside it, not to the network");
  }
  try {
    return plainBytes(readUri(path));
  } catch (error) {
    // Many exporters do not encode, so "%20" may be part of the file's name.
    const literalPath = toRelativePath(uri);
    if (literalPath === path) throw error;
    try {
      return plainBytes(readUri(literalPath));
    } catch {
      throw error;
    }
  }
}
