// Shows a page of the project in headless Chromium, bundled by esbuild and served on loopback.
import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { PNG } from "pngjs";
import { whileServing } from "../../bench/harness/site.js";

const TYPES = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".jsx": "text/javascript" };
const DRACO = "node_modules/three/examples/jsm/libs/draco";

/** Gives each library's module the URL that it would have unbundled. */
const ownUrls = {
  name: "own-urls",
  setup(bundler) {
    bundler.onLoad({ filter: /DRACOLoader\.js$/ }, ({ path: file }) => {
      const url = pathToFileURL(file).pathname.replace(/.*(?=\/node_modules\/)/, "");
      return { contents: fs.readFileSync(file, "utf8").replaceAll("import.meta.url", `location.origin + "${url}"`) };
    });
  },
};

async function siteOf(folder, name) {
  const site = new Map();
  const add = (file, body = fs.readFileSync(path.join(folder, file))) =>
    site.set(`/${file}`, { type: TYPES[path.extname(file)] ?? "application/octet-stream", body });
  for (const file of fs.readdirSync(folder)) if (file !== "node_modules") add(file);
  for (const file of ["draco_decoder.wasm", "draco_wasm_wrapper.js"]) add(`${DRACO}/${file}`);
  const [, script] = /<script type="module" src="(.+?)"/.exec(site.get(`/${name}.html`).body);
  const { outputFiles } = await build({
    entryPoints: [path.join(folder, script)],
    bundle: true,
    write: false,
    format: "esm",
    jsx: "automatic",
    define: { "process.env.NODE_ENV": '"production"' },
    plugins: [ownUrls],
  });
  add(script, outputFiles[0].text);
  return site;
}

/** Calls `visit` with the page's controls, and resolves to its result. An error of the page's rejects. */
export async function inChromium(browser, folder, name, viewport, visit) {
  return whileServing(await siteOf(folder, name), async (url) => {
    const page = await browser.newPage({ viewport });
    page.setDefaultTimeout(120_000);
    const failed = new Promise((_, reject) => page.on("pageerror", reject));
    const controls = {
      async pictureOf(state) {
        await page.waitForFunction((wanted) => globalThis.state === wanted, state);
        return PNG.sync.read(await page.screenshot());
      },
      async drag(from, to) {
        await page.mouse.move(from.x, from.y);
        await page.mouse.down();
        await page.mouse.move(to.x, to.y);
        await page.mouse.up();
      },
    };
    try {
      return await Promise.race([failed, page.goto(`${url}${name}.html`).then(() => visit(controls))]);
    } finally {
      await page.close();
    }
  });
}
