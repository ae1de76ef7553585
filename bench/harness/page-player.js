// Our side, on the peer's own pages: the very files that Chromium is served, with a script that works their controls.
import fs from "node:fs";
import path from "node:path";
import { TOTAL_FRAMES } from "./meters.js";
import { OUT } from "./paths.js";
import { inProcess, untilDrawn } from "./player.js";
import { buildSite } from "./site.js";

/**
 * Writes a page's site into a folder, and returns the path of its HTML.
 * @param {string} page
 * @param {string[]} assets
 * @param {string} script HTML to put after the page's own.
 */
async function writeSite(page, assets, script) {
  const folder = path.join(OUT, `${page}-page`);
  for (const [url, { body }] of await buildSite(page, assets)) {
    const file = path.join(folder, url === "/" ? "index.html" : url);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, url === "/" ? `${body}${script}` : body);
  }
  // Makes the folder the page's root.
  fs.writeFileSync(path.join(folder, "package.json"), "{}");
  return path.join(folder, "index.html");
}

/**
 * @param {string} page
 * @param {import("./types.js").Meter} meter
 * @param {{assets?: string[], node?: string}} [options]
 */
export async function pageInPlayer(page, meter, { assets = [], node = process.execPath } = {}) {
  const script = `<script type="module">window.controls = import("./page.js").then((page) => page.default);</script>`;
  return inProcess("page-process.js", await writeSite(page, assets, script), meter, node);
}

/** @param {string} page */
export async function pageFromCommandLine(page) {
  const script = `<script type="module">
    import controls from "./page.js";
    await controls.draw(1);
    console.log("drawn");
    await controls.draw(${TOTAL_FRAMES - 1});
    requestAnimationFrame(() => close());
  </script>`;
  return untilDrawn(await writeSite(page, [], script), []);
}
