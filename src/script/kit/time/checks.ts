// The kit is bundled into a game, where the engine's own checks are out of reach.

function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.slice(0, 40));
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

export const isObject = (value: unknown): value is Record<PropertyKey, unknown> =>
  typeof value === "object" && value !== null;

export function wrongType(where: string, name: string, rule: string, value: unknown): TypeError {
  return new TypeError(`${where}: ${name} must be ${rule}, not ${describe(value)}`);
}

export function finite(where: string, name: string, value: unknown): number {
  if (Number.isFinite(value)) return value as number;
  const error = wrongType(where, name, "a finite number", value);
  throw typeof value === "number" ? new RangeError(error.message) : error;
}

export const amount = (where: string, name: string, value: unknown) => Math.max(finite(where, name, value), 0);

export function checkOptions<T>(where: string, options: T, known: readonly string[]): T {
  if (!isObject(options)) throw wrongType(where, "options", "an object", options);
  const key = Object.keys(options).find((given) => !known.includes(given));
  if (key === undefined) return options;
  throw new TypeError(`${where}: there is no option ${describe(key)}; it takes ${known.join(", ")}`);
}

/** Gives an error that arises later the stack of the call that it goes back to, and so the script's line. */
export function blame(error: Error, call: Error): Error {
  error.stack = `${error.name}: ${error.message}${call.stack?.replace(/^.*/, "") ?? ""}`;
  return error;
}
