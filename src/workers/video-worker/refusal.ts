import { kindOf } from "../../common/disk/file-kinds.js";

/** A file in a format that is not played. Its message says what that is. */
export class Unsupported extends Error {}

export function withAdvice({ message }: Unsupported, name: string): string {
  const stem = /([^/\\]*?)(\.\w*)?$/.exec(name)?.[1] || "video";
  const output = /\.webm$/i.test(name) ? `${stem}-vp9.webm` : `${stem}.webm`;
  const command = `ffmpeg -i "${name}" -c:v libvpx-vp9 -pix_fmt yuv420p -crf 32 -b:v 0 -c:a libopus "${output}"`;
  return `its format is not supported: ${message}; convert it to WebM with: ${command}`;
}

/** Throws unless a file that begins so is WebM or Matroska. */
export function checkContainer(opening: Uint8Array): void {
  const kind = kindOf(opening);
  if (kind?.name.includes("WebM")) return;
  if (!kind) throw new Unsupported("it is not a WebM video");
  if (/video|WMV|GIF|Skeleton/.test(kind.name)) throw new Unsupported(`it is ${kind.name}`);
  throw new Error(`it is not a video but ${kind.name}${kind.advice ? `; ${kind.advice}` : ""}`);
}

const CODECS: [id: RegExp, name: string][] = [
  [/AVC$/, "H.264"],
  [/HEVC$/, "H.265"],
  [/^V_MPEG4/, "MPEG-4"],
  [/^A_MPEG.L3/, "MP3"],
];

/** The usual name for what Matroska calls `id`. */
export function codecName(id: string): string {
  return CODECS.find(([pattern]) => pattern.test(id))?.[1] ?? /^[AV]_(\w+)/.exec(id)?.[1] ?? "of an unknown kind";
}
