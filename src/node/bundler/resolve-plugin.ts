import { realpathSync } from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path";
import type { Plugin, PluginContext, ResolveIdResult } from "rollup";
import { packageName, threeV8Alias } from "./aliases.js";
import { BundleError, describePlace } from "./bundle-error.js";
import type { Dependencies } from "./dependencies.js";
import { DIST, KIT } from "./installation.js";
import { isInPackage, readSource } from "./source-file.js";
import type { Transpiler } from "./transpiler.js";

/** Our three, from the same source files that the kit uses, so that both hand out the same classes. */
const OUR_THREE = "\0three";
/** Begins the id of a CommonJS module that only throws. */
const MISSING = "missing:";

/** The files that a path may mean, best first. */
function candidatesFor(target: string): string[] {
  const endings = [".ts", ".js", ".mjs", ".json", "/index.ts", "/index.js"];
  return [target, target.replace(/\.([cm]?)js$/, ".$1ts"), ...endings.map((ending) => target + ending)];
}

function unresolved(specifier: string, importer: string): BundleError {
  const quoted = [`"${specifier}"`, `'${specifier}'`];
  const lines = readSource(importer).split("\n");
  const index = lines.findIndex((line) => quoted.some((text) => line.includes(text)));
  let cause = `install the package with "npm install ${packageName(specifier)}", or check the path`;
  if (/^[./]/.test(specifier)) cause = "no such file";
  if (isBuiltin(specifier)) cause = "games have no access to Node's modules";
  const place = describePlace(importer, index < 0 ? undefined : index + 1);
  return new BundleError(`${place}: cannot import "${specifier}": ${cause}`);
}

/** Resolves what Node's rules do not: TypeScript files, the kit, three, Three.V8's paths and tsconfig's `paths`. */
export function resolvePlugin(dependencies: Dependencies, transpiler: Transpiler): Plugin {
  const findPackage = (name: string, folder: string) =>
    dependencies.findUp(folder, path.join("node_modules", name, "package.json"));

  const isOurThree = (manifest: string) => {
    const ours = findPackage("three", DIST);
    return ours !== undefined && realpathSync(ours) === realpathSync(manifest);
  };

  const fromInstallation = (context: PluginContext, specifier: string): Promise<ResolveIdResult> | string => {
    if (specifier === "gameplayer") return KIT;
    return specifier === "three" ? OUR_THREE : context.resolve(specifier, KIT);
  };

  return {
    name: "gameplayer-resolve",
    async resolveId(specifier, importer, options) {
      if (importer === OUR_THREE) return fromInstallation(this, specifier);
      if (!importer || importer.startsWith("\0") || specifier.startsWith("\0")) return null;
      if (specifier === "gameplayer") return KIT;

      const folder = path.dirname(importer);
      let found: string | undefined;
      if (/^[./]/.test(specifier)) {
        found = candidatesFor(path.resolve(folder, specifier)).find((file) => dependencies.note(file));
        const alias = found ? undefined : threeV8Alias(specifier);
        if (alias) return fromInstallation(this, alias);
      } else {
        const manifest = findPackage(packageName(specifier), folder);
        if (packageName(specifier) === "three" && (!manifest || isOurThree(manifest))) {
          const resolved = await fromInstallation(this, specifier);
          if (resolved) return resolved;
        }
        found = transpiler.resolveMappedPath(specifier, importer);
      }

      // Node's rules have the last word even on a file that we found: they know of links and `sideEffects`.
      const resolved = await this.resolve(found ?? specifier, importer, options);
      const isRequire = (options.custom?.["node-resolve"] as { isRequire?: boolean } | undefined)?.isRequire;
      // Packages often try a `require` that they can do without; it throws only if it runs.
      if (!resolved && isRequire && isInPackage(importer)) return `${MISSING}${specifier}.cjs`;
      if (!resolved) throw unresolved(specifier, importer);
      return resolved;
    },
    load(id) {
      if (id.startsWith(MISSING)) {
        const message = `Cannot find module "${id.slice(MISSING.length, -".cjs".length)}"`;
        return `module.exports = {}; throw new Error(${JSON.stringify(message)});`;
      }
      // The kit teaches the math classes to recognise the engine's vectors.
      return id === OUR_THREE ? 'import "gameplayer"; export * from "three/src/Three.js";' : null;
    },
  };
}
