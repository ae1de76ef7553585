import { statSync } from "node:fs";
import { extname, join, relative, resolve, sep } from "node:path";
import { unescape } from "node:querystring";
import { findFile } from "../disk/find-file.js";
import { isWithin, withSlashes } from "../platform/paths.js";

/** What a page takes for its own server. Nothing listens there, and nothing is sent there. */
export const ORIGIN = "http://gameplayer.localhost";
/** Begins the path of a file outside the root, as in Vite. */
const OUTSIDE = "/@fs/";

const CONTENT_TYPES = new Map(
  `html:text/html htm:text/html js:text/javascript mjs:text/javascript css:text/css txt:text/plain json:application/json
  xml:application/xml wasm:application/wasm gltf:model/gltf+json glb:model/gltf-binary png:image/png jpg:image/jpeg
  jpeg:image/jpeg webp:image/webp gif:image/gif bmp:image/bmp avif:image/avif svg:image/svg+xml ktx2:image/ktx2
  mp3:audio/mpeg ogg:audio/ogg wav:audio/wav flac:audio/flac ttf:font/ttf otf:font/otf woff:font/woff woff2:font/woff2`
    .split(/\s+/)
    .map((entry) => entry.split(":") as [string, string]),
);

export const contentTypeOf = (file: string): string =>
  CONTENT_TYPES.get(extname(file).slice(1).toLowerCase()) ?? "application/octet-stream";

export const isOwnUrl = (url: string): boolean => url.startsWith(`${ORIGIN}/`);

/** A page's file, and the query and fragment that follow its name. Undefined for the path of anything else. */
export function splitPagePath(path: string): { file: string; suffix: string } | undefined {
  const [, file, suffix = ""] =
    /^(.*\.html?)$/is.exec(isFile(path) ? path : "") ?? /^(.*?\.html?)([?#].*)?$/is.exec(path) ?? [];
  return file === undefined || (suffix && isFile(path)) ? undefined : { file, suffix };
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Leads between a page's URLs and its files. */
export class Site {
  /** @param placeOutside Gives a file outside the root a path within it, for a pack. */
  constructor(
    readonly root: string,
    private readonly placeOutside?: (file: string) => string,
  ) {}

  urlOf(file: string): string {
    const place = isWithin(this.root, file) ? relative(this.root, file) : this.placeOutside?.(file);
    const path = place === undefined ? OUTSIDE + withSlashes(file).replace(/^\//, "") : `/${withSlashes(place)}`;
    return new URL(ORIGIN + path.replace(/[%?#]/g, encodeURIComponent)).href;
  }

  /** Where a URL's file may be, best first. Vite serves `public/` at the root. */
  placesOf(url: string): string[] {
    const path = unescape(new URL(url).pathname);
    if (path.startsWith(OUTSIDE)) return [resolve(sep, path.slice(OUTSIDE.length))];
    return [join(this.root, path), join(this.root, "public", path)];
  }

  fileOf(url: string): string | undefined {
    if (!isOwnUrl(url)) return undefined;
    const places = this.placesOf(url);
    return places.find(isFile) ?? places.map((place) => findFile(this.root, place) ?? "").find(isFile);
  }
}
