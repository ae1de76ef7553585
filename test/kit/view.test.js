import { Vector3 } from "three";
import { startPlayer } from "../support/player.js";
import { makeProject } from "../tooling/project.js";

const [WIDTH, HEIGHT, DISTANCE, FOV] = [200, 100, 10, 60];

const GAME = `import { OrbitControls, UIViewDispatcher, Vector3, view } from "gameplayer";
camera = new PerspectiveCamera(${FOV}, ${WIDTH / HEIGHT});
camera.setPosition(0, 0, ${DISTANCE});
Object.assign(globalThis, { OrbitControls, UIViewDispatcher, Vector3, view });`;

let game, player, globals, view;
beforeAll(() => (game = makeProject({ "main.js": GAME }).path("main.js")));
beforeEach(async () => {
  player = await startPlayer({ width: WIDTH, height: HEIGHT });
  await player.load(game);
  ({ globals } = player);
  ({ view } = globals);
});

async function send(...events) {
  for (const event of events) player.send(event);
  await player.step();
}

const down = (x, y, button = 0, clicks = 1) => ({ type: "mouseDown", x, y, button, clicks });
const up = (x, y, button = 0, clicks = 1) => ({ type: "mouseUp", x, y, button, clicks });
const move = (x, y) => ({ type: "mouseMove", x, y });
const wheel = (delta) => ({ type: "mouseWheel", x: 5, y: 5, delta });

function record(types, describeEvent = (event) => event.type) {
  const log = [];
  for (const type of types) view.addEventListener(type, (event) => log.push(describeEvent(event)));
  return log;
}

describe("view", () => {
  test("has the window's size", async () => {
    player.resize(80, 60);
    await player.step();
    expect([view.clientWidth, view.clientHeight]).toEqual([80, 60]);
    expect(view.getBoundingClientRect()).toMatchObject({ left: 0, top: 0, width: 80, height: 60 });
  });

  test("sends pointer events as the DOM does, with two buttons held", async () => {
    const types = ["pointerdown", "pointermove", "pointerup"];
    const log = record(types, (e) => [e.type, e.clientX, e.clientY, e.movementX, e.button, e.buttons].join(" "));
    await send(down(1, 2), move(4, 6), down(4, 6, 2), up(4, 6), up(4, 6, 2));
    expect(log).toEqual([
      "pointerdown 1 2 0 0 1",
      "pointermove 4 6 3 -1 1",
      "pointermove 4 6 0 2 3",
      "pointermove 4 6 0 0 2",
      "pointerup 4 6 0 2 0",
    ]);
  });

  test("sends clicks, and the wheel with the DOM's sign", async () => {
    const log = record(["click", "dblclick", "contextmenu", "wheel"], (event) => event.deltaY ?? event.type);
    await send(
      up(1, 1),
      down(1, 1),
      up(1, 1),
      down(1, 1, 0, 2),
      up(1, 1, 0, 2),
      down(1, 1, 2),
      up(1, 1, 2),
      wheel(120),
    );
    expect(log).toEqual(["click", "click", "dblclick", "contextmenu", -120]);
  });

  test("works beside the script's own callbacks, whichever came first", async () => {
    const own = [];
    globals.setCallback("OnMouseDown", (event) => own.push(event.x));
    const log = record(["pointerdown", "pointerup"]);
    globals.setCallback("OnMouseUp", (event) => own.push(event.x));
    await send(down(3, 0), up(4, 0));
    expect([own, log]).toEqual([
      [3, 4],
      ["pointerdown", "pointerup"],
    ]);
  });

  test("adds a listener once, honours `once`, and skips one that was removed meanwhile", async () => {
    const log = [];
    const removed = () => log.push("removed");
    const twice = () => log.push("twice") && view.removeEventListener("wheel", removed);
    for (const listener of [twice, twice, removed]) view.addEventListener("wheel", listener);
    view.addEventListener("wheel", () => log.push("once"), { once: true });
    await send(wheel(120), wheel(120));
    expect(log).toEqual(["twice", "once", "twice"]);
    expect(() => view.addEventListener("wheel", "listener")).toThrow("listener must be a function");
  });

  test("lets go of a captured pointer with its last button", async () => {
    view.addEventListener("pointerdown", (event) => view.setPointerCapture(event.pointerId));
    await send(down(1, 1));
    expect(view.hasPointerCapture(1)).toBe(true);
    await send(up(1, 1));
    expect(view.hasPointerCapture(1)).toBe(false);
  });
});

