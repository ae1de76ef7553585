import { createRequire } from "node:module";
import path from "node:path";
import { root } from "./stamps.js";

const require = createRequire(import.meta.url);
const LOADERS = path.join(root, "src/script/kit/formats/readers/three-loaders.ts");

/**
 * Lets the kit at an FBX file's records before three makes objects of them. The build fails if the class is gone.
 * @param {string} code
 * @param {string} id
 */
const exposeFbxTree = (code, id) => (id.endsWith("FBXLoader.js") ? `${code}\nexport { FBXTreeParser };` : null);

/**
 * Gives the kit three's model loaders, with what they use of three, as one string. Bundling a game then costs no more
 * for them than that string does, and one that does not use it drops it whole.
 * @returns {import("rollup").Plugin}
 */
export function loadersText() {
  return {
    name: "loaders-text",
    resolveId: (source) => (source === "./three-loaders-text.js" ? LOADERS : null),
    async load(id) {
      if (id !== LOADERS) return null;
      const { rollup } = await import("rollup");
      /** @param {string} source */
      const resolveId = (source) =>
        source.startsWith("three") ? require.resolve(source === "three" ? "three/src/Three.Core.js" : source) : null;
      const bundle = await rollup({
        input: LOADERS,
        plugins: [{ name: "three", resolveId, transform: exposeFbxTree }],
        treeshake: { moduleSideEffects: false },
        logLevel: "silent",
      });
      const [{ code }] = (await bundle.generate({ format: "cjs", generatedCode: "es2015" })).output;
      const lean = code.replace(/^\s*(\/\*\*[^]*?\*\/|\/\/.*)/gm, "").replace(/\n\s+/g, "\n");
      return `export const LOADERS_TEXT = ${JSON.stringify(lean)};`;
    },
  };
}
