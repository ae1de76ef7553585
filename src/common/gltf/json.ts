/** A fault in the file, as opposed to one in the reader. */
export class GltfError extends Error {}

type Tuple<N extends number, T extends number[] = []> = T["length"] extends N ? T : Tuple<N, [...T, number]>;

export function messageOf(error: unknown): string {
  // Errors from another realm fail `instanceof`.
  return typeof error === "object" && error !== null && "message" in error ? String(error.message) : String(error);
}

function describe(value: unknown): string {
  if (Array.isArray(value)) return `an array of ${value.length}`;
  if (typeof value === "object" && value !== null) return "an object";
  return typeof value === "string" ? JSON.stringify(value.slice(0, 40)) : String(value);
}

function reject(path: string, rule: string, value: unknown): never {
  throw new GltfError(value === undefined ? `${path} is missing` : `${path} must be ${rule}, not ${describe(value)}`);
}

function checkInteger(value: unknown, path: string): number {
  if (typeof value === "number" && Number.isSafeInteger(value) && value >= 0) return value;
  return reject(path, "a whole number, 0 or more", value);
}

function checkIndex(value: unknown, path: string, list: readonly unknown[]): number {
  const index = checkInteger(value, path);
  if (index >= list.length) throw new GltfError(`${path} is ${index}, but the list it refers to has ${list.length}`);
  return index;
}

function checkNumber(value: unknown, path: string): number {
  // The engine keeps numbers as 32-bit floats.
  if (typeof value === "number" && Number.isFinite(Math.fround(value))) return value;
  return reject(path, "a finite number", value);
}

function checkString(value: unknown, path: string): string {
  return typeof value === "string" ? value : reject(path, "a string", value);
}

/**
 * An object in the file's JSON. Each read checks the type, and a failure names the property's path. A property is
 * required unless a fallback is given. `null` counts as absent, since exporters write it so.
 */
export class JsonObject {
  private readonly properties: Record<string, unknown>;

  constructor(
    value: unknown,
    readonly path: string,
  ) {
    if (typeof value !== "object" || value === null || Array.isArray(value)) {
      reject(path || "the JSON", "an object", value);
    }
    this.properties = value as Record<string, unknown>;
  }

  get name(): string {
    const name = this.raw("name");
    return typeof name === "string" ? name : "";
  }

  pathOf(key: string): string {
    return this.path ? `${this.path}.${key}` : key;
  }

  /** Throws with this object's path before `problem`. */
  fail(problem: string): never {
    throw new GltfError(`${this.path} ${problem}`);
  }

  /** Throws with a property's path before `problem`. */
  failAt(key: string, problem: string): never {
    throw new GltfError(`${this.pathOf(key)} ${problem}`);
  }

  /** Runs a decoder on this object's data, and blames this object for whatever it throws. */
  decoding<T>(decode: () => T): T {
    try {
      return decode();
    } catch (error) {
      if (error instanceof GltfError) throw error;
      return this.fail(`cannot be decoded: ${messageOf(error)}`);
    }
  }

  keys(): string[] {
    return Object.keys(this.properties);
  }

  has(key: string): boolean {
    return this.raw(key) !== undefined;
  }

  /** Unchecked. */
  raw(key: string): unknown {
    return this.properties[key] ?? undefined;
  }

  integer(key: string, fallback?: number): number {
    return checkInteger(this.raw(key) ?? fallback, this.pathOf(key));
  }

  number(key: string, fallback?: number): number {
    return checkNumber(this.raw(key) ?? fallback, this.pathOf(key));
  }

  string(key: string, fallback?: string): string {
    return checkString(this.raw(key) ?? fallback, this.pathOf(key));
  }

  /** False where absent. 0 and 1 pass too, since exporters write them. */
  flag(key: string): boolean {
    const value = this.raw(key) ?? false;
    if (value === 0 || value === 1) return value === 1;
    return typeof value === "boolean" ? value : reject(this.pathOf(key), "true or false", value);
  }

  oneOf<T extends string | number>(key: string, choices: readonly T[], fallback?: T): T {
    const value = this.raw(key) ?? fallback;
    return (
      choices.find((choice) => choice === value) ?? reject(this.pathOf(key), `one of ${choices.join(", ")}`, value)
    );
  }

  /** A valid index into `list`. */
  index(key: string, list: readonly unknown[]): number {
    return checkIndex(this.raw(key), this.pathOf(key), list);
  }

  /** The member of `list` whose index the property holds. */
  follow<T>(key: string, list: readonly T[]): T {
    return list[this.index(key, list)];
  }

  vector<N extends number>(key: string, length: N, fallback?: Tuple<N>): Tuple<N> {
    const value = this.raw(key) ?? fallback;
    if (!Array.isArray(value) || value.length !== length) reject(this.pathOf(key), `${length} numbers`, value);
    return value.map((item, i) => checkNumber(item, `${this.pathOf(key)}[${i}]`)) as Tuple<N>;
  }

  object(key: string): JsonObject {
    return new JsonObject(this.raw(key), this.pathOf(key));
  }

  /** An empty object where absent, so that every fallback applies. */
  objectOrEmpty(key: string): JsonObject {
    return new JsonObject(this.raw(key) ?? {}, this.pathOf(key));
  }

  objects(key: string): JsonObject[] {
    return this.list(key, (item, path) => new JsonObject(item, path));
  }

  numbers(key: string): number[] {
    return this.list(key, checkNumber);
  }

  strings(key: string): string[] {
    return this.list(key, checkString);
  }

  indices(key: string, list: readonly unknown[]): number[] {
    return this.list(key, (item, path) => checkIndex(item, path, list));
  }

  /** An absent list is an empty one. */
  private list<T>(key: string, check: (item: unknown, path: string) => T): T[] {
    const value = this.raw(key) ?? [];
    const path = this.pathOf(key);
    if (!Array.isArray(value)) reject(path, "an array", value);
    return value.map((item, i) => check(item, `${path}[${i}]`));
  }
}
