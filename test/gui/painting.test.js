import { pixelAt } from "../support/player.js";
import { extentOf, flat, isRed, startGui } from "./stage.js";

const RED = { style: flat("#FF0000") };

test.each([
  [1, 1],
  [1.5, 1],
  [0.7, 2],
])("at scale %d and pixel ratio %d, a box lies on the pixels that its blocks give", async (scale, pixelRatio) => {
  const { area, add, picture } = await startGui({ width: 140, height: 140, pixelRatio });
  area.scale = scale;
  area.setOrigin(10, 20);
  const panel = add("UIPanel", [4, 6, 60, 50]);
  const block = add("UIBlock", [-20, 3, 200, 200], { block: panel });
  add("UIPanel", [12, 4, 30, 100], { block, ...RED });
  const shown = await picture();
  const at = (corner, units) => Math.round(corner * scale * pixelRatio) + Math.round(units * scale * pixelRatio);
  const box = [at(10, 4 + 5), at(20, 6 + 5 + 3 + 4), at(10, 4 + 5 - 20 + 12 + 30), at(20, 6 + 50 - 5)];
  expect(extentOf(shown, isRed)).toEqual(box);
  expect(pixelAt(shown, box[2], box[1])[1]).toBeGreaterThan(140);
});

test("a pressed button sinks 3 units with its children", async () => {
  const { add, picture, send } = await startGui();
  add("UIPanel", [0, 0, 10, 10], { block: add("UIButton", [20, 20, 100, 40]), ...RED });
  expect(extentOf(await picture(), isRed)).toEqual([25, 25, 35, 35]);
  send("mouseDown", 80, 40);
  const pressed = await picture();
  expect(extentOf(pressed, isRed)).toEqual([25, 28, 35, 38]);
  expect(extentOf(pressed, ([, , blue]) => blue > 100)).toEqual([21, 24, 119, 62]);
});

test("an image is upright, and a viewer is clipped by its block", async () => {
  const { g, add, picture } = await startGui();
  const image = new g.Image(2, 2);
  image.data.set([255, 0, 0, 255]);
  const element = add("UIImage", [7, 9, 50, 50]);
  element.setImage(image);
  image.dispose();
  expect(extentOf(await picture(), isRed)).toEqual([7, 9, 8, 10]);
  element.dispose();

  const [scene, camera, renderer] = [new g.Scene(), new g.PerspectiveCamera(), new g.GLRenderer()];
  scene.background = new g.ColorBackground();
  scene.background.setColor(1, 0, 0);
  const viewer = add("UI3DViewer", [10, -10, 80, 40], { block: add("UIPanel", [20, 30, 60, 60]) });
  const calls = [];
  viewer.onRender = (...args) => (calls.push(args), renderer.render(scene, camera, viewer));
  await picture();
  expect(extentOf(await picture(), isRed)).toEqual([35, 35, 75, 65]);
  expect(calls.map(String)).toEqual(["80,40,true", "80,40,false"]);
});

test("only what changed is uploaded", async () => {
  const { g, add, picture } = await startGui();
  add("UIPanel", [0, 0, 200, 200]);
  const [first, last] = [add("UIPanel", [10, 10, 10, 10]), add("UIPanel", [170, 170, 10, 10])];
  await picture();
  expect(g.gamePlayer.stats.uploadedBytes).toBeGreaterThanOrEqual(200 * 200 * 4);
  first.setOrigin(10, 10);
  await picture();
  const idle = g.gamePlayer.stats;
  expect(idle.guiPaintMs).toBe(0);
  expect(idle.uploadedBytes).toBeLessThan(400);
  for (const panel of [first, last]) panel.setStyle(RED.style);
  await picture();
  expect(g.gamePlayer.stats.uploadedBytes - idle.uploadedBytes).toBe(2 * 14 * 14 * 4);
});

test("after any changes, the picture is that of painting afresh", async () => {
  const { area, add, picture } = await startGui();
  let seed = 1;
  const random = (range) => (seed = (seed * 16807) % 2147483647) % range;
  const elements = [];
  for (let i = 0; i < 18; i++) {
    const more = {
      block: i > 5 ? elements[random(6)] : null,
      style: { cornerRadius: 0, colorBg: `#C0${random(9)}080${random(9)}0` },
    };
    const reach = i > 5 ? 40 : 140;
    elements.push(add(i % 3 ? "UIPanel" : "UIScrollViewer", [random(reach), random(reach), 60, 50], more));
  }
  const changes = [
    (element) => element.setOrigin(random(80), random(80)),
    (element) => (element.size.x = random(90)),
    (element) => (element.visible = !element.visible),
    (element) => (element.enabled = !element.enabled),
    (element) => (element.scissorEnabled = !element.scissorEnabled),
    (element) => element.setScrollPosition?.(0, random(50)),
    (element) => area.remove(element),
    (element) => area.add(element),
  ];
  for (let round = 0; round < 30; round++) {
    for (let i = 0; i < 3; i++) changes[random(changes.length)](elements[random(elements.length)]);
    const patched = await picture();
    area.size.x = 199;
    await picture();
    area.size.x = 200;
    const { data } = await picture();
    expect(data.reduce((most, value, i) => Math.max(most, Math.abs(value - patched.data[i])), 0)).toBeLessThan(3);
  }
});

test("wrong use is refused by name", async () => {
  const { g, area, add } = await startGui();
  const outer = add("UIPanel", [0, 0, 9, 9]);
  const inner = add("UIBlock", [0, 0, 9, 9], { block: outer });
  expect(() => (outer.block = inner)).toThrow("UIPanel.block: a block cannot lie inside itself");
  expect(() => (outer.block = new g.UIImage())).toThrow(/must be a UIBlock or null, not an? UIImage/);
  expect(() => outer.setSize(NaN, 2)).toThrow("UIPanel.setSize: x must be");
  expect(() => new g.UI3DViewer().setOrigin(0, NaN)).toThrow("UI3DViewer.setOrigin: y must be");
  expect(() => outer.setStyle({ colorBg: "rod" })).toThrow("colorBg must be a colour such as");
  expect(() => area.add(new g.UI3DViewer())).toThrow("must be a UIElement");
  outer.dispose();
  expect(() => outer.origin).toThrow("this UIPanel has been disposed");
  expect(area.elements).toHaveLength(1);
});
