import { defineHandlers, EventTarget, fire, guard, listen, LISTENED, unlisten } from "../core/event-target.js";
import { DOMRectReadOnly } from "../core/geometry.js";
import { page } from "../core/host.js";
import { MediaQueryListEvent } from "../core/ui-events.js";
import { boxOf, isShown } from "../css/layout.js";
import { mediaMatches } from "../css/media.js";
import { Element } from "../dom/element.js";
import { tree } from "../dom/node.js";

/** What looks at the page once a frame, if anything in it has changed. */
const watchers = new Set<() => void>();
let checkedRevision = -1;

export function runObservers(): void {
  if (checkedRevision === tree.revision) return;
  checkedRevision = tree.revision;
  for (const watcher of [...watchers]) watcher();
}

/** Calls back with the entries of those elements whose `stateOf` has changed. */
abstract class ElementObserver {
  readonly #states = new Map<Element, string | undefined>();
  readonly #callback: (entries: object[], observer: object) => void;

  constructor(
    callback: (entries: object[], observer: object) => void,
    private readonly kind: { stateOf(target: Element): string; entryOf(target: Element): object },
  ) {
    if (typeof callback !== "function") throw new TypeError("The observer's callback must be a function");
    this.#callback = callback;
  }

  observe(target: Element): void {
    if (!(target instanceof Element)) throw new TypeError("observe: the target must be an Element");
    this.#states.set(target, undefined);
    watchers.add(this.#look);
    checkedRevision = -1;
  }

  unobserve(target: Element): void {
    this.#states.delete(target);
    if (this.#states.size === 0) this.disconnect();
  }

  disconnect(): void {
    this.#states.clear();
    watchers.delete(this.#look);
  }

  readonly #look = (): void => {
    const changed = [...this.#states].filter(([target, state]) => this.kind.stateOf(target) !== state);
    for (const [target] of changed) this.#states.set(target, this.kind.stateOf(target));
    const entries = changed.map(([target]) => this.kind.entryOf(target));
    if (entries.length > 0) guard(() => this.#callback(entries, this));
  };
}

export class ResizeObserverEntry {
  readonly contentRect: DOMRectReadOnly;

  constructor(readonly target: Element) {
    const { width, height } = boxOf(target);
    const { pixelRatio } = page.size();
    const size = [{ inlineSize: width, blockSize: height }];
    const inPixels = [{ inlineSize: Math.round(width * pixelRatio), blockSize: Math.round(height * pixelRatio) }];
    this.contentRect = new DOMRectReadOnly(0, 0, width, height);
    Object.assign(this, { contentBoxSize: size, borderBoxSize: size, devicePixelContentBoxSize: inPixels });
  }
}

export class ResizeObserver extends ElementObserver {
  constructor(callback: (entries: object[]) => void) {
    super(callback, {
      stateOf: (target) => `${boxOf(target).width} ${boxOf(target).height}`,
      entryOf: (target) => new ResizeObserverEntry(target),
    });
  }
}

function intersectionOf(target: Element) {
  const [box, { width, height }] = [DOMRectReadOnly.fromRect(boxOf(target)), page.size()];
  const [left, top] = [Math.max(box.left, 0), Math.max(box.top, 0)];
  const [across, down] = [Math.min(box.right, width) - left, Math.min(box.bottom, height) - top];
  const isIntersecting = isShown(target) && across >= 0 && down >= 0;
  return {
    ...{ target, isIntersecting, boundingClientRect: box, time: page.now() },
    rootBounds: new DOMRectReadOnly(0, 0, width, height),
    intersectionRect: isIntersecting ? new DOMRectReadOnly(left, top, across, down) : new DOMRectReadOnly(),
    intersectionRatio: isIntersecting ? (across * down) / (box.width * box.height) || 1 : 0,
  };
}

export class IntersectionObserver extends ElementObserver {
  constructor(callback: (entries: object[]) => void) {
    super(callback, { stateOf: (target) => String(intersectionOf(target).intersectionRatio), entryOf: intersectionOf });
  }
}

export class MediaQueryList extends EventTarget {
  #told: boolean | undefined;

  constructor(readonly media: string) {
    super();
  }

  get matches(): boolean {
    return mediaMatches(this.media);
  }

  addListener(listener: () => void): void {
    listen(this, "change", listener);
  }

  removeListener(listener: () => void): void {
    unlisten(this, "change", listener);
  }

  override [LISTENED](): void {
    if (this.#told !== undefined) return;
    this.#told = this.matches;
    watchers.add(() => {
      const { media, matches } = this;
      if (matches !== this.#told)
        fire(this, new MediaQueryListEvent("change", { media, matches: (this.#told = matches) }));
    });
  }
}

defineHandlers(MediaQueryList.prototype, "change");
