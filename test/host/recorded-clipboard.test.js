import path from "node:path";
import { fileURLToPath } from "node:url";
import { runInThisContext } from "node:vm";
import { jest } from "@jest/globals";
import { makeFolder } from "../support/cli.js";
import { startPlayer } from "../support/player.js";

const ADDON = fileURLToPath(new URL("../../build/Release/gameplayer.node", import.meta.url));
const addon = runInThisContext("process").getBuiltinModule("node:module").createRequire(ADDON)(ADDON);

afterEach(() => jest.restoreAllMocks());

/** A player, its display, and the display that it lends to the script's API, which makes its world from that. */
async function startWithDisplays(options) {
  const open = addon.openDisplay;
  let own, createWorld;
  const spy = jest.spyOn(addon, "openDisplay").mockImplementation((settings) => {
    own = open(settings);
    createWorld = jest.spyOn(own, "createWorld");
    return own;
  });
  const player = await startPlayer(options);
  spy.mockRestore();
  return { player, own, lent: createWorld.mock.contexts[0] };
}

test("a replay pastes what the recording pasted, and leaves the real clipboard alone", async () => {
  const file = path.join(makeFolder(), "paste.jsonl");
  const texts = ["two\nlines", "世界 🎮"];
  const live = await startWithDisplays({ record: file });
  for (const text of texts) {
    live.own.setClipboard(text);
    expect(live.lent.getClipboard()).toBe(text);
    await live.player.step();
  }
  live.player.close();

  const { own, lent } = await startWithDisplays({ replay: file });
  own.setClipboard("the user's");
  lent.setClipboard("the game's");
  expect([lent.getClipboard(), lent.getClipboard(), lent.getClipboard()]).toEqual([...texts, "the game's"]);
  expect(own.getClipboard()).toBe("the user's");
});
