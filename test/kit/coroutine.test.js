import { failureOf, startWithKit } from "./time.js";

/** `note` logs a word with the number of the `update` that it comes just before. */
async function start(fixedStep = 1000 / 60) {
  const api = await startWithKit(fixedStep);
  const log = [];
  let updates = 0;
  api.setCallback("update", () => updates++);
  return { __proto__: api, log, note: (word) => log.push(`${word} ${updates + 1}`) };
}

test.each([1000 / 60, 7, 50])("it starts at once, and counts steps and seconds in frames of %d ms", async (ms) => {
  const { startCoroutine, wait, step, log, note } = await start(ms);
  const running = startCoroutine(function* () {
    log.push("started");
    yield;
    note("bare");
    yield 3;
    note("three");
    yield 0;
    note("zero");
    yield wait(0.1);
    note("waited");
    return "done";
  });
  expect(log).toEqual(["started"]);
  await step(30);
  expect([await running, log]).toEqual(["done", ["started", "bare 1", "three 4", "zero 5", "waited 11"]]);
});

test("a row of waits does not drift, and all stand still in a pause", async () => {
  const { startCoroutine, wait, step, gamePlayer } = await start(250);
  let [shots, isOver] = [0, false];
  startCoroutine(function* () {
    for (; ; shots++) yield wait(0.04);
  });
  wait(1.1).then(() => (isOver = true));
  await step(4);
  gamePlayer.timeScale = 0;
  await step(4);
  expect([shots, isOver]).toEqual([25, false]);
  gamePlayer.timeScale = 2;
  await step(2);
  expect([shots, isOver]).toEqual([50, true]);
});

test("it waits for generators, coroutines, tweens and promises, and gets what they end with", async () => {
  const { startCoroutine, tween, step, log, note } = await start();
  function* after(steps, result) {
    yield steps;
    if (result instanceof Error) throw result;
    return result;
  }
  startCoroutine(function* () {
    note(yield after(2, "generator"));
    note(yield startCoroutine(after(1, "coroutine")));
    note(yield tween({ x: 0 }, { x: 1 }, { duration: 0.05 }));
    note(yield Promise.resolve("promise"));
    for (const failing of [() => after(1, new Error("thrown")), () => Promise.reject(new Error("rejected"))]) {
      try {
        yield failing();
      } catch (error) {
        note(error.message);
      }
    }
  });
  await step(12);
  expect(log).toEqual(["generator 2", "coroutine 4", "true 7", "promise 8", "thrown 9", "rejected 10"]);
});

test("it ends with its owner or when it is cancelled, from within too, and runs its finally blocks", async () => {
  const { startCoroutine, Object3D, step, log } = await start();
  function* loop(name, each) {
    try {
      for (;;) yield each?.();
    } finally {
      log.push(name);
    }
  }
  const owner = new Object3D();
  const owned = startCoroutine(
    loop("owned", () => void owner.translateX(1)),
    owner,
  );
  startCoroutine(loop("child"), { owner: owned });
  let isFedUp = false;
  const itself = startCoroutine(loop("itself", () => void (isFedUp && itself.cancel())));
  const outer = startCoroutine(loop("outer", () => loop("inner")));
  await step(2);
  expect(owner.position.x).toBe(3);
  outer.cancel();
  owner.dispose();
  isFedUp = true;
  await step(2);
  expect(log).toEqual(["inner", "outer", "owned", "child", "itself"]);
  expect(await Promise.all([owned, itself, outer])).toEqual([undefined, undefined, undefined]);
});

test("bad arguments are named", async () => {
  const { startCoroutine, wait } = await start();
  expect(() => startCoroutine(async function* () {})).toThrow(/generator must be a function\* or what one returns/);
  expect(() => startCoroutine(function* () {}, "me")).toThrow(/owner must be an engine object/);
  expect(() => wait("1")).toThrow('wait: seconds must be a finite number, not "1"');
});

test("errors name the script's line", async () => {
  expect(await failureOf("startCoroutine(function* () {", "yield 2;", 'throw new Error("oops"); });')).toMatch(
    /oops[^]*game\.ts:4/,
  );
  expect(await failureOf("function* bad() { yield 1; yield 'soon'; }", "startCoroutine(bad);")).toMatch(
    /what is yielded must be a count of steps.*not "soon"[^]*game\.ts:3/,
  );
});
