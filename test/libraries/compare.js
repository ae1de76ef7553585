// Each page draws, is dragged with the mouse and draws again. Both pictures must be Chromium's.
import path from "node:path";
import { launchChromium } from "../../bench/harness/browser.js";
import { waitUntil } from "../support/cli.js";
import { assertPicturesMatch, comparePictures } from "../support/compare.js";
import { startPlayer } from "../support/player.js";
import { inChromium } from "./in-chromium.js";
import { makeProject } from "./project.js";

const SIZE = { width: 256, height: 192 };
/** Both sides draw through ANGLE on one driver, so they differ by little more than rounding. */
const LIMITS = { maxMean: 1, maxFarShare: 0.002 };

async function visit({ pictureOf, drag }) {
  const start = await pictureOf("start");
  await drag({ x: 128, y: 96 }, { x: 150, y: 102 });
  return { start, changed: await pictureOf("changed") };
}

async function inPlayer(folder, name) {
  const player = await startPlayer(SIZE);
  await player.load(path.join(folder, `${name}.html`));
  const pictures = await visit({
    async pictureOf(state) {
      const hasReached = () => player.step().then(() => player.globals.state === state);
      await waitUntil(hasReached, () => `"${state}", after:\n${player.warnings.join("\n")}`);
      return player.readPixels();
    },
    drag(from, to) {
      player.send({ type: "mouseMove", ...from });
      player.send({ type: "mouseDown", ...from });
      player.send({ type: "mouseMove", ...to });
      player.send({ type: "mouseUp", ...to });
    },
  });
  expect(player.warnings.filter((line) => /error|WebGL:/i.test(line))).toEqual([]);
  return pictures;
}

/** Declares a test for each page. */
export function testPages(names) {
  let browser;
  beforeAll(async () => (browser = await launchChromium("system GL")));
  afterAll(() => browser?.close());

  test.each(names)(
    "%s draws as in Chromium, before and after a drag",
    async (name) => {
      const folder = await makeProject();
      const expected = await inChromium(browser, folder, name, SIZE, visit);
      const actual = await inPlayer(folder, name);
      for (const state of ["start", "changed"]) {
        assertPicturesMatch(actual[state], expected[state], { name: `${name}-${state}`, ...LIMITS });
      }
      // The limits tell a page that ignores the mouse, and so a blank one too.
      expect(comparePictures(expected.start, expected.changed).mean).toBeGreaterThan(2 * LIMITS.maxMean);
    },
    240_000,
  );
}
