// Keeps docs/api/ in step with the declarations.
import fs from "node:fs";
import path from "node:path";
import { format } from "prettier";
import { say } from "../../bin/setup/shell.js";
import { root } from "../../bin/setup/stamps.js";
import { renderPages } from "./pages.js";

/** @import { Entry } from "./declarations.js" */

const FOLDER = path.join(root, "docs/api");

/** @param {Entry[]} entries @returns {Promise<Map<string, string>>} */
async function currentPages(entries) {
  const pages = renderPages(entries);
  for (const [name, text] of pages) pages.set(name, await format(text, { parser: "markdown" }));
  return pages;
}

/** @param {Entry[]} entries */
export async function writeReference(entries) {
  const pages = await currentPages(entries);
  fs.rmSync(FOLDER, { recursive: true, force: true });
  fs.mkdirSync(FOLDER);
  for (const [name, text] of pages) fs.writeFileSync(path.join(FOLDER, name), text);
}

/** Whether docs/api/ is what `writeReference` would write. Names each page that is not. @param {Entry[]} entries */
export async function referenceIsCurrent(entries) {
  const pages = await currentPages(entries);
  const written = fs.existsSync(FOLDER) ? fs.readdirSync(FOLDER) : [];
  const stale = [...new Set([...pages.keys(), ...written])].filter(
    (name) => !written.includes(name) || fs.readFileSync(path.join(FOLDER, name), "utf8") !== pages.get(name),
  );
  for (const name of stale) say(`docs/api/${name} is out of date; run npm run docs`);
  return stale.length === 0;
}
