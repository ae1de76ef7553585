export const isObject = (value) => typeof value === "object" && value !== null;
export const isClass = (value) => typeof value === "function" && /^class\b/.test(String(value));

/** The object and its prototypes, without `Object.prototype`. */
function chainOf(object) {
  const parent = Object.getPrototypeOf(object);
  return parent ? [object, ...chainOf(parent)] : [];
}

export const classNamesOf = (object) => chainOf(object).map((link) => link.constructor.name);

/** The globals that the engine adds. Those of the language and of the web, such as `fetch`, are Node's too. */
export function apiOf(globals) {
  // No script can construct one of WebGL's classes.
  const names = Object.getOwnPropertyNames(globals).filter((name) => !(name in globalThis) && !/^WebGL/.test(name));
  return names.map((name) => [name, globals[name]]).filter(([, value]) => value?.Object === undefined);
}

export function parametersOf(callable) {
  const source = String(callable);
  const list = (isClass(callable) ? /\bconstructor\(([^)]*)\)/ : /\(([^)]*)\)/).exec(source)?.[1];
  if (list === undefined) return isClass(callable) ? parametersOf(Object.getPrototypeOf(callable)) : [];
  const names = list
    .replace(/\{[^}]*\}/g, "options")
    .replace("...args", "a, b, c, d, e, f")
    .split(",");
  return names.flatMap((name) => /[\w$]+/.exec(name)?.[0] ?? []);
}

/** Each way to use an object: `{ kind, name, parameters }`, where `kind` is "call", "get" or "set". */
export function membersOf(object) {
  const members = [];
  const seen = new Set(["constructor"]);
  for (const link of chainOf(object)) {
    for (const [name, { value, get, set, writable }] of Object.entries(Object.getOwnPropertyDescriptors(link))) {
      if (seen.has(name) || name.startsWith("_")) continue;
      seen.add(name);
      const isCallback = writable && /^on[A-Z]/.test(name);
      if (typeof value === "function" && !isCallback)
        members.push({ kind: "call", name, parameters: parametersOf(value) });
      else if (get || isObject(value)) members.push({ kind: "get", name, parameters: [] });
      // Of the plain fields, only callbacks: nothing can check what a script stores in the others.
      if (set || isCallback) members.push({ kind: "set", name, parameters: [name] });
    }
  }
  return members;
}

/** Whether a result is worth calling in its turn: an engine object, a live vector, a voice, a 2D context. */
export function isApiObject(value) {
  if (!isObject(value) || Array.isArray(value) || ArrayBuffer.isView(value)) return false;
  const { name } = value.constructor ?? Object;
  // The plain math classes of three and Skia touch nothing of the engine.
  return (
    !(name in globalThis) &&
    !/^(Vector[234]|Matrix[34]|Quaternion|Euler|Color|Layers|Ray|DOMMatrix|DOMPoint)$/.test(name)
  );
}
