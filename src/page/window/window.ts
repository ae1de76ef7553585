import type { PageRuntime } from "../../common/page/link.js";
import { webglDefaults } from "../canvas/surface.js";
import { currentEvent, defineHandlers, EventTarget, fire, guard, LISTENED } from "../core/event-target.js";
import { defineGlobals, defineLazyGlobal, defineLiveGlobal, exposeClasses } from "../core/expose.js";
import { global, host, page, warnOnce } from "../core/host.js";
import * as uiEvents from "../core/ui-events.js";
import { getComputedStyle } from "../css/computed-style.js";
import { CSSStyleDeclaration, isKnownProperty } from "../css/declaration.js";
import { CSSRule, CSSStyleSheet } from "../css/sheet.js";
import { Attr, createElement, Element, NamedNodeMap } from "../dom/element.js";
import { MutationObserver, MutationRecord } from "../dom/mutation-observer.js";
import { CharacterData, Comment, DocumentFragment, IS_LIVE, Node, NodeList, Text, tree } from "../dom/node.js";
import { XMLSerializer } from "../dom/serialize.js";
import { DOMTokenList } from "../dom/token-list.js";
import { HTMLCollection } from "../dom/traversal.js";
import { address } from "../files/resources.js";
import { Document, DOMParser } from "../html/document.js";
import { ELEMENT_CLASSES, SHORTHANDS } from "../html/elements.js";
import { namedElements } from "../html/html-element.js";
import { readAudio, updateAudio } from "../html/mixer.js";
import { settled } from "../html/style-elements.js";
import { sendFrames } from "../threads/canvas-transfer.js";
import { copyParcel, pack, transferList, type Transfers } from "../threads/clone.js";
import { deliver } from "../threads/ports.js";
import { installCommonGlobals, Navigator } from "./common-globals.js";
import { Gamepad, getGamepads } from "./gamepads.js";
import { input } from "./input.js";
import { currentUrl, History, Location, navigate } from "./location.js";
import {
  IntersectionObserver,
  MediaQueryList,
  ResizeObserver,
  ResizeObserverEntry,
  runObservers,
} from "./observers.js";
import { openPage } from "./open-page.js";
import { pagePicture } from "./picture.js";
import { updateCursor } from "./pointer.js";
import { startStats } from "./stats.js";
import { createLocalStorage, createSessionStorage, saveLocalStorage, Storage } from "./storage.js";

class Window extends EventTarget {
  override [LISTENED](type: string): void {
    if (type.startsWith("gamepad")) page.devices.watchGamepads();
  }
}

/** The screen is the window, so that a replay finds the same. */
class Screen extends EventTarget {
  readonly colorDepth = 24;
  readonly pixelDepth = 24;
  readonly orientation = Object.assign(new EventTarget(), { type: "landscape-primary", angle: 0 });

  get width(): number {
    return page.size().width;
  }
  get height(): number {
    return page.size().height;
  }
  get availWidth(): number {
    return this.width;
  }
  get availHeight(): number {
    return this.height;
  }
}

function postMessage(message: unknown, options?: Transfers | string, transfers?: Transfers): void {
  const data = copyParcel(pack(message, transferList(typeof options === "string" ? transfers : options)));
  host.queueTask(() => deliver(global, data, { source: global, origin: global.origin }));
}

/** There is no dialog, so the text is printed and the user counts as having cancelled it. */
const dialog =
  (name: string, answer?: unknown) =>
  (text: unknown = "") => (host.warn(`${name}: ${String(text)}`), answer);

const IDLE_MILLISECONDS = 4;

function requestIdleCallback(callback: (deadline: object) => void): unknown {
  return setTimeout(() => {
    const end = performance.now() + IDLE_MILLISECONDS;
    callback({ didTimeout: false, timeRemaining: () => Math.max(end - performance.now(), 0) });
  }, 1);
}

