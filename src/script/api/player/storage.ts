import * as check from "../core/checks.js";
import { host } from "../core/engine.js";

/** Refuses what `JSON.stringify` would silently turn into something else. */
function onlyJson(this: unknown, key: string, value: unknown): unknown {
  const refuse = (what: string) => new TypeError(`it has ${what}${key === "" ? "" : ` at "${key}"`}`);
  if (typeof value === "number" && !Number.isFinite(value)) throw refuse(String(value));
  if (typeof value === "function" || typeof value === "symbol") throw refuse(`a ${typeof value}`);
  if (value === undefined && Array.isArray(this)) throw refuse("undefined");
  const kind = Object.prototype.toString.call(value).slice("[object ".length, -1);
  if (typeof value === "object" && !["Null", "Object", "Array"].includes(kind)) throw refuse(`a ${kind}`);
  return value;
}

function toJson(value: unknown): string {
  try {
    const json = JSON.stringify(value, onlyJson) as string | undefined;
    if (json === undefined) throw new TypeError("it is undefined");
    return json;
  } catch (error) {
    throw new TypeError(`gamePlayer.storage.set: value must fit in JSON, but ${(error as Error).message}`, {
      cause: error,
    });
  }
}

/** Values that a game keeps from one run to the next. */
export class GameStorage {
  /** A copy of the value under `key`, or `fallback` if there is none. Its type is not checked. */
  get<Value = unknown>(key: string): Value | undefined;
  get<Value>(key: string, fallback: Value): Value;
  get(key: string, fallback?: unknown): unknown {
    const json = host.devices.getStored(check.string("gamePlayer.storage.get", "key", key));
    return json === undefined ? fallback : JSON.parse(json);
  }

  /** Keeps a copy of a value that JSON can hold. It is on disk by the end of the frame. */
  set(key: string, value: unknown): void {
    host.devices.setStored(check.string("gamePlayer.storage.set", "key", key), toJson(value));
  }

  /** Forgets the value under `key`, if there is one. */
  remove(key: string): void {
    host.devices.setStored(check.string("gamePlayer.storage.remove", "key", key), undefined);
  }
}
