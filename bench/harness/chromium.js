// The peer: a three.js page of bench/pages, in a fresh headless Chromium for each run.
import { PNG } from "pngjs";
import { HEIGHT, WIDTH } from "../layout.js";
import { buildSite, whileServing } from "./site.js";

/** @import { Browser } from "playwright-core" */
/** @import { Contender, Meter, Sample } from "./types.js" */
/** @typedef {ReturnType<typeof import("../pages/stage.js").play>} Controls */

/** @param {Browser} browser */
async function pidOf(browser) {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  return Number(processInfo.find(({ type }) => type === "browser")?.id);
}

/**
 * @param {Browser} browser
 * @param {string} url
 * @param {Meter} meter
 * @param {number} startedAt
 * @returns {Promise<Sample>}
 */
async function measurePage(browser, url, meter, startedAt) {
  const page = await browser.newPage({ viewport: { width: WIDTH, height: HEIGHT } });
  await page.goto(url, { timeout: 0 });
  /** @type {(script: string) => Promise<Controls>} */
  const importControls = async (script) => (await import(script)).default;
  const controls = await page.evaluateHandle(importControls, `${url}page.js`);
  const value = await meter({
    startedAt,
    pid: () => pidOf(browser),
    draw: (frames) => controls.evaluate((stage, count) => stage.draw(count), frames),
    timeLoad: () => page.evaluate(() => performance.getEntriesByName("load", "measure")[0].duration),
  });
  const [dataUrl, driver] = await controls.evaluate((stage) => [stage.picture(), stage.driver()]);
  return { value, driver, picture: PNG.sync.read(Buffer.from(dataUrl.split(",")[1], "base64")) };
}

/**
 * A contender for each rasteriser.
 * @param {string} page
 * @param {Meter} meter
 * @param {string[]} [assets] The public files that the page loads.
 * @returns {Promise<Contender[]>}
 */
export async function inChromium(page, meter, assets = []) {
  const { launchChromium, RASTERISERS } = await import("./browser.js");
  const site = await buildSite(page, assets);
  return Object.keys(RASTERISERS).map((name) => ({
    name,
    run: () =>
      whileServing(site, async (url) => {
        const startedAt = performance.now();
        const browser = await launchChromium(name);
        try {
          return await measurePage(browser, url, meter, startedAt);
        } finally {
          await browser.close();
        }
      }),
  }));
}
