import { loadSource } from "../support/source.js";

const { FrameQueue } = loadSource("script/api/video/frame-queue.ts");

// A headless player always waits for its frames, so this is the only way to the queue as a window uses it.
test("a slow decoder holds up nothing, is spared what it has missed, and shows no frame from before a jump", () => {
  const [asked, done] = [[], []];
  const queue = new FrameQueue({ ask: (index) => asked.push(index), take: () => done.shift() }, 100);
  const advance = (turn, lastTurn = Infinity) => queue.advance(turn, lastTurn, false);
  const decode = (count) => done.push(...asked.splice(0, count));

  expect([advance(0), asked]).toEqual([undefined, [1, 2, 3]]);
  expect([advance(9), asked, queue.isSettled]).toEqual([undefined, [1, 2, 3], false]);
  decode(2);
  expect([advance(10), asked]).toEqual([2, [3, 10, 11]]);
  decode(3);
  expect([advance(10), asked, queue.isSettled]).toEqual([10, [12, 13], true]);

  queue.dropAhead();
  decode(2);
  expect([advance(250, 250), asked, queue.isSettled]).toEqual([undefined, [50], false]);
  decode(1);
  expect([advance(250, 250), asked, queue.isSettled]).toEqual([50, [], true]);
});
