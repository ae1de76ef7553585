import { domError, page } from "../core/host.js";

/** The one key of the game's storage under which `localStorage` is kept, as an object of strings. */
const KEY = "localStorage";
/** In characters, keys included. */
const QUOTA = 10 * 2 ** 20;

interface Shelf {
  items: Map<string, string>;
  changed(): void;
}

const shelves = new WeakMap<object, Shelf>();
const shelfOf = (storage: object) => shelves.get(storage) as Shelf;
let unsaved: Map<string, string> | undefined;

export class Storage {
  get length(): number {
    return shelfOf(this).items.size;
  }

  key(index: number): string | null {
    return [...shelfOf(this).items.keys()][index] ?? null;
  }

  getItem(key: unknown): string | null {
    return shelfOf(this).items.get(String(key)) ?? null;
  }

  setItem(givenKey: unknown, givenValue: unknown): void {
    const [{ items, changed }, key, value] = [shelfOf(this), String(givenKey), String(givenValue)];
    if (items.get(key) === value) return;
    let size = key.length + value.length;
    for (const [other, text] of items) if (other !== key) size += other.length + text.length;
    if (size > QUOTA) throw domError("QuotaExceededError", `The storage holds ${QUOTA} characters at most`);
    items.set(key, value);
    changed();
  }

  removeItem(key: unknown): void {
    if (shelfOf(this).items.delete(String(key))) shelfOf(this).changed();
  }

  clear(): void {
    shelfOf(this).items.clear();
    shelfOf(this).changed();
  }
}

/** Its items are its properties too. */
function createStorage(shelf: Shelf): Storage {
  const { items } = shelf;
  const storage: Storage = new Proxy(new Storage(), {
    get: (target, key) => (key in target ? (Reflect.get(target, key, storage) as unknown) : items.get(key as string)),
    set: (_, key, value) => (storage.setItem(key, value), true),
    has: (target, key) => key in target || items.has(key as string),
    deleteProperty: (_, key) => (storage.removeItem(key), true),
    ownKeys: () => [...items.keys()],
    getOwnPropertyDescriptor: (_, key) =>
      items.has(key as string)
        ? { value: items.get(key as string), writable: true, enumerable: true, configurable: true }
        : undefined,
  });
  shelves.set(storage, shelf);
  return storage;
}

export const createSessionStorage = (): Storage => createStorage({ items: new Map(), changed() {} });

export function createLocalStorage(): Storage {
  const stored = Object.entries((JSON.parse(page.devices.getStored(KEY) ?? "{}") ?? {}) as object);
  const items = new Map(stored.map(([key, value]) => [key, String(value)]));
  return createStorage({ items, changed: () => (unsaved = items) });
}

export function saveLocalStorage(): void {
  if (unsaved) page.devices.setStored(KEY, JSON.stringify(Object.fromEntries(unsaved)));
  unsaved = undefined;
}
