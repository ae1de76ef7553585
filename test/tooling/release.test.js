import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { makeCheckout } from "./checkout.js";
import { makeProject, node, repository } from "./project.js";

const HERE = `${process.platform}-${process.arch}`;

/** A release as npm installs it, with the checkout's own addon standing in for a prebuilt one. */
function installRelease(target = HERE) {
  const project = makeProject({ "game.js": 'setCallback("init", () => print("played"));' });
  const inPackage = (name) => project.path(`node_modules/gameplayer/${name}`);
  for (const name of ["bin", "dist", "package.json"]) {
    fs.cpSync(path.join(repository, name), inPackage(name), { recursive: true });
  }
  fs.symlinkSync(path.join(repository, "node_modules"), inPackage("node_modules"));
  const addon = inPackage(`prebuilt/${target}/gameplayer.node`);
  fs.cpSync(path.join(repository, "build/Release/gameplayer.node"), addon);

  /** `pretence` is code that runs first in each process. No tool is on the path. */
  function gameplayer(args, pretence = "") {
    project.write("pretence.cjs", pretence);
    const env = { PATH: "", DISPLAY: "", WAYLAND_DISPLAY: "", GAMEPLAYER_ADDON: "" };
    env.GAMEPLAYER_CACHE_DIR = project.path("cache");
    env.NODE_OPTIONS = `--require ${project.path("pretence.cjs")}`;
    return node([inPackage("bin/gameplayer.js"), ...args], { cwd: project.folder, env });
  }
  return { project, addon, gameplayer };
}

const PLAY = ["run", "game.js", "--headless", "--size", "16x16", "--frames", "1"];
const pretend = (platform, arch) =>
  `Object.defineProperties(process, { platform: { value: "${platform}" }, arch: { value: "${arch}" } });`;

test("a release plays with no tool, builds nothing, and its `doctor` asks for none", () => {
  const { project, addon, gameplayer } = installRelease();
  expect(gameplayer(PLAY)).toMatchObject({ status: 0, stdout: "played\n", stderr: "" });
  expect(fs.existsSync(project.path("cache/addons"))).toBe(false);
  const { status, stdout } = gameplayer(["doctor"]);
  expect(stdout).toContain(addon);
  expect(stdout).not.toMatch(/g\+\+|cmake/);
  expect(status).toBe(0);
});

test.each([
  ['"2.31"', "needs glibc 2.35 or later, as in Ubuntu 22.04 and Debian 12, and this system has glibc 2.31"],
  ["undefined", "this system has another C library"],
  ['"2.100"', "install GamePlayer again"],
])("where the prebuilt addon does not load and glibc is %s, a game and `doctor` say why", (glibc, message) => {
  const { addon, gameplayer } = installRelease();
  fs.writeFileSync(addon, "damaged");
  const pretence = `process.report.getReport = () => ({ header: { glibcVersionRuntime: ${glibc} } });`;
  expect(gameplayer(PLAY, pretence)).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
  expect(gameplayer(["doctor"], pretence)).toMatchObject({ status: 1, stdout: expect.stringContaining(message) });
});

test.each([
  ["freebsd", "x64", "freebsd is not supported"],
  ["win32", "arm64", "Install Node for x64"],
  ["win32", "x64", "nothing is built from source on Windows"],
])("on %s %s with no addon, a game and `doctor` say so", (platform, arch, message) => {
  const { gameplayer } = installRelease();
  const game = gameplayer(PLAY, pretend(platform, arch));
  expect(game).toMatchObject({ status: 1, stderr: expect.stringMatching(`^gameplayer: .*${message}.*\n$`) });
  expect(gameplayer(["doctor"], pretend(platform, arch)).stdout).toMatch(
    new RegExp(`^missing +system .*${message}`, "m"),
  );
});

test("on macOS the first run names the Homebrew packages", () => {
  const { status, stderr } = installRelease().gameplayer(PLAY, pretend("darwin", "arm64"));
  expect(stderr).toMatch(/\n {2}brew install cmake ninja pkgconf glfw .* embree openal-soft libsndfile\n/);
  expect(status).toBe(1);
});

test("a Node that cannot make a script's context is refused, whatever its number", () => {
  const { project, gameplayer } = installRelease();
  const refusal = "needs Node 20.18, or 22.8 or later, and this is Node";
  for (const pretence of ['require("vm").constants = {};', "delete process.getBuiltinModule;"]) {
    const { status, stderr } = gameplayer(["--version"], pretence);
    expect({ status, stderr }).toEqual({ status: 1, stderr: `gameplayer: ${refusal} ${process.versions.node}\n` });
    expect(node(["-e", `${pretence} require("gameplayer/host")`], { cwd: project.folder }).stderr).toContain(refusal);
  }
});

test("Ubuntu 22.04 is not asked for the libspng that it lacks", () => {
  const script = (codename) => `const fs = require("fs"), read = fs.readFileSync;
    fs.readFileSync = (file, ...rest) => file === "/etc/os-release" ? "UBUNTU_CODENAME=${codename}\\n" : read(file, ...rest);
    import("./bin/setup/system-packages.js").then((m) => console.log(m.packagesFor("run").map((p) => p.name).join()));`;
  const packagesOn = (codename) => node(["-e", script(codename)], { cwd: repository }).stdout.match(/zlib1g|spng/g);
  expect([packagesOn("jammy"), packagesOn("noble")]).toEqual([["zlib1g"], ["spng"]]);
});

test("a source whose hash is not the pinned one is refused", () => {
  const checkout = makeCheckout();
  const fakeApt = `#!/bin/sh
    case "$*" in *indextargets*) echo mirror ;; *" source "*) echo other > libspng_0.7.4.orig.tar.gz ;; esac`;
  checkout.write("tools/apt-get", fakeApt);
  fs.chmodSync(checkout.path("tools/apt-get"), 0o755);
  const script = 'import("./bin/setup/pinned-sources.js").then((m) => m.fetchSources(["libspng"]))';
  const { status, stderr } = checkout.run(["-e", script], { PATH: checkout.path("tools") });
  expect(stderr).toContain("libspng_0.7.4.orig.tar.gz, or its copy has another hash");
  expect(status).toBe(1);
});

const hasNewGlibc = Number(process.report.getReport().header.glibcVersionRuntime?.split(".")[1]) >= 36;

test.each([
  ["puts", 'int puts(const char*); void f() { puts(""); }', [], /^$/],
  [
    "a new glibc",
    "int arc4random(), rand(); int f() { return arc4random() + rand(); }",
    [],
    hasNewGlibc ? /needs GLIBC_2\.36\./ : /^$/,
  ],
  [
    "libstdc++",
    "void* _Znwm(long); void* f() { return _Znwm(1); }",
    ["-lstdc++"],
    /needs libstdc\+\+\.so\.6, .*GLIBCXX_3\.4/,
  ],
])("the check of a release's binaries judges one that needs %s", (_, source, flags, verdict) => {
  const project = makeProject({ "a.c": source });
  execFileSync("cc", ["-shared", "-fPIC", "a.c", "-o", "a.so", ...flags], { cwd: project.folder });
  const script = `import("./tasks/release/portability.js")
    .then((m) => m.checkPortability({ system: "linux", tools: "" }, process.argv[1]))
    .catch((error) => console.log(error.message))`;
  const { stdout, status } = node(["-e", script, project.path("a.so")], { cwd: repository });
  expect({ stdout, status }).toEqual({ stdout: expect.stringMatching(verdict), status: 0 });
});
