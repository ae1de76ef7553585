import type { BundleHost, ModuleMeta } from "../../common/bundles.js";

type Namespace = Record<string, unknown>;
type Setter = (namespace: Namespace) => void;
/** One that exports functions can pause before its first line: as a generator or, if it awaits, until `turn` comes. */
type Body = (turn?: Promise<void>) => Promise<void> | Generator | undefined;
/** A module in rollup's `system` format. */
type Declare = (
  exports: (name: string | Namespace, value?: unknown) => unknown,
  context: { meta?: ModuleMeta; import(id: string): Promise<Namespace> },
) => { setters?: (Setter | null)[]; execute: Body };

interface Module {
  namespace: Namespace;
  place?: ModuleMeta | string;
  imports: string[];
  declare?: Declare;
  setters: Setter[];
  execute?: Body;
  hasBegun?: boolean;
  pending?: Promise<unknown>;
  failure?: { error: unknown };
}

/**
 * Runs modules as the language does: each once, after its imports, and one that `import()` names only when that is
 * called. The text of this function begins every bundle, so it can use nothing outside itself.
 */
export function runModules(
  hostKey: string,
  entry: string,
  define: (
    begin: (id: string, exported: string[], place?: ModuleMeta | string) => void,
    register: (imports: string[], declare: Declare) => void,
  ) => void,
): void {
  const host = Reflect.get(globalThis, Symbol.for(hostKey)) as BundleHost | undefined;
  const modules = new Map<string, Module>();
  let last: Module;
  define(
    (id, exported, place) => {
      const namespace = Object.create(null, { [Symbol.toStringTag]: { value: "Module" } }) as Namespace;
      for (const name of exported) namespace[name] = undefined;
      modules.set(`./${id}`, (last = { namespace, place, imports: [], setters: [] }));
    },
    (imports, declare) => Object.assign(last, { imports, declare }),
  );

  /** Has a body export its functions now, and returns what runs the rest of it. */
  function hoist(body: Body, isInCycle: boolean): Body {
    if (Reflect.get(body, Symbol.toStringTag) === "GeneratorFunction") {
      const steps = body() as Generator;
      steps.next();
      return () => void steps.next();
    }
    // A pause would make an async body begin after its siblings, so it is made only where it is needed.
    if (body.length === 0 || !isInCycle) return body;
    let resume: () => void;
    const done = body(new Promise((resolve) => (resume = resolve)));
    return () => (resume(), done);
  }

  const linking: Module[] = [];
  const inCycles = new Set<Module>();

  function link(id: string): Module {
    const module = modules.get(id);
    if (!module) throw new Error(`Cannot import "${id}": it is not in the bundle. Begin the path with a fixed folder`);
    const { declare, namespace, place } = module;
    if (linking.includes(module)) for (const member of linking.slice(linking.indexOf(module))) inCycles.add(member);
    if (!declare) return module;
    linking.push(module);
    module.declare = undefined;
    const { setters, execute } = declare(
      (name, value) => {
        if (typeof name === "string") namespace[name] = value;
        else Object.assign(namespace, name);
        for (const setter of module.setters) setter(namespace);
        return value;
      },
      { meta: typeof place === "string" ? host?.metaOf(place) : place, import: load },
    );
    module.imports.forEach((id, index) => {
      const imported = link(id);
      const setter = setters?.[index];
      if (!setter) return;
      imported.setters.push(setter);
      setter(imported.namespace);
    });
    linking.pop();
    module.execute = hoist(execute, inCycles.has(module));
    return module;
  }

  /** Returns a promise only while the module, or one that it imports, awaits. */
  function evaluate(module: Module): Promise<unknown> | undefined {
    if (module.failure) throw module.failure.error;
    if (module.hasBegun) return module.pending;
    module.hasBegun = true;
    try {
      const waits = [];
      for (const id of module.imports) {
        const pending = evaluate(link(id));
        if (pending) waits.push(pending);
      }
      const execute = module.execute as () => Promise<void> | undefined;
      const running = waits.length > 0 ? Promise.all(waits).then(() => execute()) : execute();
      return (module.pending = running?.then(() => (module.pending = undefined)));
    } catch (error) {
      module.failure = { error };
      throw error;
    }
  }

  async function load(id: string): Promise<Namespace> {
    // The importer runs on first.
    await Promise.resolve();
    const module = link(String(id));
    await evaluate(module);
    return module.namespace;
  }

  const pending = evaluate(link(`./${entry}`));
  if (pending) host?.waitFor(pending);
}
