const THREE_V8_PATH = /^(?:\.\.?\/)+(view|controls\/OrbitControls|math\/\w+|utils\/Clock)(?:\.js)?$/;

/** What stands in for a file of Three.V8's JavaScript library, where the game has no such file. */
export function threeV8Alias(specifier: string): string | undefined {
  const name = THREE_V8_PATH.exec(specifier)?.[1];
  if (!name) return undefined;
  // This one is imported function by function, while the kit holds it as one object.
  return name === "math/MathUtils" ? "three/src/math/MathUtils.js" : "gameplayer";
}

/** `three` for `three/addons/…`, and `@scope/name` for `@scope/name/file.js`. */
export function packageName(specifier: string): string {
  return specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
}