describe("OrbitControls", () => {
  let controls;
  beforeEach(() => (controls = new globals.OrbitControls(globals.camera, view)));

  const expectAt = (actual, expected) => expect(new Vector3(...expected).distanceTo(actual)).toBeLessThan(1e-5);

  test("has its own update, and the camera's vectors are the kit's Vector3", () => {
    expect(Object.hasOwn(controls, "update")).toBe(true);
    expect(globals.camera.position instanceof globals.Vector3).toBe(true);
  });

  test("a drag orbits a full turn for the view's height, facing the target", async () => {
    await send(down(100, 50), move(110, 55), up(110, 55), move(150, 90));
    const [azimuth, elevation] = [(-2 * Math.PI * 10) / HEIGHT, (2 * Math.PI * 5) / HEIGHT];
    const toCamera = [
      Math.sin(azimuth) * Math.cos(elevation),
      Math.sin(elevation),
      Math.cos(azimuth) * Math.cos(elevation),
    ];
    expectAt(globals.camera.position, new Vector3(...toCamera).multiplyScalar(DISTANCE));
    expectAt(globals.camera.getWorldDirection(new Vector3()).negate(), toCamera);
  });

  test("a right drag moves the target as far as the pointer went at its distance", async () => {
    await send(down(100, 50, 2), move(120, 50), up(120, 50, 2));
    const shift = (-20 / HEIGHT) * 2 * DISTANCE * Math.tan((FOV * Math.PI) / 360);
    expectAt(controls.target, [shift, 0, 0]);
    expectAt(globals.camera.position, [shift, 0, DISTANCE]);
  });

  test("the wheel zooms, until the controls are disposed", async () => {
    await send(wheel(120));
    controls.dispose();
    await send(wheel(120));
    expectAt(globals.camera.position, [0, 0, DISTANCE * 0.95 ** 1.2]);
  });

  test("one finger orbits, and two zoom by the ratio of their distances", async () => {
    const touch = (type, pointerId, x) => ({ type: `touch${type}`, pointerId, x, y: 50 });
    await send(touch("Down", 0, 100), touch("Move", 0, 75));
    expectAt(globals.camera.position, [DISTANCE, 0, 0]);
    controls.enablePan = false;
    await send(touch("Down", 1, 95), touch("Move", 1, 115), touch("Up", 1, 115), touch("Up", 0, 75));
    expectAt(globals.camera.position, [DISTANCE / 2, 0, 0]);
  });

  test("an arrow key pans", async () => {
    controls.listenToKeyEvents(view);
    await send({ type: "keyDown", code: "ArrowUp" });
    expectAt(controls.target, [0, (controls.keyPanSpeed / HEIGHT) * 2 * DISTANCE * Math.tan((FOV * Math.PI) / 360), 0]);
  });

  test("a UIViewDispatcher drives them by its viewer's size, and keeps the viewer's own callback", () => {
    const presses = [];
    const viewer = { size: { x: 80, y: 40 }, onMouseDown: (event) => presses.push(event.x) };
    controls.connect(new globals.UIViewDispatcher(viewer));
    viewer.onMouseDown(down(30, 20));
    viewer.onMouseMove(move(20, 20));
    expectAt(globals.camera.position, [DISTANCE, 0, 0]);
    expect(presses).toEqual([30]);
  });
});
