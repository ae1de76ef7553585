/** How the language refuses to turn a symbol, a bigint or a bare object into what Skia asks for. */
const NO_CONVERSION = /^Cannot (convert|perform|mix) .*/s;
const SKIA_PREFIX = /^Failed to .*?': /;

/** Runs a call into the addon or Skia, and makes its errors begin with `where`, as those of the checks do. */
export function naming<T>(where: string, task: () => T): T {
  try {
    return task();
  } catch (error) {
    const message = (error as Error | undefined)?.message;
    if (typeof message === "string") {
      const rule = message.replace(SKIA_PREFIX, "").replace(NO_CONVERSION, "a value must be a number or a string");
      // Changed in place, since the web lays down the class, and a DOMException's message has no setter.
      Reflect.defineProperty(error as Error, "message", {
        value: `${where}: ${rule}`,
        writable: true,
        configurable: true,
      });
    }
    throw error;
  }
}
