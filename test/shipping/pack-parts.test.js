import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { makeFolder } from "../support/cli.js";
import { loadSource } from "../support/source.js";

const { unusedParts } = loadSource("node/pack/used-parts.ts");
const { blobFor } = loadSource("node/pack/sea.ts");
const { checkNamesForWindows } = loadSource("node/pack/files.ts");
const { PackageFetcher } = loadSource("node/pack/fetch-package.ts");

const PARTS = ["gui", "rays", "sound", "decoders", "video"];

test.each([
  ["new UIViewDispatcher(); globalThis[Symbol.for(key)]", []],
  ["new UI3DViewer()", ["gui"]],
  ["new Label('a'); gamePlayer.createFontFromFile", ["gui"]],
  ["grid.bake(scene); engine().gltfLoader", ["rays", "decoders"]],
  ["model.bakeLightmap(scene)", ["rays"]],
  ["renderer.updateProbes(scene, grid)", ["rays"]],
  ["new LODProbeGrid().initialize(renderer, scene)", ["rays"]],
  ["model.isBakable && model.loadLightmap(path)", []],
  ["const { MMAudio: Music } = globalThis", ["sound"]],
  ["new MMVideo(path)", ["sound", "video"]],
  ["new MMLazyVideo(path)", ["video"]],
  ["new globalThis[name]()", PARTS],
  ["eval(mod)", PARTS],
  ["new Function(mod)()", PARTS],
])("%s keeps %j", (code, kept) => {
  expect(PARTS.filter((part) => !unusedParts(code).includes(part))).toEqual(kept);
});

test.each([
  ['canvas.getContext("webgl2")', true],
  ["getContext('experimental-webgl')", true],
  ["getContext(`webgl${version}`)", true],
  ['getContext("2d"); WebGLCoordinateSystem; "webglcontextlost"', false],
  ["eval(mod)", false],
])("whether %s keeps WebGL is %j", (code, isKept) => {
  expect(unusedParts(code).includes("webgl")).toBe(!isKept);
});

test("the blob is the one that this Node would make", () => {
  const config = { main: "é.js", output: "blob", disableExperimentalSEAWarning: true, execArgvExtension: "none" };
  const cwd = makeFolder({ "é.js": "print('é')", "config.json": JSON.stringify(config) });
  execFileSync(process.execPath, ["--experimental-sea-config", "config.json"], { cwd, stdio: "pipe" });
  const ours = blobFor(fs.readFileSync(process.execPath), "é.js", "print('é')");
  expect(ours.toString("hex")).toBe(fs.readFileSync(path.join(cwd, "blob"), "hex"));
});

test.each([
  [["a/aux.png"], /cannot pack a\/aux.png: Windows keeps the name AUX/],
  [["A.png", "a.png"], /cannot pack a.png: Windows takes it for A.png/],
])("a pack for Windows refuses %j", (names, message) => {
  expect(() => checkNamesForWindows(makeFolder(Object.fromEntries(names.map((name) => [name, ""]))))).toThrow(message);
});

describe("fetching", () => {
  const { env } = process.getBuiltinModule("node:process");
  const before = { GAMEPLAYER_CACHE_DIR: env.GAMEPLAYER_CACHE_DIR ?? "", PATH: env.PATH };
  const hashOf = (kind, bytes, encoding) => createHash(kind).update(bytes).digest(encoding);
  let project, runtimes, fetcher, said;

  beforeEach(() => {
    const manifest = '{"name":"a","version":"1.0.0"}';
    project = makeFolder({ "package.json": "{}", "package/package.json": manifest, ".npmrc": "offline=true\n" });
    execFileSync("tar", ["-czf", "a.tgz", "package"], { cwd: project });
    env.GAMEPLAYER_CACHE_DIR = path.join(project, "cache");
    runtimes = path.join(project, "cache/runtimes");
    said = [];
    fetcher = new PackageFetcher(project, (text) => said.push(text));
  });
  afterEach(() => Object.assign(env, before));

  const fetch = (wanted) => fetcher.fromNpm({ spec: "./a.tgz", advice: "bring it", ...wanted });

  test("a package comes through the project's npm settings, is checked, and is fetched once", () => {
    const tarball = path.join(project, "a.tgz");
    const integrity = `sha512-${hashOf("sha512", fs.readFileSync(tarball), "base64")}`;
    expect(() => fetch({ spec: "three@0.0.0-none" })).toThrow(/cannot fetch three@0.0.0-none .* or bring it/);
    expect(() => fetch({ integrity: "sha512-other" })).toThrow(/is not the one that GamePlayer expects/);
    const folder = fetch({ integrity });
    expect(fs.readdirSync(path.join(runtimes, path.basename(folder)))).toEqual(["package.json"]);
    fs.rmSync(tarball);
    expect(fetch({ integrity })).toBe(folder);
  });

  test("a new package displaces those that have gone unused for a month", () => {
    for (const name of ["b.tgz", "c.tgz"]) fs.copyFileSync(path.join(project, "a.tgz"), path.join(project, name));
    const [used, unused] = [fetch(), fetch({ spec: "./b.tgz" })];
    const longAgo = Date.now() / 1000 - 31 * 86400;
    for (const folder of [used, unused]) fs.utimesSync(folder, longAgo, longAgo);
    fetch();
    const newest = fetch({ spec: "./c.tgz" });
    expect(fs.readdirSync(runtimes)).toEqual([used, newest].map((folder) => path.basename(folder)));
  });

  test("a program comes from conda-forge with its licence, if micromamba is there and gives the right one", () => {
    const program = { spec: "a=1", platform: "win-64", file: "a.exe", sha256: hashOf("sha256", "A", "hex") };
    const tools = makeFolder({
      "info/licenses/LICENSE": "free",
      micromamba: `#!${process.execPath}
        const [fs, args] = [require("node:fs"), process.argv.slice(2)];
        if (args[0] !== "create") process.exit(0);
        if (args.at(-1) !== "a=1") throw "nothing provides it";
        const prefix = args[args.indexOf("--prefix") + 1];
        fs.mkdirSync(prefix + "/conda-meta", { recursive: true });
        fs.writeFileSync(prefix + "/conda-meta/a.json", JSON.stringify({ extracted_package_dir: __dirname }));
        fs.writeFileSync(prefix + "/a.exe", "A");`,
    });
    env.PATH = tools;
    expect([fetcher.fromCondaForge(program), said]).toEqual([undefined, []]);

    fs.chmodSync(path.join(tools, "micromamba"), 0o755);
    expect(fetcher.fromCondaForge({ ...program, spec: "b=1" })).toBeUndefined();
    expect(said.at(-1)).toMatch(/without conda-forge: micromamba cannot install b=1/);
    expect(fetcher.fromCondaForge({ ...program, sha256: "other" })).toBeUndefined();
    expect(said.at(-1)).toMatch(/a.exe is not the one that GamePlayer expects/);
    expect(fs.readdirSync(runtimes)).toEqual([]);
    expect(fs.readdirSync(fetcher.fromCondaForge(program))).toEqual(["LICENSE", "a.exe"]);
  });
});
