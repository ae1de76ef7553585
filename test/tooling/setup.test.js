import { execFile } from "node:child_process";
import fs from "node:fs";
import { promisify } from "node:util";
import { makeCheckout } from "./checkout.js";

const LAUNCH = ["bin/gameplayer.js", "run", "game.ts"];
const built = ({ stderr }) => stderr.match(/(?<=^gameplayer: building ).*/gm) ?? [];

describe("the launcher", () => {
  let checkout, first;
  beforeAll(() => {
    checkout = makeCheckout();
    first = checkout.run(LAUNCH);
  });

  test("builds with progress on standard error, then hands over arguments and status", () => {
    expect(first).toMatchObject({ stdout: "run game.ts\n", status: 7 });
    expect(first.stderr).toMatch(/\[1\/2\] Building CXX/);
    expect(fs.existsSync(checkout.path("build/Release/gameplayer.node"))).toBe(true);
  });

  test("rebuilds nothing on a second start, and needs no tool to know", () => {
    expect(checkout.run(LAUNCH, { PATH: "" })).toMatchObject({ stdout: "run game.ts\n", stderr: "", status: 7 });
  });

  test("rebuilds just what changed or is missing", () => {
    checkout.write("src/node/host/part.ts", "export const part = 1;");
    checkout.write("src/node/host/index.ts", 'export * from "./part.js";');
    expect(built(checkout.run(LAUNCH))).toEqual(["dist/host.cjs"]);
    checkout.write("src/node/host/part.ts", "export const part = 2;");
    fs.rmSync(checkout.path("dist/gltf.cjs"));
    expect(built(checkout.run(LAUNCH))).toEqual(["dist/host.cjs", "dist/gltf.cjs"]);
    checkout.write("native/addon.cpp", "int Answer() { return 43; }");
    expect(built(checkout.run(LAUNCH))).toEqual(["the addon"]);
  });

  test("stops at broken source each time, rather than play an old build", () => {
    checkout.write("src/node/host/part.ts", "\nexport const part: = 3;");
    for (const result of [checkout.run(LAUNCH), checkout.run(LAUNCH)]) {
      expect(result).toMatchObject({ stdout: "", status: 1, stderr: expect.stringMatching(/part\.ts \(2:\d+\)/) });
    }
    checkout.write("src/node/host/part.ts", "export const part = 3;");
    expect(checkout.run(LAUNCH).status).toBe(7);
  });

  test("`npm start` uses a window if there is a display, and otherwise says where the picture is", () => {
    checkout.write(
      "src/node/cli/index.ts",
      'export const runAndExit = (argv: string[]) => console.log(argv.join(" "));',
    );
    const start = (DISPLAY) => checkout.run(["tasks/start.js"], { DISPLAY, WAYLAND_DISPLAY: "" }).stdout;
    expect(start("never opened")).toBe("run scripts/showcase.ts\n");
    const picture = checkout.path("out/showcase.png");
    expect(start("")).toMatch(new RegExp(`--headless .*--screenshot ${picture}\nSaved the showcase as ${picture}\n$`));
  });

  test("makes warnings errors under GAMEPLAYER_WERROR, even in a finished build", () => {
    checkout.write("native/addon.cpp", "void Answer() { int unused; }");
    expect(checkout.run(["bin/prepare.js", "--native"]).status).toBe(0);
    const strict = checkout.run(["bin/prepare.js", "--native"], { GAMEPLAYER_WERROR: "ON" });
    expect(strict).toMatchObject({ status: 1, stderr: expect.stringContaining("unused-variable") });
  });
});

test("starts at the same moment build once, and a dead process's lock holds up neither", async () => {
  const checkout = makeCheckout();
  fs.mkdirSync(checkout.path("build/locks/js.lock"), { recursive: true });
  fs.utimesSync(checkout.path("build/locks/js.lock"), 1000, 1000);
  const prepare = () => promisify(execFile)(process.execPath, ["bin/prepare.js", "--js"], { cwd: checkout.folder });
  const all = (await Promise.all([prepare(), prepare()])).flatMap(built);
  expect(all.filter((file) => file === "dist/cli.cjs")).toHaveLength(1);
  expect(fs.existsSync(checkout.path("dist/types"))).toBe(false);
});

