import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { GuardedMemory } from "./webgl/memory.js";

test("random misuse of WebGL ends in success, a GL error or a clear exception", () => {
  const fuzzer = fileURLToPath(new URL("webgl-fuzz.js", import.meta.url));
  const { status, stdout, stderr } = spawnSync(process.execPath, [fuzzer], { encoding: "utf8" });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  const [, succeeded, draws] = /of which (\d+) succeeded.*; (\d+) draws/.exec(stdout).map(Number);
  expect(succeeded).toBeGreaterThan(180);
  expect(draws).toBeGreaterThan(100);
}, 180_000);

test("the fuzzer's arrays tell of a write or a read beyond their ends", () => {
  const memory = new GuardedMemory();
  const beyond = (array) => new Uint8Array(array.buffer, array.byteOffset + array.byteLength, 4);
  memory.array(Uint8Array, 8).fill(7);
  expect(memory.takeFault()).toBeUndefined();
  beyond(memory.array(Uint16Array, 3))[0] = 0;
  expect(memory.takeFault()).toMatch(/wrote outside/);
  memory.array(Uint8Array, 8).set(beyond(memory.array(Uint8Array, 8)));
  expect(memory.takeFault()).toMatch(/from outside/);
});
