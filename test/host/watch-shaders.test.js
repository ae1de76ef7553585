import fs from "node:fs";
import path from "node:path";
import { expect, test } from "@jest/globals";
import { makeFolder, startCli, waitUntil } from "../support/cli.js";

const GAME = `
const read = (name) => fileLoader.loadTextFile(name);
const scene = new Scene();
const camera = new PerspectiveCamera().setPosition(0, 0, 1);
const renderer = new GLRenderer();
const target = new GLRenderTarget(4, 4);
const uniforms = JSON.parse(read("uniforms.json"));
new ShaderMaterial({ surface: "void surface(inout Surface s) { discard; }" });
const material = new ShaderMaterial({ unlit: true, surface: read("surface.glsl"), uniforms });
scene.add(Object.assign(new SimpleModel().createPlane(9, 9), { material }));
renderer.passes = [new ShaderPass(read("pass.glsl"), uniforms)];
renderer.render(scene, camera, target);
print(target.getImage().data.slice(0, 3).join());`;

const surface = (color) => `void surface(inout Surface s) {\n  s.color = vec3(${color});\n}`;
const pass = (blue) => `void main() {\n  outColor = vec4(texture(inputTexture, uv).rg, ${blue}, 1);\n}`;

test("under --watch, a shader that fails leaves the game running with its last good one", async () => {
  const files = { "surface.glsl": surface("1, 0, 0"), "pass.glsl": pass(0), "uniforms.json": "{}" };
  const cwd = makeFolder({ "game.js": GAME, ...files });
  const args = ["run", "game.js", "--watch", "--headless", "--size", "64x64"];
  const cli = startCli(args, { cwd, env: { GAMEPLAYER_CACHE_DIR: path.join(cwd, "cache") } });
  const colorAfter = async (name, text) => {
    const count = cli.lines().length;
    fs.writeFileSync(path.join(cwd, name), text);
    await waitUntil(
      () => cli.lines().length > count,
      () => cli.stderr,
    );
    return cli.lines().at(-1);
  };
  await cli.waitForLine("255,0,0");
  expect(await colorAfter("surface.glsl", surface("0, 1, 0"))).toBe("0,255,0");
  expect(await colorAfter("surface.glsl", surface("1, 0, oops"))).toBe("0,255,0");
  expect(await colorAfter("pass.glsl", "nothing like it")).toBe("0,255,0");
  expect(await colorAfter("uniforms.json", '{ "added": 1 }')).toBe("0,255,0");
  expect(cli.stderr).toMatch(/new ShaderMaterial: surface: line 2: `oops' undeclared[^]*new ShaderPass: line 1/);
  expect(await colorAfter("pass.glsl", `uniform float added;\n${pass("added")}`)).toBe("0,255,255");
  cli.child.kill("SIGINT");
  expect((await cli.exited).status).toBe(0);
});
