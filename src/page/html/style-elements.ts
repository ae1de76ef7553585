import { FontFace, fonts } from "../canvas/fonts.js";
import { fire } from "../core/event-target.js";
import { host, warnOnce } from "../core/host.js";
import { type CSSStyleSheet, setSheet, sheetOf } from "../css/sheet.js";
import { parseDeclarations } from "../css/syntax.js";
import { ATTRIBUTE_CHANGED, attribute, reflect } from "../dom/element.js";
import { CHILDREN_CHANGED, CONNECTED, DISCONNECTED, IS_LIVE } from "../dom/node.js";
import { DOMTokenList } from "../dom/token-list.js";
import { utf8 } from "../files/blob.js";
import { address, isAtHand, notFound, readAtHand } from "../files/resources.js";
import { HTMLElement } from "./html-element.js";

const IMPORT = /@import\s+(?:url\(\s*)?["']?([^"')\s;]+)["']?\s*\)?([^;]*);?/g;
const DEEPEST_IMPORT = 8;

const declaredFonts = new Set<string>();

const absolute = (url: string, base: string) => (URL.canParse(url, base) ? new URL(url, base).href : "about:invalid");

/** Nothing is fetched from the network for the sake of HTML that is not painted. */
function readSheet(url: string, depth: number): string | undefined {
  const resource = isAtHand(url) && depth < DEEPEST_IMPORT ? readAtHand(url) : undefined;
  return resource && settled(utf8(resource.bytes), url, depth + 1);
}

/** A sheet with what it imports inside it. Its `@font-face` rules become fonts for canvases. */
export function settled(css: string, base: string, depth = 0): string {
  for (const [, body] of css.matchAll(/@font-face\s*\{([^}]*)\}/g)) {
    if (declaredFonts.has(base + body)) continue;
    declaredFonts.add(base + body);
    const declarations = parseDeclarations(body);
    const value = (name: string) => declarations.get(name)?.value ?? "normal";
    const source = value("src").replace(
      /url\(\s*(["']?)(.*?)\1\s*\)/g,
      (_, _q, url: string) => `url("${absolute(url, base)}")`,
    );
    fonts.add(new FontFace(value("font-family"), source, { weight: value("font-weight"), style: value("font-style") }));
  }
  return css.replace(IMPORT, (_, url: string, media: string) => {
    const imported = readSheet(absolute(url, base), depth) ?? "";
    return media.trim() ? `@${media.includes("layer") ? "layer" : `media ${media}`} {${imported}}` : imported;
  });
}

export class HTMLStyleElement extends HTMLElement {
  get sheet(): CSSStyleSheet | null {
    return sheetOf(this);
  }

  override [CONNECTED](): void {
    super[CONNECTED]();
    this[CHILDREN_CHANGED]();
  }

  override [CHILDREN_CHANGED](): void {
    if (this[IS_LIVE]) setSheet(this, settled(this.textContent ?? "", address.base()));
  }

  override [DISCONNECTED](): void {
    setSheet(this, undefined);
  }
}

export class HTMLLinkElement extends HTMLElement {
  declare href: string;

  get relList(): DOMTokenList {
    return new DOMTokenList(this, "rel");
  }
  get sheet(): CSSStyleSheet | null {
    return sheetOf(this);
  }

  override [ATTRIBUTE_CHANGED](name: string, value: string | null, oldValue: string | null): void {
    super[ATTRIBUTE_CHANGED](name, value, oldValue);
    if (this[IS_LIVE] && (name === "href" || name === "rel")) this.#load();
  }

  override [CONNECTED](): void {
    super[CONNECTED]();
    this.#load();
  }

  override [DISCONNECTED](): void {
    setSheet(this, undefined);
  }

  #load(): void {
    if (!attribute(this, "href")) return;
    const isSheet = this.relList.contains("stylesheet") && isAtHand(this.href);
    const text = isSheet ? readSheet(this.href, 0) : "";
    if (text === undefined) warnOnce(notFound(this.href).message);
    if (isSheet) setSheet(this, text);
    host.queueTask(() => fire(this, text === undefined ? "error" : "load"));
  }
}

reflect(HTMLStyleElement, "text", "media type");
reflect(HTMLLinkElement, "url", "href");
reflect(HTMLLinkElement, "text", "rel as media type crossOrigin");
