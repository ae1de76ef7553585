// `node play.js game…` plays each game for three frames with some input, and prints what each did as JSON.
// It has a process of its own because bundling is much slower inside jest.
import { createRequire } from "node:module";

const { GamePlayer, describeError } = createRequire(import.meta.url)("../../dist/host.cjs");

const INPUT = [
  { type: "mouseDown", x: 30, y: 30 },
  { type: "mouseUp", x: 30, y: 30 },
  { type: "keyDown", code: "Space" },
  { type: "keyDown", code: "KeyD" },
];

async function play(file) {
  const outcome = { printed: [], problems: [], draws: false };
  const player = new GamePlayer({
    headless: true,
    width: 96,
    height: 64,
    msaa: 0,
    fixedStep: 20,
    audio: "off",
    storage: "storage",
    onPrint: (line) => outcome.printed.push(line),
    onWarn: (line) => outcome.problems.push(line),
  });
  try {
    await player.load(file);
    await player.step();
    for (const event of INPUT) player.send(event);
    await player.step(2);
    outcome.draws = player.readPixels().data.some((byte, index, data) => byte !== data[index % 4]);
  } catch (error) {
    outcome.problems.push(describeError(error));
  } finally {
    player.close();
  }
  return outcome;
}

const outcomes = {};
for (const file of process.argv.slice(2)) outcomes[file] = await play(file);
console.log(JSON.stringify(outcomes));
