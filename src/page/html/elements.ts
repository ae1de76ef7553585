// The class of each tag.
import { createElement, type Element, htmlClasses, reflect } from "../dom/element.js";
import {
  CHILDREN,
  CHILDREN_CHANGED,
  CONNECTED,
  COPY,
  DocumentFragment,
  insert,
  IS_LIVE,
  type Node,
} from "../dom/node.js";
import { page } from "../core/host.js";
import { HTMLCanvasElement } from "./canvas-element.js";
import * as forms from "./form-elements.js";
import { HTMLBodyElement, HTMLElement, SVGElement } from "./html-element.js";
import { HTMLImageElement } from "./image-element.js";
import { HTMLAudioElement, HTMLMediaElement, HTMLVideoElement } from "./media-elements.js";
import { HTMLScriptElement } from "./script-element.js";
import { HTMLLinkElement, HTMLStyleElement } from "./style-elements.js";

class HTMLTemplateElement extends HTMLElement {
  readonly content = new DocumentFragment();

  override [COPY](): Node {
    const copy = super[COPY]() as HTMLTemplateElement;
    for (const child of this.content[CHILDREN]) insert(copy.content, child.cloneNode(true));
    return copy;
  }
}

class HTMLTitleElement extends HTMLElement {
  override [CONNECTED](): void {
    this[CHILDREN_CHANGED]();
  }

  override [CHILDREN_CHANGED](): void {
    const title = this.textContent?.replace(/\s+/g, " ").trim();
    if (this[IS_LIVE] && title) page.setTitle(title);
  }
}

class HTMLAnchorElement extends HTMLElement {
  declare href: string;

  override toString(): string {
    return this.href;
  }
}

// Libraries parse URLs with an anchor.
for (const part of ["origin", "protocol", "host", "hostname", "port", "pathname", "search", "hash"] as const) {
  Object.defineProperty(HTMLAnchorElement.prototype, part, {
    get(this: HTMLAnchorElement) {
      return URL.canParse(this.href) ? new URL(this.href)[part] : "";
    },
  });
}

type ElementClass = typeof HTMLElement;

/** Those that have nothing of their own but a name, with their tags. */
const PLAIN = `Html:html Head:head Div:div Span:span Paragraph:p Heading:h1,h2,h3,h4,h5,h6 BR:br HR:hr Pre:pre UList:ul
  OList:ol LI:li Table:table TableRow:tr TableCell:td,th Label:label Form:form IFrame:iframe Meta:meta Base:base
  Source:source Progress:progress`;

export const ELEMENT_CLASSES: Record<string, { prototype: Element }> = {
  ...{ HTMLElement, HTMLBodyElement, HTMLMediaElement, SVGElement },
};

function define(name: string, tags: string, Type: ElementClass): void {
  ELEMENT_CLASSES[`HTML${name}Element`] = Type;
  for (const tag of tags.split(",")) htmlClasses.set(tag, Type);
}

for (const entry of PLAIN.split(/\s+/)) {
  const [name, tags] = entry.split(":");
  define(name, tags, class extends HTMLElement {});
}
define("Anchor", "a", HTMLAnchorElement);
define("Audio", "audio", HTMLAudioElement);
define("Button", "button", forms.HTMLButtonElement);
define("Canvas", "canvas", HTMLCanvasElement);
define("Image", "img", HTMLImageElement);
define("Input", "input", forms.HTMLInputElement);
define("Link", "link", HTMLLinkElement);
define("Option", "option", forms.HTMLOptionElement);
define("Script", "script", HTMLScriptElement);
define("Select", "select", forms.HTMLSelectElement);
define("Style", "style", HTMLStyleElement);
define("Template", "template", HTMLTemplateElement);
define("TextArea", "textarea", forms.HTMLTextAreaElement);
define("Title", "title", HTMLTitleElement);
define("Video", "video", HTMLVideoElement);

reflect(HTMLAnchorElement, "url", "href");
reflect(HTMLAnchorElement, "text", "download rel target");
reflect(ELEMENT_CLASSES.HTMLLabelElement, "text", "htmlFor");
reflect(ELEMENT_CLASSES.HTMLMetaElement, "text", "name content");
reflect(ELEMENT_CLASSES.HTMLSourceElement, "url", "src");
reflect(ELEMENT_CLASSES.HTMLSourceElement, "text", "type");

/** A constructor such as `Image`, whose arguments set these properties. */
function shorthand(tag: string, ...properties: string[]): unknown {
  function make(...values: unknown[]) {
    const element = createElement(tag);
    properties.forEach((name, index) => values[index] !== undefined && Reflect.set(element, name, values[index]));
    return element;
  }
  make.prototype = htmlClasses.get(tag)?.prototype as unknown;
  return make;
}

export const SHORTHANDS = {
  Image: shorthand("img", "width", "height"),
  Audio: shorthand("audio", "src"),
  Option: shorthand("option", "text", "value"),
};
