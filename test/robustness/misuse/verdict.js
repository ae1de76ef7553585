const INTERNAL =
  /Cannot (read|set|destructure|convert|perform|use 'in'|mix|assign)|is not (a function|iterable|a constructor|defined)|Invalid (typed )?array length|call stack|allocation failed|was expected|Invalid argument/;
const UNUSABLE = /^this \w+ (has been disposed|is empty|belongs to a script that has been unloaded)$/;
const NAMES_FILE = /^Cannot (load|save|read|play|list) [^]*: \S/;
const NAMES_METHOD = /^(new )?[A-Za-z][\w.]*: \S/;
/** WebGL converts its arguments as the language does, with the language's errors. */
const NO_CONVERSION = /^TypeError: Cannot (convert|mix) (a Symbol|a BigInt|BigInt|object to primitive).*\n.*webgl\.cjs/;

/** Whether an error tells a script's author what they did wrong, and where. */
export function isClear(error) {
  if (typeof error?.stack !== "string") return false;
  if (INTERNAL.test(error.message)) return NO_CONVERSION.test(error.stack);
  return [UNUSABLE, NAMES_FILE, NAMES_METHOD].some((form) => form.test(error.message));
}
