/* global document, window, c */
import { openPage } from "./support.js";

const HTML = '<canvas id=c width=20 height=20 tabindex=0 style="position:absolute;left:10px;top:10px"></canvas>';

async function listeningFor(types, fields) {
  const page = await openPage(HTML);
  await page.run(
    (types, fields) => {
      const tell = (event) =>
        console.log([event.type, event.target.nodeName, ...fields.map((name) => event[name])].join(" "));
      for (const type of types) window.addEventListener(type, tell, true);
    },
    types.split(" "),
    fields.split(" "),
  );
  return page;
}

test("the mouse gives pointer and mouse events to the canvas under it, or that which has captured it", async () => {
  const page = await listeningFor(
    "pointerenter pointerdown mousedown pointermove pointerup click wheel",
    "offsetX buttons deltaY",
  );
  await page.run(() => void (c.onpointerdown = (event) => c.setPointerCapture(event.pointerId)));
  page.send({ type: "mouseDown", x: 15, y: 15, button: 0 });
  page.send({ type: "mouseMove", x: 50, y: 15 });
  page.send({ type: "mouseUp", x: 50, y: 15, button: 0 });
  page.send({ type: "mouseWheel", x: 50, y: 15, delta: 120 });
  expect(page.printed.map((line) => line.trim())).toEqual([
    ...["pointerenter HTML 15 1", "pointerenter BODY 15 1", "pointerenter CANVAS 5 1"],
    ...["pointerdown CANVAS 5 1", "mousedown CANVAS 5 1", "pointermove CANVAS 40 1"],
    ...["pointerup CANVAS 40 0", "click CANVAS 40 0", "wheel BODY 50 0 -120"],
  ]);
});

test("keys go to the element that has the focus", async () => {
  const page = await listeningFor("keydown keypress keyup", "key keyCode");
  page.send({ type: "keyDown", code: "KeyW", key: "w" });
  await page.run(() => c.focus());
  page.send({ type: "keyUp", code: "ArrowUp", key: "ArrowUp" });
  expect(page.printed).toEqual(["keydown BODY w 87", "keypress BODY w 119", "keyup CANVAS ArrowUp 38"]);
});

test("a locked pointer reports its movement until Escape", async () => {
  const page = await listeningFor("mousemove", "movementX");
  await page.run(() => {
    document.onpointerlockchange = () => console.log("locked", document.pointerLockElement === c);
    return c.requestPointerLock();
  });
  page.send({ type: "mouseMove", x: 60, y: 60, movementX: 7 });
  page.send({ type: "keyDown", code: "Escape", key: "Escape" });
  await page.step();
  expect(page.printed).toEqual(["locked true", "mousemove CANVAS 7", "locked false"]);
});

test("a finger is a pointer, a touch and a tap", async () => {
  const page = await listeningFor("pointerdown touchstart touchend click", "pointerType");
  page.send({ type: "touchDown", pointerId: 0, x: 15, y: 15 });
  page.send({ type: "touchUp", pointerId: 0, x: 16, y: 15 });
  expect(page.printed).toEqual([
    "pointerdown CANVAS touch",
    "touchstart CANVAS ",
    "touchend CANVAS ",
    "click CANVAS touch",
  ]);
});

test("a gamepad connects and is read", async () => {
  const page = await listeningFor("gamepadconnected", "type");
  page.send({ type: "gamepad", index: 1, id: "pad", axes: [0.5], buttons: [1] });
  const pads = await page.run(() =>
    navigator.getGamepads().map((pad) => pad && [pad.id, pad.axes[0], pad.buttons[0].pressed]),
  );
  expect([pads, page.printed.length]).toEqual([[null, ["pad", 0.5, true], null, null], 1]);
});
