import { fire } from "../core/event-target.js";
import { global, host, page, warnOnce } from "../core/host.js";
import { HashChangeEvent, PopStateEvent } from "../core/ui-events.js";
import { resolveUrl } from "../files/resources.js";

const PARTS = ["href", "origin", "protocol", "host", "hostname", "port", "pathname", "search", "hash"] as const;

const entries: { url: string; state: unknown }[] = [];
let index = 0;

const current = () => (entries[index] ??= { url: host.url, state: null });
const withoutHash = (url: string) => url.replace(/#.*/, "");

export const currentUrl = (): string => current().url;

function push(url: string, state: unknown): void {
  entries.splice(++index, Infinity, { url, state });
}

function tellOfHash(oldURL: string, newURL: string): void {
  host.queueTask(() => fire(global, new HashChangeEvent("hashchange", { oldURL, newURL })));
}

export function navigate(given: unknown): void {
  const [from, to] = [currentUrl(), resolveUrl(given)];
  if (withoutHash(from) !== withoutHash(to)) return warnOnce(`a page cannot go to another, such as ${to}`);
  if (!to.includes("#")) return page.reload();
  if (from === to) return;
  push(to, null);
  tellOfHash(from, to);
}

export class Location {
  assign(url: unknown): void {
    navigate(url);
  }

  replace(url: unknown): void {
    navigate(url);
  }

  reload(): void {
    page.reload();
  }

  toString(): string {
    return currentUrl();
  }
}

for (const part of PARTS) {
  Object.defineProperty(Location.prototype, part, {
    get: () => new URL(currentUrl())[part],
    set(value: string) {
      if (part === "href") return navigate(value);
      const { href } = Object.assign(new URL(currentUrl()), { [part]: value });
      navigate(part === "hash" && !href.includes("#") ? `${href}#` : href);
    },
    enumerable: true,
  });
}

export class History {
  scrollRestoration = "auto";

  get length(): number {
    return Math.max(entries.length, 1);
  }
  get state(): unknown {
    return current().state;
  }

  pushState(state: unknown, _title: string, url?: unknown): void {
    const from = currentUrl();
    push(url == null ? from : resolveUrl(url), structuredClone(state));
  }

  replaceState(state: unknown, _title: string, url?: unknown): void {
    Object.assign(current(), { url: url == null ? currentUrl() : resolveUrl(url), state: structuredClone(state) });
  }

  go(steps = 0): void {
    host.queueTask(() => {
      const from = currentUrl();
      if (steps === 0 || !entries[index + steps]) return;
      index += steps;
      fire(global, new PopStateEvent("popstate", { state: current().state }));
      if (from !== currentUrl() && withoutHash(from) === withoutHash(currentUrl())) tellOfHash(from, currentUrl());
    });
  }

  back(): void {
    this.go(-1);
  }

  forward(): void {
    this.go(1);
  }
}
