// The methods of WebGL and its extensions, read from TypeScript's declarations of the DOM.
import fs from "node:fs";
import { createRequire } from "node:module";

const DECLARATIONS = fs.readFileSync(createRequire(import.meta.url).resolve("typescript/lib/lib.dom.d.ts"), "utf8");

/** For each method's name, its overloads, each a list of `{ name, type, isOptional }`. */
export const SIGNATURES = new Map();

for (const [body] of DECLARATIONS.matchAll(/^interface (WebGL2?Rend|ANGLE_|EXT_|OES_|OVR_|WEBGL_)[^]*?^}/gm)) {
  for (const [, method, list] of body.matchAll(/^ {4}(\w+)\((.*)\): /gm)) {
    const parameters = [...list.matchAll(/(\w+)(\??): ([^,]+)/g)];
    const overload = parameters.map(([, name, mark, type]) => ({ name, type, isOptional: mark === "?" }));
    SIGNATURES.set(method, [...(SIGNATURES.get(method) ?? []), overload]);
  }
}