function defineWindowMembers(document: Document): void {
  const location = new Location();
  for (const [name, value] of Object.entries({ window: global, document })) {
    Object.defineProperty(global, name, { value, enumerable: true });
  }
  Object.defineProperty(global, "location", { get: () => location, set: navigate, enumerable: true });
  defineGlobals({
    ...SHORTHANDS,
    ...{
      top: global,
      parent: global,
      frames: global,
      global,
      opener: null,
      frameElement: null,
      name: "",
      closed: false,
    },
    ...{ scrollX: 0, scrollY: 0, pageXOffset: 0, pageYOffset: 0, screenX: 0, screenY: 0 },
    ...{ history: new History(), screen: new Screen(), getComputedStyle, postMessage, requestIdleCallback },
    ...{ alert: dialog("alert"), confirm: dialog("confirm", false), prompt: dialog("prompt", null) },
    ...{ scroll() {}, scrollTo() {}, scrollBy() {}, focus() {}, blur() {}, getSelection: () => null },
    cancelIdleCallback: global.clearTimeout,
    matchMedia: (query: unknown) => new MediaQueryList(String(query)),
    open: (url: unknown) => (warnOnce(`a page cannot open another, such as ${String(url)}`), null),
    resizeTo: (width: number, height: number) => page.devices.setSize(Math.max(width | 0, 1), Math.max(height | 0, 1)),
    CSS: {
      supports: (name: string) => isKnownProperty(/[\w-]+/.exec(name)?.[0] ?? ""),
      escape: (text: string) =>
        String(text).replace(/^\d|[^\w\u0080-\uffff-]/g, (it) => `\\${it.charCodeAt(0).toString(16)} `),
    },
  });
  for (const name of ["innerWidth", "outerWidth"]) defineLiveGlobal(name, () => page.size().width);
  for (const name of ["innerHeight", "outerHeight"]) defineLiveGlobal(name, () => page.size().height);
  defineLiveGlobal("devicePixelRatio", () => page.size().pixelRatio);
  defineLiveGlobal("event", () => currentEvent);
  defineLazyGlobal("localStorage", createLocalStorage);
  defineLazyGlobal("sessionStorage", createSessionStorage);
  defineHandlers(global, `${uiEvents.COMMON_EVENTS} ${uiEvents.WINDOW_EVENTS}`);
  const clipboard = {
    readText: () => Promise.resolve(page.display.getClipboard()),
    writeText: (text: unknown) => Promise.resolve(page.display.setClipboard(String(text))),
  };
  Object.assign(Navigator.prototype, { getGamepads, clipboard });
}

export function installWindow(): PageRuntime {
  const runtime = installCommonGlobals();
  const document = Object.assign(new Document(), { [IS_LIVE]: true });
  tree.document = document;
  address.base = currentUrl;
  webglDefaults.allowsAntialias = page.allowsAntialias;
  const eventClasses = Object.entries(uiEvents).filter(([, value]) => typeof value === "function");
  exposeClasses({
    ...(Object.fromEntries(eventClasses) as Record<string, typeof uiEvents.UIEvent>),
    ...ELEMENT_CLASSES,
    ...{ Node, CharacterData, Text, Comment, DocumentFragment, Element, Attr, NamedNodeMap, NodeList, HTMLCollection },
    ...{ Document, DOMParser, XMLSerializer, DOMTokenList, CSSStyleDeclaration, CSSStyleSheet, CSSRule },
    ...{ MutationObserver, MutationRecord, ResizeObserver, ResizeObserverEntry, IntersectionObserver, MediaQueryList },
    ...{ Window, Screen, Location, History, Storage, Gamepad },
  });
  defineGlobals({ HTMLDocument: Document });
  Object.setPrototypeOf(Window.prototype, Object.setPrototypeOf(namedElements, EventTarget.prototype) as object);
  Object.setPrototypeOf(global, Window.prototype);
  defineWindowMembers(document);
  if (page.stats) startStats();

  let size = page.size();
  return {
    ...runtime,
    modules: {
      ...runtime.modules,
      addStyle(css, url) {
        document.head?.appendChild(Object.assign(createElement("style"), { textContent: settled(css, url) }));
      },
    },
    open: openPage,
    input: (event) => guard(() => input(event)),
    beginFrame() {
      if (size !== page.size()) {
        size = page.size();
        tree.revision++;
        fire(global, "resize");
      }
      updateAudio();
      runObservers();
    },
    endFrame() {
      updateCursor();
      saveLocalStorage();
      sendFrames();
      return pagePicture();
    },
    readAudio,
    unload() {
      for (const type of ["beforeunload", "pagehide", "unload"]) fire(global, type);
      saveLocalStorage();
    },
  };
}
