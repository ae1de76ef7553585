import { kindOf, refuseKind } from "../disk/file-kinds.js";
import { openBmp } from "./bmp.js";
import { openGif } from "./gif.js";
import type { Picture, Pixels } from "./pixels.js";
import { isTga, openTga } from "./tga.js";

function open(bytes: Uint8Array): Picture | undefined {
  const kind = kindOf(bytes);
  if (!kind) return isTga(bytes) ? openTga(bytes) : undefined;
  if (kind.readAs !== "image") refuseKind(kind, "image");
  if (kind.name === "a BMP image") return openBmp(bytes);
  return kind.name === "a GIF image" ? openGif(bytes) : undefined;
}

/**
 * Decodes BMP, GIF and TGA, here where a damaged file cannot reach the process's memory. Throws for a file that is known
 * to be something else than an image that can be read, and leaves the rest to the addon. `reserve` hears of the bytes
 * that are about to be allocated, and may throw.
 */
export function decodeUnlessNative(bytes: Uint8Array, reserve?: (bytes: number) => void): Pixels | undefined {
  const picture = open(bytes);
  if (!picture) return undefined;
  const { width, height } = picture;
  reserve?.(width * height * 4);
  const pixels = new Uint32Array(width * height);
  picture.paint(pixels);
  return { width, height, data: new Uint8Array(pixels.buffer) };
}
