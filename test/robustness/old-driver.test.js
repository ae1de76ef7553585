import { createRequire } from "node:module";

const addon = createRequire(import.meta.url)("../../build/Release/gameplayer.node");

test("the tests run on a driver that is held to OpenGL 4.1", () => {
  const size = { width: 8, height: 8, pixelRatio: 1 };
  const display = addon.openDisplay({ ...size, headless: true, title: "", fullscreen: false, vsync: false, msaa: 0 });
  const driver = display.driver();
  display.close();
  expect(driver).toContain("OpenGL 4.1 (Core Profile)");
});
