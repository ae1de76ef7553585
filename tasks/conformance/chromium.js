// Plays pages in a headless Chromium, from a server on loopback, on the system's GL as ours are.
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import { installHarness, withinLimit } from "./harness.js";

/** @import { Outcome } from "./harness.js" */
/** @import { Runner } from "./index.js" */

/** @type {Record<string, string>} */
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
const PAGES_A_BROWSER = 100;

/** @param {string} suite */
async function serve(suite) {
  const server = http.createServer((request, response) => {
    // The URL's parser has resolved each "..", and nothing is unescaped after it.
    const file = path.join(suite, new URL(request.url ?? "", "http://127.0.0.1").pathname);
    fs.readFile(file, (error, body) => {
      const type = TYPES[path.extname(file)] ?? "application/octet-stream";
      response.writeHead(error ? 404 : 200, { "Content-Type": type, "Cache-Control": "max-age=3600" }).end(body);
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server;
}

async function start() {
  const { launchChromium } = await import("../../bench/harness/browser.js");
  const browser = await launchChromium("system GL");
  const tab = await browser.newPage({ viewport: { width: 640, height: 480 } });
  /** @type {(outcome: Outcome) => void} */
  const finish = () => {};
  const session = { browser, tab, played: 0, finish };
  await tab.exposeFunction("finishPage", (/** @type {string} */ json) => session.finish(JSON.parse(json)));
  await tab.addInitScript(`(${installHarness})(window, (outcome) => finishPage(outcome))`);
  tab.on("crash", () => session.finish({ status: "crash", messages: ["the tab crashed"] }));
  return session;
}

/**
 * @param {string} suite
 * @returns {Promise<Runner>}
 */
export async function openChromium(suite) {
  const server = await serve(suite);
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  /** @type {Awaited<ReturnType<typeof start>> | undefined} */
  let session;
  async function quit() {
    await session?.browser.close();
    session = undefined;
  }
  return {
    async close() {
      await quit();
      server.close();
      server.closeAllConnections();
    },
    async run({ url }, seconds) {
      const current = (session ??= await start());
      /** @type {Promise<Outcome>} */
      const answer = new Promise((resolve) => {
        current.finish = resolve;
        const loading = current.tab.goto(`http://127.0.0.1:${port}/${url}`, { timeout: 0, waitUntil: "commit" });
        loading.catch((error) => resolve({ status: "crash", messages: [error.message] }));
      });
      const outcome = await withinLimit(answer, seconds);
      // A failure may have cost Chromium its GPU process, after a few of which it turns WebGL off.
      if (++current.played === PAGES_A_BROWSER || outcome.status !== "pass") await quit();
      return outcome;
    },
  };
}
