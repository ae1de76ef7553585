import fs from "node:fs";
import path from "node:path";
import { runInNewContext } from "node:vm";
import { withSlashes } from "../../../common/platform/paths.js";
import { BundleError, describePlace } from "../bundle-error.js";
import type { Dependencies } from "../dependencies.js";

const CALL = /\bimport\.meta\.glob\s*(?:<[^(]*>)?\s*\(((?:"[^"]*"|'[^']*'|[^()"'])*)\)/g;

interface Options {
  eager?: boolean;
  import?: string;
  query?: string;
  as?: string;
}

function toRegExp(pattern: string): RegExp {
  const parts: Record<string, string> = {
    "**/": "(.*/)?",
    "**": ".*",
    "*": "[^/]*",
    "?": "[^/]",
    "{": "(",
    "}": ")",
    ",": "|",
  };
  return new RegExp(`^${pattern.replace(/\*\*\/?|[*?{},]|[.+^$()|\\]/g, (token) => parts[token] ?? `\\${token}`)}$`);
}

function filesUnder(folder: string, depth: number, dependencies: Dependencies): string[] {
  if (!dependencies.note(folder + path.sep)) return [];
  return fs.readdirSync(folder).flatMap((name) => {
    const file = path.join(folder, name);
    if (name.startsWith(".") || name === "node_modules") return [];
    if (!fs.statSync(file, { throwIfNoEntry: false })?.isDirectory()) return file;
    return depth > 1 ? filesUnder(file, depth - 1, dependencies) : [];
  });
}

/** The paths that a pattern matches, written as it is: from `folder`, or from `root` if it begins with a slash. */
export function matchFiles(pattern: string, folder: string, root: string, dependencies: Dependencies): string[] {
  const [, fixed = "", rest = pattern] = /^([^*?{]*\/)(.*)$/.exec(pattern) ?? [];
  const start = path.join(pattern.startsWith("/") ? root : folder, fixed);
  const files = filesUnder(start, rest.includes("**") ? Infinity : rest.split("/").length, dependencies);
  const paths = files.map((file) => withSlashes(path.relative(start, file)));
  return paths.filter((each) => toRegExp(rest).test(each)).map((each) => fixed + each);
}

/** Writes out each `import.meta.glob` of Vite's. Lines stay as they are. */
export function expandGlobs(code: string, file: string, root: string, dependencies: Dependencies): string {
  if (!code.includes("import.meta.glob")) return code;
  const imports: string[] = [];
  const expanded = code.replace(CALL, (call, text: string, at: number) => {
    const lineStart = code.lastIndexOf("\n", at) + 1;
    if (/^\s*\/?\*|\/\//.test(code.slice(lineStart, at))) return call;
    let given: string | string[], options: Options;
    try {
      [given, options = {}] = runInNewContext(`[${text}]`) as [string | string[], Options?];
    } catch {
      const line = code.slice(0, at).split("\n").length;
      throw new BundleError(`${describePlace(file, line)}: import.meta.glob takes only literals`);
    }
    const patterns = [given].flat();
    const banned = patterns.filter((pattern) => pattern.startsWith("!")).map((pattern) => toRegExp(pattern.slice(1)));
    const wanted = patterns.filter((pattern) => !pattern.startsWith("!"));
    const found = new Set(wanted.flatMap((pattern) => matchFiles(pattern, path.dirname(file), root, dependencies)));
    const query = (options.query ?? options.as ?? "").replace(/^(?=[^?])/, "?");
    const name = options.import ?? (options.as && "default");
    const member = name && name !== "*" ? `[${JSON.stringify(name)}]` : "";
    const paths = [...found].filter(
      (each) => each !== `./${path.basename(file)}` && !banned.some((it) => it.test(each)),
    );
    const entries = paths.sort().map((each) => {
      const [key, specifier, local] = [
        JSON.stringify(each),
        JSON.stringify(each + query),
        `gameplayer$glob${imports.length}`,
      ];
      if (!options.eager) return `${key}: () => import(${specifier}).then((module) => module${member})`;
      imports.push(`import * as ${local} from ${specifier};`);
      return `${key}: ${local}${member}`;
    });
    return `({${entries.join(", ")}${call.replace(/[^\n]/g, "")}})`;
  });
  return `${expanded}\n${imports.join("")}`;
}
