import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { makeFolder, runCli } from "../support/cli.js";

const gameAskingFor = (type) => `const gl = new OffscreenCanvas(1, 1).getContext(${type});
gl.clearColor(0, 1, 0, 1);
gl.clear(gl.COLOR_BUFFER_BIT);
print(gl.canvas.getImage().data.join());`;

/** Packs a game, and plays it with an empty cache. */
async function packAndPlay(code) {
  const cwd = makeFolder({ "package.json": '{"name":"green"}', "main.js": code });
  expect(await runCli(["pack", "main.js", "-o", "pack"], { cwd })).toMatchObject({ status: 0 });
  const files = fs.readdirSync(path.join(cwd, "pack"), { recursive: true });
  const options = { env: { HOME: cwd }, encoding: "utf8" };
  return {
    played: spawnSync(path.join(cwd, "pack/play"), ["--headless", "--size=8x8", "--frames=1"], options),
    ofWebGL: files.filter((file) => /webgl\.node|GLES|ANGLE/.test(file)).map((file) => path.basename(file)),
  };
}

test("a game that uses WebGL is packed with its addon, ANGLE and the notices, and `doctor` finds it working", async () => {
  const { played, ofWebGL } = await packAndPlay(gameAskingFor('"webgl2"'));
  expect(played).toMatchObject({ status: 0, stdout: "0,255,0,255\n", stderr: "" });
  expect(ofWebGL.sort()).toEqual(["ANGLE-NOTICES.txt", "libGLESv2.so", "webgl.node"]);
  expect((await runCli(["doctor"])).stdout).toMatch(/^ok +WebGL +ANGLE/m);
});

test("one that seems not to has none of them, and says how to keep them", async () => {
  const { played, ofWebGL } = await packAndPlay(gameAskingFor('"WEBGL".toLowerCase()'));
  expect(played).toMatchObject({ status: 1, stderr: expect.stringContaining("Pack it with --keep webgl") });
  expect(ofWebGL).toEqual([]);
});
