import vm from "node:vm";

function compiles(code: string, filename: string): boolean {
  try {
    new vm.Script(code, { filename });
    return true;
  } catch {
    return false;
  }
}

/** Whether a file can run as it is. V8 is the judge: module syntax does not compile as a classic script. */
export function isClassicScript(file: string, code: string): boolean {
  if (/\.([cm]?tsx?|cjs)$/.test(file) || !compiles(code, file)) return false;
  // `import()` does compile. Another reserved word in its place breaks the script only where it is real code,
  // and not in a comment, a string or the name of a method.
  const probe = code.replace(/\bimport(?=\s*[(/])/g, "export");
  return probe === code || compiles(probe, file);
}
