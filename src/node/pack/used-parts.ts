import { PARTS, type Part } from "../../common/disk/parts.js";

/** The globals and methods through which alone a script reaches each part. */
const GATEWAYS: Record<Part, RegExp> = {
  // The kit's UIViewDispatcher draws nothing.
  gui: /\b(UI(?!ViewDispatcher)[A-Z\d][A-Za-z]+|OffscreenCanvas|Label|createFontFrom\w+)\b/,
  rays: /\b(BoundingVolumeHierarchy|bake\w*|update(Probes?|Lightmap)|constructVisibility|getReferences|toProbeGrid)\b|\bLODProbeGrid\b[^]*\.initialize\(/,
  sound: /\b(Sound|MMAudio|MMVideo|AudioBus|getListOfAudioDevices)\b/,
  decoders: /\bgltfLoader\b/,
  webgl: /["'`](experimental-)?webgl(2?["'`]|\$\{)/,
  video: /\bMM(Lazy)?Video\b/,
};

/** Ways to reach a global that the text does not name, less those by which the kit and the bundle's loader reach none. */
const UNFORESEEABLE =
  /\beval\s*\(|\bFunction\s*\((?!["']return this["']\)|"exports", \.\.\.)|\bglobalThis\s*\[(?!Symbol\.)/;

/** The parts that a bundle cannot reach. A mention counts as a use, even in a string or a comment. */
export function unusedParts(code: string): Part[] {
  // WebGL is asked for by a string, which the text holds however it reaches a global.
  const doubtful: Part[] = UNFORESEEABLE.test(code) ? ["webgl"] : (Object.keys(PARTS) as Part[]);
  return doubtful.filter((part) => !GATEWAYS[part].test(code));
}

/** As `unusedParts`, for a page. Its libraries name Skia's uses in many ways, and it has none of the engine's parts. */
export function unusedByPage(code: string): Part[] {
  const gateways: Partial<Record<string, RegExp>> = {
    gui: /["'`]2d["'`]|svg|image\/(jpeg|webp)|\b(Font|Path2D|DOMMatrix|DOMPoint)/,
    sound: /\baudio\b/i,
    webgl: /webgl/i,
  };
  return (Object.keys(PARTS) as Part[]).filter((part) => !gateways[part]?.test(code));
}
