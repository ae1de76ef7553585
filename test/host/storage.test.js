import fs from "node:fs";
import path from "node:path";
import { makeFolder, runCli } from "../support/cli.js";
import { startPlayer } from "../support/player.js";

async function open(options) {
  const player = await startPlayer(options);
  return { player, storage: player.globals.gamePlayer.storage };
}
const read = (...parts) => fs.readFileSync(path.join(...parts), "utf8");

test("values are copies, and outlast the run", async () => {
  const folder = makeFolder();
  const { player, storage } = await open({ storage: folder });
  const list = [1, { a: null }];
  for (const [key, value] of [
    ["list", list],
    ["__proto__", 0],
    ["gone", 1],
  ])
    storage.set(key, value);
  list.push(2);
  await player.step();
  const other = await open({ storage: folder });
  expect(other.storage.get("list")).toEqual([1, { a: null }]);
  other.storage.set("other", true);
  other.player.close();
  storage.remove("gone");
  player.close();
  const later = (await open({ storage: folder })).storage;
  expect(["__proto__", "gone", "other", "toString"].map((key) => later.get(key, "none"))).toEqual([
    0,
    "none",
    true,
    "none",
  ]);
  expect(fs.readdirSync(folder)).toEqual(["script.json"]);
});

test("what JSON would change is refused", async () => {
  const { storage } = await open();
  const loop = {};
  loop.self = loop;
  for (const value of [undefined, NaN, { best: Infinity }, [undefined], () => 1, new Map(), 1n, loop]) {
    expect(() => storage.set("key", value)).toThrow("gamePlayer.storage.set: value must fit in JSON");
  }
  expect(() => storage.get(1)).toThrow("gamePlayer.storage.get");
  expect(storage.get("key")).toBeUndefined();
});

test("a game finds its version 1 file wherever its package lies, and its neighbour does not", async () => {
  const storage = makeFolder();
  fs.cpSync(new URL("fixtures/storage-v1", import.meta.url), storage, { recursive: true });
  const code = `print(JSON.stringify([gamePlayer.storage.get("best"), gamePlayer.storage.get("player")]))`;
  const game = makeFolder({ "package.json": '{"name":"pinball"}', "src/main.js": code, "main.js": code });
  const { player } = await open({ storage });
  await player.load(path.join(game, "src/main.js"));
  await player.load(path.join(game, "main.js"));
  expect(player.printed).toEqual(['[42,{"name":"Zoë","levels":[1,null]}]', "[null,null]"]);
});

test("the command line saves in the user's data folder, or in --storage", async () => {
  const cwd = makeFolder({ "game.js": `print(gamePlayer.storage.get("n", 0)); gamePlayer.storage.set("n", 1)` });
  const run = async (...flags) => {
    const args = ["run", "game.js", "--headless", "--size", "8x8", "--frames", "1", ...flags];
    return (await runCli(args, { cwd, env: { XDG_DATA_HOME: cwd } })).stdout;
  };
  expect([await run(), await run("--storage", "gameplayer/storage")]).toEqual(["0\n", "1\n"]);
  expect(await run("--storage", "elsewhere")).toBe("0\n");
});

test("a damaged file is kept aside, and saving goes on", async () => {
  const folder = makeFolder({ "script.json": '{"format":"gamepl' });
  const { player, storage } = await open({ storage: folder });
  storage.set("best", 1);
  await player.step();
  const kept = fs.readdirSync(folder).find((name) => name.includes("damaged"));
  expect(read(folder, kept)).toBe('{"format":"gamepl');
  expect(JSON.parse(read(folder, "script.json")).values).toEqual({ best: 1 });
  expect(player.warnings).toEqual([expect.stringContaining(kept)]);
});

test("a newer file is left alone, and values last for the run", async () => {
  const newer = '{"format":"gameplayer-storage","version":2}';
  const folder = makeFolder({ "script.json": newer });
  const { player, storage } = await open({ storage: folder });
  storage.set("best", 1);
  await player.step();
  expect([storage.get("best"), read(folder, "script.json")]).toEqual([1, newer]);
  expect(player.warnings).toEqual([expect.stringContaining("version 2")]);
});

test("a replay starts from what was read, and leaves the real storage alone", async () => {
  const saved = (values) => JSON.stringify({ format: "gameplayer-storage", version: 1, values });
  const folder = makeFolder({ "script.json": saved({ best: 5, empty: null, secret: "unread" }) });
  const file = path.join(folder, "run.jsonl");
  const play = async (options) => {
    const { player, storage } = await open({ storage: folder, ...options });
    const seen = [storage.get("best"), storage.get("empty", 1), storage.get("late", "none")];
    storage.set("best", seen[0] + 1);
    storage.set("late", 1);
    await player.step();
    seen.push(storage.get("best"), storage.get("late"));
    player.close();
    return seen;
  };
  expect(await play({ record: file })).toEqual([5, null, "none", 6, 1]);
  expect(read(file)).not.toContain("unread");
  const real = saved({ best: 100, late: 7 });
  fs.writeFileSync(path.join(folder, "script.json"), real);
  expect(await play({ replay: file })).toEqual([5, null, "none", 6, 1]);
  expect(read(folder, "script.json")).toBe(real);
});
