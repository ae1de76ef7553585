import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { makeFolder } from "../support/cli.js";
import { loadSource } from "../support/source.js";

const { unusedParts } = loadSource("node/pack/used-parts.ts");
const { blobFor } = loadSource("node/pack/sea.ts");
const { checkNamesForWindows } = loadSource("node/pack/files.ts");
const { packageFetcher } = loadSource("node/pack/fetch-package.ts");

const PARTS = ["gui", "rays", "sound", "decoders"];

test.each([
  ["new UIViewDispatcher(); globalThis[Symbol.for(key)]", []],
  ["new UI3DViewer()", ["gui"]],
  ["new Label('a'); gamePlayer.createFontFromFile", ["gui"]],
  ["grid.bake(scene); engine().gltfLoader", ["rays", "decoders"]],
  ["const { MMAudio: Music } = globalThis", ["sound"]],
  ["new globalThis[name]()", PARTS],
  ["eval(mod)", PARTS],
  ["new Function(mod)()", PARTS],
])("%s keeps %j", (code, kept) => {
  expect(PARTS.filter((part) => !unusedParts(code).includes(part))).toEqual(kept);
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

test("a package comes through the project's npm settings, is checked, and is fetched once", () => {
  const project = makeFolder({ "package.json": "{}", "package/package.json": '{"name":"a","version":"1.0.0"}' });
  fs.writeFileSync(path.join(project, ".npmrc"), "offline=true\n");
  execFileSync("tar", ["-czf", "a.tgz", "package"], { cwd: project });
  const tarball = path.join(project, "a.tgz");
  const integrity = `sha512-${createHash("sha512").update(fs.readFileSync(tarball)).digest("base64")}`;
  const fetch = (wanted) => packageFetcher(project, () => {})({ spec: "./a.tgz", advice: "bring it", ...wanted });
  const { env } = process.getBuiltinModule("node:process");
  const cache = env.GAMEPLAYER_CACHE_DIR;
  env.GAMEPLAYER_CACHE_DIR = path.join(project, "cache");
  try {
    expect(() => fetch({ spec: "three@0.0.0-none" })).toThrow(/cannot fetch three@0.0.0-none .* or bring it/);
    expect(() => fetch({ integrity: "sha512-other" })).toThrow(/is not the one that GamePlayer expects/);
    const folder = fetch({ integrity });
    expect(fs.readdirSync(path.join(project, "cache/runtimes", path.basename(folder)))).toEqual(["package.json"]);
    fs.rmSync(tarball);
    expect(fetch({ integrity })).toBe(folder);
  } finally {
    env.GAMEPLAYER_CACHE_DIR = cache ?? "";
  }
});
