import { createRequire } from "node:module";
import { expectColor, startStage } from "../support/stage.js";

const addon = createRequire(import.meta.url)("../../build/Release/gameplayer.node");

test("the tests run on a driver that is held to OpenGL 4.1", () => {
  const size = { width: 8, height: 8, pixelRatio: 1 };
  const display = addon.openDisplay({ ...size, headless: true, title: "", fullscreen: false, vsync: false, msaa: 0 });
  const driver = display.driver();
  display.close();
  expect(driver).toContain("OpenGL 4.1 (Core Profile)");
});

test("shaders see no later extension", async () => {
  const { engine, renderer, draw, at } = await startStage();
  const pass = new engine.ShaderPass(`
    void main() {
      outColor = vec4(0.0, 1.0, 0.0, 1.0);
    #if defined(GL_ARB_shading_language_420pack) || defined(GL_ARB_shader_storage_buffer_object)
      outColor.g = 0.0;
    #endif
    }`);
  renderer.passes.push(pass);
  await draw();
  expectColor(at(0, 0), [0, 1, 0]);
});
