import { failureOf, startWithKit } from "./time.js";

/** Each frame is a quarter of a second. */
const start = () => startWithKit(250);
const near = (...values) => values.map((value) => expect.closeTo(value, 5));

test("it moves numbers at any depth, arrives exactly, and resolves", async () => {
  const { tween, step } = await start();
  const target = { a: 0.1, other: 7, deep: { list: [0, 10] } };
  const moving = tween(target, { a: 0.3, deep: { list: { 1: 20 } } }, { duration: 1 });
  await step();
  expect([target.a, ...target.deep.list]).toEqual(near(0.15, 0, 12.5));
  await step(3);
  expect([await moving, moving.isRunning, target]).toEqual([
    true,
    false,
    { a: 0.3, other: 7, deep: { list: [0, 20] } },
  ]);
});

test("it moves live vectors, rotations and colours, and three's own", async () => {
  const { tween, step, SimpleModel, Object3D, Material, Color, Vector2, Vector3, Quaternion, Euler } = await start();
  const [model, spinner, turner, material] = [new SimpleModel(), new Object3D(), new Object3D(), new Material()];
  const [flat, plain] = [new Vector2(), new Color(0, 0, 0)];
  const goal = new Vector3(4, 8, -12);
  // The same turn as +2 about y, written the long way round.
  const quaternion = new Quaternion(0, -Math.sin(1), 0, -Math.cos(1));
  tween(model, { position: goal, scale: 5, quaternion });
  goal.set(0, 0, 0);
  tween(spinner.rotation, new Euler(0, 4 * Math.PI, 0));
  tween(turner, { rotation: quaternion, position: { y: 4 } });
  tween(material, { color: "rgb(255 0 0)", opacity: 0 });
  tween(plain, 0x00ff00);
  tween(flat, [4, 8]);
  expect(material.color.toArray()).toEqual([1, 1, 1]);
  await step();
  expect([...model.position, ...model.scale]).toEqual(near(1, 2, -3, 2, 2, 2));
  expect([model.rotation.y, turner.rotation.y, spinner.rotation.y]).toEqual(near(0.5, 0.5, Math.PI));
  expect([...turner.position, ...flat]).toEqual(near(0, 1, 0, 1, 2));
  expect([...material.color.toArray(), material.opacity, ...plain]).toEqual(near(1, 0.75, 0.75, 0.75, 0, 0.25, 0));
});

test("a property that gives a copy is assigned", async () => {
  const { tween, step } = await start();
  let kept = { x: 0 };
  const target = Object.defineProperty({}, "size", {
    get: () => ({ ...kept }),
    set(size) {
      kept = { ...size };
    },
  });
  tween(target, { size: { x: 4 } });
  await step();
  expect(kept.x).toBe(1);
});

// Penner's equations at 1/4 and 3/4.
test.each([
  ["easeInQuad", 0.0625, 0.5625],
  ["easeOut", 0.4375, 0.9375],
  ["easeInOutCubic", 0.0625, 0.9375],
  ["easeInQuart", 0.00390625, 0.31640625],
  ["easeOutQuint", 0.7626953, 0.9990234],
  ["easeInOutSine", 0.1464466, 0.8535534],
  ["easeInExpo", 0.0055243, 0.1767767],
  ["easeOutCirc", 0.6614378, 0.9682458],
  ["easeOutBack", 0.8174097, 1.0641366],
  ["easeInOutBack", -0.0996818, 1.0996818],
  ["easeOutElastic", 0.9116117, 1.0055243],
  ["easeInOutElastic", 0.0119694, 0.9880306],
  ["easeOutBounce", 0.4726563, 0.9726563],
  [Math.sqrt, 0.5, 0.8660254],
])("the ease %s", async (ease, early, late) => {
  const { tween, step } = await start();
  const [target, seen] = [{ x: 0 }, []];
  tween(target, { x: 1 }, { ease, onUpdate: () => seen.push(target.x) });
  await step(5);
  expect([seen[0], seen[2], seen[3], seen.length]).toEqual([...near(early, late), 1, 4]);
});

test("a delay starts from the values of its end, and a yoyo comes back", async () => {
  const { tween, step } = await start();
  const [target, seen] = [{ x: 0 }, []];
  tween(target, { x: 4 }, { duration: 0.5, delay: 0.5, repeat: 1, yoyo: true });
  target.x = 2;
  for (let frame = 0; frame < 7; frame++) await step().then(() => seen.push(target.x));
  expect(seen).toEqual([2, 2, 3, 4, 3, 2, 2]);
});

test("it follows timeScale, unless it is unscaled", async () => {
  const { tween, step, gamePlayer } = await start();
  const target = { world: 0, menu: 0 };
  tween(target, { world: 1 });
  tween(target, { menu: 1 }, { unscaled: true });
  gamePlayer.timeScale = 0;
  await step();
  gamePlayer.timeScale = 0.5;
  await step();
  expect(target).toEqual({ world: 0.125, menu: 0.5 });
});

test("a later tween takes over only what both move", async () => {
  const { tween, step } = await start();
  const target = { x: 0, y: 0 };
  const [first, second] = [tween(target, { x: 8, y: 8 }), tween(target, { x: 100 })];
  tween(target, { x: -1 }, { duration: 0.25 });
  await step(4);
  expect([await first, await second, target]).toEqual([true, false, { x: -1, y: 8 }]);
});

test("it stops where it is when it is cancelled, or its target or owner is disposed", async () => {
  const { tween, step, Object3D, Material } = await start();
  const [target, object, material] = [{ x: 0, y: 0 }, new Object3D(), new Material()];
  const all = [
    tween(target, { x: 4 }),
    tween(target, { y: 4 }, { owner: object }),
    tween(object, { scale: 2 }),
    tween(object.position, { x: 1 }),
    tween(object.rotation, { x: 1 }, { delay: 0.4 }),
    tween(material.color, "red"),
  ];
  await step();
  all[0].cancel();
  object.dispose();
  material.dispose();
  await step();
  expect([await Promise.all(all), target]).toEqual([Array(6).fill(false), { x: 1, y: 1 }]);
});

test("bad arguments are named at once", async () => {
  const { tween, Object3D, Material } = await start();
  const object = new Object3D();
  expect(() => tween(null, {})).toThrow("tween: target must be an object, not null");
  expect(() => tween(object, { position: { q: 1 } })).toThrow("target.position.q must be a finite number");
  expect(() => tween(object, { position: { x: NaN } })).toThrow("to.position.x must be a finite number, not NaN");
  expect(() => tween(object, { quaternion: { x: 1 } })).toThrow("to.quaternion.y must be a finite number");
  expect(() => tween(new Material(), { color: "rde" })).toThrow(/must be a colour/);
  expect(() => tween(object, {}, { ease: "easeInCube" })).toThrow(/ease must be .*Cubic.*, not "easeInCube"/);
  expect(() => tween(object, {}, { time: 1 })).toThrow('there is no option "time"');
});

test("an error on the way names the line that started it", async () => {
  const failure = await failureOf("", "tween({ x: 0 }, { x: 1 }, { ease: () => NaN });");
  expect(failure).toMatch(/what ease returns must be a finite number[^]*game\.ts:3/);
});
