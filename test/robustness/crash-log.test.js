import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { makeFolder } from "../support/cli.js";

const fileAt = (name) => fileURLToPath(new URL(name, import.meta.url));

function crash(way, log = "crash é.log") {
  const folder = makeFolder({ "crash é.log": "before\n" });
  const library = path.join(folder, "faulty.node");
  execFileSync("cc", ["-shared", "-fPIC", `-D${way}`, "-o", library, fileAt("fixtures/faulty.c")]);
  const file = path.join(folder, log);
  const args = [fileAt("fixtures/crash.cjs"), fileAt("../../build/Release/gameplayer.node"), file, library];
  return { file, ...spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" }) };
}

test.each([
  ["BAD_WRITE", "SIGSEGV"],
  ["ENDLESS_CALLS", "SIGSEGV"],
  ["BAD_INSTRUCTION", "SIGILL"],
])("%s in native code is logged, and a fault of WebAssembly is not", (way, expected) => {
  const { file, signal, stdout, stderr } = crash(way);
  expect({ signal, stdout }).toEqual({ signal: expected, stdout: "RuntimeError\n" });
  expect(stderr).toBe(`The game has crashed. The details are in ${file}\n`);
  const log = fs.readFileSync(file, "utf8");
  expect(log).toMatch(new RegExp(`^before\nA crash in native code: .*\\(${expected}\\)\n`));
  expect(log).toContain("faulty.node");
});

test("a log that cannot be written goes to standard error", () => {
  const { signal, stderr } = crash("BAD_WRITE", "no folder/crash.log");
  expect(signal).toBe("SIGSEGV");
  expect(stderr).toMatch(/^A crash in native code: [^]*faulty\.node/);
});
