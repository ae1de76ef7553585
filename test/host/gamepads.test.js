import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { makeFolder } from "../support/cli.js";

const FIXTURE = fileURLToPath(new URL("fixtures/joysticks.js", import.meta.url));

async function play(joysticks, { files, env } = {}) {
  const options = { cwd: makeFolder(files), env: { ...process.env, ...env } };
  const { stdout, stderr } = await promisify(execFile)(process.execPath, [FIXTURE, JSON.stringify(joysticks)], options);
  const lines = stdout.trim().split("\n");
  return { pads: JSON.parse(lines.pop()), mappings: lines, stderr };
}

test("pads of no known layout are listed with a guess, and one warning each", async () => {
  const joystick = (count, held, axes, index) => {
    const buttons = Array.from({ length: count }, (_, i) => Number(held.includes(i)));
    return { index, id: `Pad ${index}`, guid: `guid${index}`, axes, buttons, hat: 1 + 8 };
  };
  // On each: Y, start, up and left are held, the right trigger is pulled, and the right stick leans.
  const { pads, stderr } = await play([
    joystick(12, [3, 7], [0.25, 0, -1, 0.5, -0.5, 1], 0),
    joystick(13, [2, 9], [0.25, 0, -1, 0.5, -0.5, 1], 1),
    joystick(15, [4, 11], [0.25, 0, 0.5, -0.5, 1, -1], 2),
    joystick(12, [3, 7, 9], [0.25, 0, 0.5, -0.5], 3),
    joystick(0, [], [0, 0, 0, 0, 0, 0], 4),
  ]);
  const summary = ({ id, axes, buttons }) => [id, axes, buttons.length, buttons.flatMap((b, i) => (b.value ? i : []))];
  expect(pads.map(summary)).toEqual([0, 1, 2, 3].map((i) => [`Pad ${i}`, [0.25, 0, 0.5, -0.5], 17, [3, 7, 9, 12, 14]]));
  expect(stderr.match(/guid\d/g)).toEqual(["guid0", "guid1", "guid2", "guid3"]);
});

test("the game's mappings are read, and then the user's", async () => {
  const files = { "assets/GameControllerDB.txt": "\ufeffgame", "mine.txt": "file" };
  const env = { SDL_GAMECONTROLLERCONFIG: "variable", SDL_GAMECONTROLLERCONFIG_FILE: "mine.txt" };
  expect(await play([], { files, env })).toEqual({ pads: [], mappings: ["game", "file", "variable"], stderr: "" });
  expect((await play([], { env })).stderr).toContain(
    "cannot read the gamepad mappings mine.txt: there is no such file",
  );
});
