import fs from "node:fs";
import path from "node:path";
import { isWithin } from "../../../common/platform/paths.js";
import { Dependencies } from "../dependencies.js";
import { isLibrary } from "../source-file.js";
import { matchFiles } from "./glob-imports.js";

/** A file or a folder that a script seems to name. */
export interface Mention {
  file: string;
  /** Whether an `import` or `export` with a fixed path names it, so that it is in the script's bundle. */
  isBundled: boolean;
}

/** A string or a CSS `url()` that could be a path, with what comes before it and whether it is joined to the module's URL. */
const STRING =
  /(\bfrom\s*|\bimport\s*\(?\s*)?(?:(["'`])((?:[^"'`\n\\$<>|*]|\$\{[^{}`]*\}){2,200})\2(\s*,\s*import\.meta\.url)?|\burl\(\s*([^"'`()\s]+)\s*\))/g;

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function kindAt(file: string): "file" | "folder" | undefined {
  try {
    return fs.statSync(file).isDirectory() ? "folder" : "file";
  } catch {
    return undefined;
  }
}

/**
 * What the strings in a script or a style sheet lead to, from the script's folder, the page's or the root. A library
 * cannot know the page, so only what it joins to `import.meta.url` counts.
 */
export function mentionsIn(code: string, file: string, pageFolder: string, root: string): Mention[] {
  const own = path.dirname(file);
  const mentions: Mention[] = [];
  for (const [, importing, , quoted, fromMeta, bare] of code.matchAll(STRING)) {
    const text = unescaped((quoted ?? bare).replace(/\$\{[^{}]*\}/g, "*").replace(/[?#].*/, ""));
    const isPath = /\/|\.\w{2,6}$/.test(text) && /\w/.test(text) && !/^(\*|\/\/|[a-z][\w+.-]*:)/i.test(text);
    if (!isPath || (isLibrary(file) && !fromMeta)) continue;
    const folders = text.startsWith("/") ? [root] : fromMeta || importing ? [own] : [...new Set([pageFolder, own])];
    for (const folder of folders) {
      const paths = text.includes("*") ? matchFiles(text, folder, root, new Dependencies()) : [text];
      for (const found of paths.map((each) => path.resolve(path.join(folder, each)))) {
        const kind = kindAt(found);
        // A folder that holds the page or the script would bring the sources along.
        const isSafe = kind === "file" || (kind && !isWithin(found, pageFolder) && !isWithin(found, own));
        const isBundled = Boolean(importing) && !text.includes("*");
        if (isSafe && (fromMeta || isWithin(root, found)) && !(importing && kind === "folder")) {
          mentions.push({ file: found, isBundled });
        }
      }
    }
  }
  return mentions;
}
