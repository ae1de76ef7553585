import type { PageLink, RealmLink } from "../../common/page/link.js";

/** What the host lends to this page or worker. */
export let host: RealmLink;
/** The same in a page, and undefined in a worker. */
export let page: PageLink;

export const global = globalThis as unknown as Record<string, unknown>;

const closers = new Set<() => void>();
const warned = new Set<string>();

export function connect(link: RealmLink, pageLink?: PageLink): void {
  host = link;
  if (pageLink) page = pageLink;
}

export function onClose(closer: () => void): void {
  closers.add(closer);
}

export function closeAll(): void {
  for (const closer of closers) closer();
  closers.clear();
}

export function warnOnce(text: string): void {
  if (!warned.has(text)) host.warn(`warning: ${text}`);
  warned.add(text);
}

/** Resolves in a task of its own. */
export const nextTask = (): Promise<void> => new Promise((resolve) => host.queueTask(resolve));

/** An exception with one of the DOM's names, such as "InvalidStateError". */
export const domError = (name: string, message: string): Error => new DOMException(message, name);
