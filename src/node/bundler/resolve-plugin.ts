import { realpathSync } from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path";
import type { Plugin, PluginContext, ResolveIdResult } from "rollup";
import { packageName, threeV8Alias } from "./aliases.js";
import { BundleError, describePlace } from "./bundle-error.js";
import type { Dependencies } from "./dependencies.js";
import { findModule } from "./find-module.js";
import { DIST, KIT, OUR_THREE } from "./installation.js";
import type { Projects } from "./projects.js";
import { isInPackage, readSource, withoutQuery } from "./source-file.js";

/** Begins the id of a module that only throws. */
const MISSING = "missing:";

type ResolveOptions = Parameters<PluginContext["resolve"]>[2];

const isRequire = (options: ResolveOptions) =>
  (options?.custom?.["node-resolve"] as { isRequire?: boolean } | undefined)?.isRequire;

function unresolved(specifier: string, importer: string): BundleError {
  const quoted = [`"${specifier}"`, `'${specifier}'`];
  const lines = readSource(importer).split("\n");
  const index = lines.findIndex((line) => quoted.some((text) => line.includes(text)));
  let cause = `install the package with "npm install ${packageName(specifier)}", or check the path`;
  if (/^[./\\]/.test(specifier) || path.isAbsolute(specifier)) cause = "no such file";
  if (isBuiltin(specifier)) cause = "games have no access to Node's modules";
  const place = describePlace(importer, index < 0 ? undefined : index + 1);
  return new BundleError(`${place}: cannot import "${specifier}": ${cause}`);
}

/** Resolves what Node's rules do not: TypeScript files, the kit, three, Three.V8's paths and tsconfig's `paths`. */
export function resolvePlugin(dependencies: Dependencies, projects: Projects): Plugin {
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

  /** A file of a package, by a path in the wrong letter case or one that the package does not export. */
  const findInPackage = (specifier: string, folder: string) => {
    const name = packageName(specifier);
    const manifest = findPackage(name, folder);
    if (!manifest || name === specifier) return undefined;
    const found = findModule(path.join(path.dirname(manifest), specifier.slice(name.length)), dependencies);
    return found && realpathSync(found);
  };

  async function resolve(context: PluginContext, written: string, importer: string, options: ResolveOptions) {
    const specifier = path.isAbsolute(written) ? written : written.replaceAll("\\", "/");
    if (specifier === "gameplayer") return KIT;
    const folder = path.dirname(importer);
    const isPath = specifier.startsWith(".") || path.isAbsolute(specifier);
    if (!isPath) {
      const manifest = findPackage(packageName(specifier), folder);
      if (packageName(specifier) === "three" && (!manifest || isOurThree(manifest))) {
        const resolved = await fromInstallation(context, specifier);
        if (resolved) return resolved;
      }
    }
    const found = projects.findImport(specifier, importer);
    const alias = found ? undefined : threeV8Alias(specifier);
    if (alias) return fromInstallation(context, alias);
    // Node's rules have the last word even on a file that we found: they know of links and `sideEffects`.
    // What they have made of the specifier already, as of `#name`, does not hold for another file.
    const isAnother = found !== undefined && found !== specifier;
    const custom = isAnother ? { "node-resolve": { isRequire: isRequire(options) } } : {};
    const resolved = await context.resolve(found ?? specifier, importer, {
      ...options,
      custom: { ...options?.custom, ...custom },
    });
    return resolved ?? (isPath ? undefined : findInPackage(specifier, folder));
  }

  /** The id of a file that is imported as `?raw` or `?url`, whatever its kind. */
  async function resolveWithQuery(context: PluginContext, specifier: string, importer: string) {
    const name = withoutQuery(specifier).replaceAll("\\", "/");
    const found = projects.findImport(name, importer) ?? findInPackage(name, path.dirname(importer));
    // As a `require`, so that nothing tries to read it as a module.
    const file =
      found ?? (await context.resolve(name, importer, { custom: { "node-resolve": { isRequire: true } } }))?.id;
    return file && realpathSync(file) + specifier.slice(name.length);
  }

  return {
    name: "gameplayer-resolve",
    async resolveId(specifier, importer, options) {
      if (specifier === OUR_THREE) return OUR_THREE;
      if (importer === OUR_THREE) return fromInstallation(this, specifier);
      if (!importer || importer.startsWith("\0") || specifier.startsWith("\0")) return null;
      const resolved = await (withoutQuery(specifier) === specifier
        ? resolve(this, specifier, importer, options)
        : resolveWithQuery(this, specifier, importer));
      if (resolved) return resolved;
      // Packages often try a `require` that they can do without; it throws only if it runs.
      if (isRequire(options) && isInPackage(importer)) return `${MISSING}${specifier}.cjs`;
      throw unresolved(specifier, importer);
    },
    // So they do with `import()`.
    async resolveDynamicImport(specifier, importer) {
      if (typeof specifier !== "string" || !isInPackage(importer)) return null;
      const isFound = await resolve(this, specifier, importer, { custom: { "node-resolve": { isRequire: true } } });
      return isFound ? null : `${MISSING}${specifier}.mjs`;
    },
    load(id) {
      if (id.startsWith(MISSING)) {
        const message = `Cannot find module "${id.slice(MISSING.length, -".cjs".length)}"`;
        return `${id.endsWith(".cjs") ? "module.exports = {};" : "export {};"} throw new Error(${JSON.stringify(message)});`;
      }
      // The kit teaches the math classes to recognise the engine's vectors.
      return id === OUR_THREE ? 'import "gameplayer"; export * from "three/src/Three.js";' : null;
    },
  };
}
