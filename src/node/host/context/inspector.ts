import type * as Inspector from "node:inspector";
import { pathToFileURL } from "node:url";
import { nodeRequire } from "../process/node-realm.js";
import type { ScriptSource } from "./script-source.js";

/** Whoever reaches the port can run any code, so there is no other address to choose. */
const LOOPBACK = "127.0.0.1";

/** Lets debuggers attach; port 0 is any free one. Node prints the address. Returns what ends it. */
export function openInspector(port: number, waitForDebugger: boolean): () => void {
  const inspector = nodeRequire("node:inspector") as typeof Inspector;
  if (inspector.url()) throw new Error(`Node's own --inspect is on already, at ${inspector.url()}; use only one`);
  inspector.open(port, LOOPBACK);
  if (!inspector.url()) throw new Error(`cannot listen for a debugger on port ${port}; choose one with --inspect-port`);
  if (waitForDebugger) inspector.waitForDebugger();
  return () => inspector.close();
}

/** The script with its source map inside, where a debugger looks for it. */
export function forDebugger(source: ScriptSource): ScriptSource {
  const { code, file, map } = source;
  if (!map) return source;
  const json = JSON.stringify({ ...map, sources: map.sources.map((path) => pathToFileURL(path).href) });
  return {
    ...source,
    code: `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(json).toString("base64")}\n`,
    // Under its entry's name, the bundle would get the entry's breakpoints on the wrong lines.
    file: map.sources.includes(file) ? `${file}.bundle.js` : file,
    map,
  };
}