describe("on a machine that lacks things", () => {
  const INSTALL = "apt-get install -y --no-install-recommends xvfb x11-utils uim-xim";

  /** Prepares one step with nothing on the path but `tools`, which are shell scripts that log their arguments. */
  function prepareWith(step, tools, { uid = 0, files = {} } = {}) {
    const checkout = makeCheckout();
    fs.unlinkSync(checkout.path("node_modules"));
    for (const [name, content] of Object.entries({ log: "", ...files })) checkout.write(name, content);
    for (const [name, body] of Object.entries({
      xdotool: "",
      "sndfile-convert": "",
      env: 'shift; exec "$@"',
      ...tools,
    })) {
      checkout.write(`tools/${name}`, `#!/bin/sh\necho "${name} $*" >> log\necho chatter\n${body}`);
      fs.chmodSync(checkout.path(`tools/${name}`), 0o755);
    }
    const script = `process.getuid = () => ${uid}; import("./bin/setup/index.js").then((m) => m.prepare(["${step}"]));`;
    return { ...checkout.run(["-e", script], { PATH: checkout.path("tools") }), log: checkout.read("log") };
  }

  test("root installs the missing system packages, and says which", () => {
    const { status, stdout, stderr, log } = prepareWith("system-test", { "apt-get": "" });
    expect({ status, stdout }).toEqual({ status: 0, stdout: "" });
    expect(stderr).toContain("installing system packages with apt-get: xvfb x11-utils uim-xim\n");
    expect(log.match(/^apt-get.*/gm)).toEqual(["apt-get update", INSTALL]);
  });

  test("another user goes through sudo", () => {
    const { status, log } = prepareWith("system-test", { "apt-get": "", sudo: "" }, { uid: 1000 });
    expect(status).toBe(0);
    expect(log).toContain(`sudo apt-get update\nsudo env DEBIAN_FRONTEND=noninteractive ${INSTALL}\n`);
  });

  test.each([
    ["there is no sudo", { "apt-get": "" }, 1000],
    ["sudo wants a password and has no terminal", { "apt-get": "", sudo: "exit 1" }, 1000],
    ["there is no apt", {}, 0],
    ["apt fails", { "apt-get": "exit 100" }, 0],
  ])("the set-up prints the command and stops where %s", (_where, tools, uid) => {
    const { status, stderr } = prepareWith("system-test", tools, { uid });
    expect(status).toBe(1);
    expect(stderr).toContain(`  sudo apt-get update && sudo ${INSTALL}\n`);
  });

  test("npm installs from the lockfile, unless the packages match it", () => {
    const lock = { "package-lock.json": '{ "packages": { "": {}, "node_modules/a": { "version": "2.0.0" } } }' };
    const withVersion = (version) => ({ ...lock, "node_modules/a/package.json": JSON.stringify({ version }) });
    const calls = (files) => prepareWith("npm", { npm: "" }, { files }).log;
    expect(calls(lock)).toMatch(/^npm ci /);
    expect(calls(withVersion("1.0.0"))).toMatch(/^npm install /);
    expect(calls(withVersion("2.0.0"))).toBe("");
  });
});

test("the types declare each export of the globals, with its comment and without what is internal", () => {
  const checkout = makeCheckout();
  checkout.write("src/script/api/globals.ts", 'export { Box } from "./box.js";\n/** A box. */\nexport const box = 1;');
  checkout.write(
    "src/script/api/box.ts",
    "/** Holds. */\nexport class Box<T = 1> { shown?: T;\n/** @internal */\nhid = 1; }",
  );
  expect(checkout.run(["bin/prepare.js", "--types"]).status).toBe(0);
  const globals = checkout.read("dist/types/globals.d.ts");
  expect(globals).toContain(
    "/** Holds. */\nvar Box: typeof engine.Box;\n/** Holds. */\ntype Box<T = 1> = engine.Box<T>;",
  );
  expect(globals).toContain("/** A box. */\nvar box: typeof engine.box;");
  expect(checkout.read("dist/types/script/api/box.d.ts")).toContain("shown");
  expect(checkout.read("dist/types/script/api/box.d.ts")).not.toContain("hid");
});
