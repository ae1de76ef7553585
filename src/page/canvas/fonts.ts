import { builtInFamilies } from "../../common/skia/built-in-fonts.js";
import { fontFault } from "../../common/skia/font-file.js";
import { holdFont, releaseFont } from "../../common/skia/font-registry.js";
import { EventTarget } from "../core/event-target.js";
import { domError, onClose } from "../core/host.js";
import { bytesOf } from "../files/blob.js";
import { loadResource, resolveUrl } from "../files/resources.js";

/** Skia's name for a face that has loaded. */
const SKIA_FAMILY = Symbol("skiaFamily");

const SANS = '"Arial", "Liberation Sans", "DejaVu Sans"';
/** Skia knows a system's fonts by their own names alone. */
const STAND_INS: Record<string, string> = {
  "sans-serif": SANS,
  "system-ui": `"Segoe UI", ${SANS}`,
  arial: SANS,
  helvetica: SANS,
  serif: '"Times New Roman", "Liberation Serif", "DejaVu Serif"',
  monospace: '"Consolas", "Menlo", "DejaVu Sans Mono", "Liberation Mono"',
};

const plainName = (family: string) =>
  family
    .trim()
    .replace(/^(["'])(.*)\1$/, "$2")
    .toLowerCase();

function splitFont(font: string): { head: string; families: string[] } | undefined {
  const [, head, list] = /^(.*?[\d.](?:px|pt|pc|in|cm|mm|r?em|%)(?:\s*\/\s*\S+)?\s+)(.+)$/i.exec(font.trim()) ?? [];
  return list ? { head, families: list.split(",") } : undefined;
}

export class FontFace {
  [SKIA_FAMILY]: string | undefined;
  status = "unloaded";
  weight = "normal";
  style = "normal";
  readonly #source: string | Uint8Array;
  #loading: Promise<FontFace> | undefined;

  constructor(
    public family: string,
    source: unknown,
    descriptors?: object,
  ) {
    Object.assign(this, descriptors);
    this.#source = typeof source === "string" ? source : new Uint8Array(bytesOf(source));
    if (typeof source !== "string") this.load().catch(() => {});
  }

  get loaded(): Promise<FontFace> {
    return this.load();
  }

  load(): Promise<FontFace> {
    return (this.#loading ??= this.#load());
  }

  async #load(): Promise<FontFace> {
    this.status = "loading";
    const source = this.#source;
    const urls = typeof source === "string" ? source.matchAll(/url\(\s*(["']?)(.*?)\1\s*\)/g) : [];
    let fault = "it names no file";
    for (const place of typeof source === "string" ? Array.from(urls, (match) => match[2]) : [source]) {
      try {
        const bytes = typeof place === "string" ? (await loadResource(resolveUrl(place))).bytes : place;
        const damage = fontFault(bytes);
        const family = (this[SKIA_FAMILY] = damage ? undefined : holdFont(bytes));
        if (!family) throw new Error(damage ?? "the font is damaged");
        onClose(() => releaseFont(family));
        this.status = "loaded";
        return this;
      } catch (error) {
        fault = (error as Error).message;
      }
    }
    this.status = "error";
    throw domError("NetworkError", `Cannot load the font ${this.family}: ${fault}`);
  }
}

const faces = new Set<FontFace>();
const facesNamed = (family: string) => [...faces].filter((face) => plainName(face.family) === plainName(family));
const facesFor = (font: string) => splitFont(font)?.families.flatMap(facesNamed) ?? [];

export class FontFaceSet extends EventTarget {
  get size(): number {
    return faces.size;
  }
  get status(): string {
    return [...faces].some(({ status }) => status === "loading") ? "loading" : "loaded";
  }
  get ready(): Promise<this> {
    return Promise.allSettled([...faces].filter(({ status }) => status === "loading").map((face) => face.load())).then(
      () => this,
    );
  }

  add(face: FontFace): this {
    faces.add(face);
    return this;
  }

  has(face: FontFace): boolean {
    return faces.has(face);
  }

  delete(face: FontFace): boolean {
    return faces.delete(face);
  }

  check(font: string): boolean {
    return facesFor(font).every(({ status }) => status === "loaded");
  }

  load(font: string): Promise<FontFace[]> {
    return Promise.all(facesFor(font).map((face) => face.load()));
  }

  forEach(callback: (face: FontFace) => void): void {
    faces.forEach((face) => callback(face));
  }

  [Symbol.iterator](): IterableIterator<FontFace> {
    return faces.values();
  }
}

export const fonts = new FontFaceSet();

const isBold = (text: string) => /\b(bold(er)?|[6-9]00)\b(?![.a-z%])/.test(text);
const isItalic = (text: string) => /italic|oblique/.test(text);

/** A CSS font with Skia's names for its families, or undefined if it is not one. */
export function fontForSkia(font: string): string | undefined {
  const parts = splitFont(font);
  if (!parts) return undefined;
  const { head, families } = parts;
  const fit = ({ weight, style }: FontFace) =>
    Number(isBold(String(weight)) === isBold(head)) + 2 * Number(isItalic(style) === isItalic(head));
  const names = families.flatMap((family) => {
    const own = facesNamed(family).sort((a, b) => fit(b) - fit(a));
    for (const face of own) face.load().catch(() => {});
    const loaded = own.flatMap((face) => (face[SKIA_FAMILY] ? `"${face[SKIA_FAMILY]}"` : []));
    return loaded.length > 0 ? loaded : (STAND_INS[plainName(family)] ?? family.trim());
  });
  return `${head}${names.join(", ")}, ${builtInFamilies()}`;
}
