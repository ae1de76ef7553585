import { fileURLToPath } from "node:url";
import { startPlayer } from "../support/player.js";

test("the physics example's unit boxes come to rest as a pyramid", async () => {
  const player = await startPlayer({ width: 32, height: 32, fixedStep: 100 });
  await player.load(fileURLToPath(new URL("../../scripts/physics.ts", import.meta.url)));
  for (let frame = 0; frame < 100 && player.printed.length === 0; frame++) await player.step();
  const expected = [5, 4, 3, 2, 1].flatMap((count, row) => Array(count).fill(expect.closeTo(row + 0.5, 1)));
  expect(player.printed[0].match(/-?\d+\.\d+/g).map(Number)).toEqual(expected);
  expect(player.warnings).toEqual([]);
});
