// A page of bench/pages, bundled and served on loopback.
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import { nodeResolve } from "@rollup/plugin-node-resolve";
import { rollup } from "rollup";
import { PUBLIC_FILES, ROOT } from "./paths.js";

/** @typedef {Map<string, {type: string, body: string | Buffer}>} Site The responses, by path. */

const HTML = `<!doctype html>
<link rel="icon" href="data:,">
<body style="margin: 0; overflow: hidden"><script type="module" src="page.js"></script></body>`;

/** @param {string} page */
async function bundlePage(page) {
  const bundle = await rollup({ input: path.join(ROOT, "bench/pages", `${page}.js`), plugins: [nodeResolve()] });
  const { output } = await bundle.generate({ format: "es" });
  return output[0].code;
}

/**
 * @param {string} page
 * @param {string[]} assets The public files that it loads.
 */
export async function buildSite(page, assets) {
  /** @type {Site} */
  const site = new Map();
  site.set("/", { type: "text/html", body: HTML });
  site.set("/page.js", { type: "text/javascript", body: await bundlePage(page) });
  for (const asset of assets) {
    site.set(`/${asset}`, { type: "application/octet-stream", body: fs.readFileSync(path.join(PUBLIC_FILES, asset)) });
  }
  return site;
}

/**
 * Serves a site for as long as `visit` takes.
 * @template T
 * @param {Site} site
 * @param {(url: string) => Promise<T>} visit
 */
export async function whileServing(site, visit) {
  const server = http.createServer((request, response) => {
    const file = site.get(request.url ?? "");
    response.writeHead(file ? 200 : 404, { "Content-Type": file?.type ?? "text/plain" }).end(file?.body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  try {
    return await visit(`http://127.0.0.1:${/** @type {import("node:net").AddressInfo} */ (server.address()).port}/`);
  } finally {
    server.close();
    server.closeAllConnections();
  }
}
