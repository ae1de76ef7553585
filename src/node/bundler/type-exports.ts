import type { Identifier, Literal, Program } from "estree";
import path from "node:path";
import type { PluginContext } from "rollup";
import { overwrite, type Placed } from "./ast.js";
import type { Dependencies } from "./dependencies.js";
import type { Projects } from "./projects.js";
import { isLibrary, isTypeScript } from "./source-file.js";
import type { Transpiler } from "./transpiler.js";

/** An export that another module provides, and the code that makes it. */
interface Forward {
  exported: string;
  source: string;
  imported: string;
  node: Placed;
}

const MAY_FORWARD = /^export (\{|default [\w$]+;)/m;

const nameOf = (node: Identifier | Literal) => (node.type === "Identifier" ? node.name : String(node.value));

function forwardsIn({ body }: Program): Forward[] {
  const imports = new Map<string, Pick<Forward, "source" | "imported">>();
  for (const node of body.filter((one) => one.type === "ImportDeclaration")) {
    for (const specifier of node.specifiers.filter((one) => one.type !== "ImportNamespaceSpecifier")) {
      const imported = specifier.type === "ImportSpecifier" ? nameOf(specifier.imported) : "default";
      imports.set(specifier.local.name, { source: String(node.source.value), imported });
    }
  }
  return body.flatMap((node): Forward[] => {
    if (node.type === "ExportDefaultDeclaration" && node.declaration.type === "Identifier") {
      const origin = imports.get(node.declaration.name);
      return origin ? [{ ...origin, exported: "default", node: node as Placed }] : [];
    }
    if (node.type !== "ExportNamedDeclaration") return [];
    return node.specifiers.flatMap((specifier) => {
      const local = nameOf(specifier.local);
      const origin = node.source ? { source: String(node.source.value), imported: local } : imports.get(local);
      return origin ? [{ ...origin, exported: nameOf(specifier.exported), node: specifier as Placed }] : [];
    });
  });
}

/** The names that a module's own declarations export. */
function declaredIn({ body }: Program): string[] {
  const namesIn = (value: unknown): string[] => {
    if (typeof value !== "object" || value === null) return [];
    const { type, name } = value as Identifier;
    return type === "Identifier" ? [name] : Object.values(value).flatMap(namesIn);
  };
  return body.flatMap((node) => {
    if (node.type === "ExportDefaultDeclaration") return ["default"];
    if (node.type === "ExportAllDeclaration") return namesIn(node.exported);
    if (node.type !== "ExportNamedDeclaration") return [];
    const { declaration, specifiers } = node;
    if (!declaration) return specifiers.map(({ exported }) => nameOf(exported));
    return namesIn(
      declaration.type === "VariableDeclaration" ? declaration.declarations.map(({ id }) => id) : declaration.id,
    );
  });
}

interface Exports {
  file: string;
  names: string[];
  forwards: Forward[];
  /** The sources of `export *`. */
  stars: string[];
}

function exportsOf(file: string, program: Program): Exports {
  const stars = program.body.flatMap((node) =>
    node.type === "ExportAllDeclaration" && !node.exported ? String(node.source.value) : [],
  );
  return { file, names: declaredIn(program), forwards: forwardsIn(program), stars };
}

/**
 * Removes `export { Shape } from "./shape"` where `Shape` is a type, as tsc does. A transpiler, which sees one file at a
 * time, cannot tell.
 */
export class TypeExports {
  readonly #known = new Map<string, Promise<Exports>>();

  constructor(
    private readonly dependencies: Dependencies,
    private readonly projects: Projects,
    private readonly transpiler: Transpiler,
  ) {}

  async removeFrom(context: PluginContext, code: string, file: string): Promise<string> {
    if (!MAY_FORWARD.test(code)) return code;
    for (const { source, imported, node } of forwardsIn(context.parse(code))) {
      if (await this.#isValue(context, source, file, imported, new Set())) continue;
      code = overwrite(code, node.start, code[node.end] === "," ? node.end + 1 : node.end);
    }
    return code;
  }

  async #isValue(context: PluginContext, source: string, importer: string, name: string, seen: Set<string>) {
    const exports = await this.#exportsOf(context, source, importer);
    if (!exports) return true;
    const { file, names, forwards, stars } = exports;
    if (seen.has(`${name} ${file}`)) return false;
    seen.add(`${name} ${file}`);
    const forward = forwards.find(({ exported }) => exported === name);
    if (!forward && names.includes(name)) return true;
    for (const next of forward ? [forward.source] : stars) {
      if (await this.#isValue(context, next, file, forward?.imported ?? name, seen)) return true;
    }
    return false;
  }

  /** Nothing for a module that may export any name, as CommonJS does. */
  async #exportsOf(context: PluginContext, source: string, importer: string): Promise<Exports | undefined> {
    const own = this.projects.findImport(source, importer);
    // These are read apart from rollup, since two that wait for each other's turn there would wait for ever.
    if (own && isTypeScript(own) && !own.endsWith(".cts") && (!isLibrary(own) || isLibrary(importer))) {
      const read = async () =>
        exportsOf(own, context.parse((await this.transpiler.transpile(this.dependencies.read(own), own)).code));
      const exports = this.#known.get(own) ?? read();
      this.#known.set(own, exports);
      return exports;
    }
    const resolved = await context.resolve(source, importer);
    if (!resolved || resolved.external) return undefined;
    const { code, syntheticNamedExports } = await context.load(resolved);
    const isJson = path.extname(resolved.id) === ".json";
    if (syntheticNamedExports || code === null || isJson) return undefined;
    const exports = this.#known.get(resolved.id) ?? Promise.resolve(exportsOf(resolved.id, context.parse(code)));
    this.#known.set(resolved.id, exports);
    return exports;
  }
}
