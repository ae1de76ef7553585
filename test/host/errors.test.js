import path from "node:path";
import { makeFolder, waitUntil } from "../support/cli.js";
import { describeError, startPlayer } from "../support/player.js";

const DISPOSE = `setCallback("dispose", () => print("dispose"));`;
const BOOM = `function boom() { throw new RangeError("boom"); }`;

async function failureOf(player, load) {
  const play = async () => {
    await load;
    player.send({ type: "mouseDown", x: 1, y: 1 });
    await player.step(3);
  };
  return play().then(
    () => expect("an error").toBe("thrown"),
    (error) => error,
  );
}

test.each([
  ["the top level", "boom();"],
  ["init", `setCallback("init", boom);`],
  ["an async init", `setCallback("init", async () => { await new Promise((go) => setTimeout(go, 1)); boom(); });`],
  ["render", `setCallback("render", boom);`],
  ["an async render", `setCallback("render", async () => { await null; boom(); });`],
  ["a mouse callback", `setCallback("OnMouseDown", boom);`],
  ["a timer", "setTimeout(boom, 16);"],
  ["an animation frame", "requestAnimationFrame(boom);"],
  ["a microtask", "queueMicrotask(boom);"],
  ["a promise", "Promise.resolve().then(boom);"],
  ["a promise of Node's", `new Blob(["a"]).text().then(boom); setCallback("init", () => new Promise(() => {}));`],
])("an error in %s is reported with its line, after one dispose", async (_place, code) => {
  const player = await startPlayer();
  const error = await failureOf(player, player.loadSource([DISPOSE, BOOM, code].join("\n")));
  expect(error.stack).toMatch(/^RangeError: boom\n +at .*boom.* \(<script>:2:25\)/);
  player.close();
  expect(player.printed).toEqual(["dispose"]);
  expect(player.warnings).toEqual([]);
});

test("a stack holds the TypeScript files' lines, and none of the engine's", async () => {
  const folder = makeFolder({
    "game (1)/main.ts": `import { place } from "./place";\ntype Unused = 1;\n\nsetCallback("init", () => place());`,
    "game (1)/place.ts": `interface Gone {\n  a: 1;\n}\nexport function place(): void {\n  new Scene().rotateX(NaN);\n}`,
  });
  const [main, place] = ["main.ts", "place.ts"].map((name) => path.join(folder, "game (1)", name));
  const player = await startPlayer();
  const [message, ...rest] = describeError(await failureOf(player, player.load(main))).split("\n");
  expect(message).toMatch(/Error: .*rotateX/);
  expect(rest).toEqual([
    `    at place (${place}:5:15)`,
    expect.stringContaining(`${main}:4:27`),
    "",
    `${place}:5`,
    "  new Scene().rotateX(NaN);",
    "              ^",
  ]);
});

test("a stack that a script logs has its source's lines too", async () => {
  const main = path.join(makeFolder({ "main.ts": `type A = 1;\n\n\nconsole.error(new Error("logged"));` }), "main.ts");
  const player = await startPlayer();
  await player.load(main);
  expect(player.warnings[0]).toContain(`Error: logged\n    at ${main}:4:15`);
});

test("a script that does not compile names its line", async () => {
  const player = await startPlayer();
  const error = await failureOf(player, player.loadSource("let a;\nlet b = ;"));
  expect(error.stack).toBe(
    "SyntaxError: Unexpected token ';'\n    at <script>:2:9\n\n<script>:2\nlet b = ;\n        ^",
  );
});

test.each(["throw 'plain';", "Promise.reject('plain');"])("%s comes wrapped in an Error", async (code) => {
  const player = await startPlayer();
  const error = await failureOf(player, player.loadSource(code));
  expect(error).toMatchObject({ message: expect.stringContaining("'plain'"), cause: "plain" });
});

test("a rejection that the script handles is no error", async () => {
  const player = await startPlayer();
  await player.loadSource(`Promise.reject(new Error("seen")).catch((error) => print(error.message));`);
  await player.step();
  expect(player.printed).toEqual(["seen"]);
});

test("a rejection ends only the player whose script made it", async () => {
  const [guilty, innocent] = [await startPlayer(), await startPlayer()];
  await guilty.loadSource(`setCallback("render", () => void Promise.reject(new Error("mine")));`);
  const outcomes = await Promise.allSettled([guilty.step(2), innocent.step(2)]);
  expect(outcomes.map(({ status }) => status)).toEqual(["rejected", "fulfilled"]);
});

test("an error in dispose does not hide the one before it", async () => {
  const player = await startPlayer();
  const source = `setCallback("dispose", () => { throw new Error("second"); }); throw new Error("first");`;
  expect((await failureOf(player, player.loadSource(source))).message).toBe("first");
  expect(player.warnings).toEqual([expect.stringContaining("Error: second")]);
});

test("an error between steps stops the script, and is thrown by close", async () => {
  const player = await startPlayer({ fixedStep: undefined });
  await player.loadSource(`${DISPOSE} ${BOOM} function tick() { print("tick"); boom(); }`);
  // Started only now, or it could fail the load itself.
  player.globals.setInterval(player.globals.tick, 1);
  await waitUntil(() => player.printed.length > 0);
  expect(() => player.close()).toThrow("boom");
  expect(player.printed).toEqual(["tick", "dispose"]);
});

test("a player plays the next script after one has failed", async () => {
  const player = await startPlayer();
  await failureOf(player, player.loadSource(`${BOOM} setCallback("render", boom);`));
  await player.loadSource(`setCallback("render", () => print("fine"));`);
  await player.step();
  expect(player.printed).toEqual(["fine"]);
});
