import fs from "node:fs";
import path from "node:path";
import type { Node } from "estree";
import type { Plugin } from "rollup";
import { findFile } from "../../common/disk/find-file.js";
import { textOf, UNKNOWN, walk } from "./ast.js";
import { Dependencies } from "./dependencies.js";
import { PathPattern } from "./path-pattern.js";
import type { FileReference } from "./prepared-script.js";
import { withoutQuery } from "./source-file.js";

const isMeta = (node: Node | undefined, property: string) =>
  node?.type === "MemberExpression" &&
  node.object.type === "MetaProperty" &&
  node.property.type === "Identifier" &&
  node.property.name === property;

/** The relative path that an expression joins to the module's place, if it does. */
function pathIn(node: Node): string | undefined {
  if (node.type === "NewExpression" && isMeta(node.arguments[1], "url")) {
    return textOf(node.arguments[0])
      .replace(/[?#].*/, "")
      .replace(/(%[\da-f]{2})+/gi, unescaped);
  }
  const first =
    node.type === "TemplateLiteral" ? node.expressions[0] : node.type === "BinaryExpression" ? node.left : undefined;
  if (isMeta(first, "dirname")) return textOf(node).replace(`${UNKNOWN}/`, "");
  // WebAssembly's loaders find their binaries in many ways, but all name them.
  return node.type === "Literal" && /^[\w./-]+\.wasm$/.test(String(node.value)) ? String(node.value) : undefined;
}

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function filesAt(folder: string, text: string): string[] {
  if (text.startsWith(UNKNOWN) || path.isAbsolute(text)) return [];
  if (text.includes(UNKNOWN)) {
    const pattern = new PathPattern(text);
    return pattern.filesInReach(folder, new Dependencies()).filter((file) => pattern.matches(file));
  }
  const found = findFile(folder, text);
  // The module's own folder, or one above it, would bring the sources along.
  if (!found || (fs.statSync(found).isDirectory() && (folder + path.sep).startsWith(path.join(found, path.sep))))
    return [];
  return [path.relative(folder, found)];
}

/** Adds to `references` the files that modules find through `import.meta`, which must go where the bundle goes. */
export function fileReferencesPlugin(references: FileReference[]): Plugin {
  return {
    name: "gameplayer-file-references",
    moduleParsed({ id, code }) {
      if (!path.isAbsolute(id) || !code?.includes("import.meta")) return;
      const module = withoutQuery(id);
      if (module !== id) return void references.push({ module, path: path.basename(module) });
      walk(this.parse(code), (node) => {
        const text = pathIn(node);
        for (const file of text ? filesAt(path.dirname(id), text) : []) references.push({ module, path: file });
      });
    },
  };
}
