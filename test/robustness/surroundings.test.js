// test/host/cli.test.js covers a missing display or driver and unwritable screenshots, and
// test/tooling/bundler.test.js the encodings of scripts.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { PNG } from "pngjs";
import { LAUNCHER, makeFolder, runCli } from "../support/cli.js";

const RUN = ["run", "game.js", "--headless", "--size", "64x64", "--msaa", "0", "--frames", "1"];

describe("a full disk", () => {
  /** Runs `gameplayer` where a write fails once its file has 512 bytes. */
  function runCramped(args, cwd) {
    const command = ["-c", 'ulimit -f 1 && exec "$@"', "sh", process.execPath, LAUNCHER, ...args];
    const env = { ...process.env, XDG_DATA_HOME: cwd, MESA_SHADER_CACHE_DISABLE: "true" };
    return spawnSync("sh", command, { cwd, env, encoding: "utf8", timeout: 90_000 });
  }

  const contents = (folder) =>
    Object.fromEntries(
      fs
        .readdirSync(folder, { recursive: true })
        .filter((name) => fs.statSync(path.join(folder, name)).isFile())
        .map((name) => [name, fs.readFileSync(path.join(folder, name), "utf8")]),
    );

  test("fails every kind of save with the cause, and leaves the old files and no others", async () => {
    const game = `
      if (gamePlayer.args.length === 0) {
        gamePlayer.storage.set("best", 1);
      } else {
        gamePlayer.storage.set("best", "x".repeat(9000));
        const noise = new Image(64, 64);
        noise.data.set(noise.data.map(() => Math.random() * 256));
        const attempt = (save) => { try { save(); } catch (error) { print(error.message); } };
        attempt(() => fileSaver.saveTextFile("a.txt", "x".repeat(9000)));
        attempt(() => fileSaver.saveBinaryFile("a.bin", new ArrayBuffer(9000)));
        attempt(() => imageSaver.saveFile(noise, "a.png"));
        const renderer = new GLRenderer();
        setCallback("render", () => renderer.renderTexture(noise, 0, 0, 64, 64));
      }`;
    const cwd = makeFolder({ "game.js": game, "a.txt": "old", "a.bin": "old", "a.png": "old", "shot.png": "old" });
    await runCli(RUN, { cwd, env: { XDG_DATA_HOME: cwd } });
    const before = contents(cwd);
    expect(Object.values(before)).toContainEqual(expect.stringContaining('"best":1'));

    const { status, stdout, stderr } = runCramped([...RUN, "--screenshot", "shot.png", "--", "big"], cwd);
    expect(stdout).toBe(["a.txt", "a.bin", "a.png"].map((name) => `Cannot save ${name}: file too large\n`).join(""));
    expect(stderr).toMatch(/nothing can be saved in .*file too large/);
    expect(stderr).toMatch(/cannot write the screenshot .*shot\.png: file too large/);
    expect(status).toBe(1);
    expect(contents(cwd)).toEqual(before);
  });

  test("leaves the last bundle as it was", () => {
    const cwd = makeFolder({ "game.js": `print("${"x".repeat(9000)}");`, "out.js": "old", "out.js.map": "old" });
    const before = contents(cwd);
    const { status, stderr } = runCramped(["build", "game.js", "-o", "out.js"], cwd);
    expect(stderr).toMatch(/out\.js: cannot write the bundle: .*file too large/);
    expect(status).toBe(1);
    expect(contents(cwd)).toEqual(before);
  });
});

test("a game plays in a folder with spaces and accents, in a locale with a decimal comma", async () => {
  const home = "mes jeux/été 100% #1";
  const root = makeFolder({
    "comma.def": 'LC_NUMERIC\ndecimal_point ","\nthousands_sep "."\ngrouping 3\nEND LC_NUMERIC\n',
    [`${home}/données/gris foncé.ts`]: "export const grey: number = 0.5;",
    [`${home}/jeu é.ts`]: `\ufeffimport { grey } from "./données/gris foncé.js";\r
      fileSaver.saveTextFile("données/reçu 1.txt", String(grey));\r
      print(fileLoader.loadTextFile("données/reçu 1.txt"), 1234.5, new Error().stack.split("\\n")[1]);\r
      const scene = new Scene(), renderer = new GLRenderer(), camera = new PerspectiveCamera();\r
      scene.background = new ColorBackground().setColor(grey, 0.25, 0.125);\r
      setCallback("render", () => renderer.render(scene, camera));`,
  });
  // It complains of the categories that are left out, and writes them all the same.
  spawnSync("localedef", ["-c", "-f", "ISO-8859-1", "-i", "./comma.def", "./de_DE"], { cwd: root });
  const env = { LOCPATH: root, LC_ALL: "de_DE", GAMEPLAYER_CACHE_DIR: path.join(root, "mémoire cache") };
  expect(spawnSync("locale", ["decimal_point"], { env: { ...process.env, ...env } }).stdout.toString()).toBe(",\n");

  const args = [
    "run",
    `${home}/jeu é.ts`,
    ...RUN.slice(2),
    "--fixed-step",
    "16.5",
    "--screenshot",
    `${home}/vue é.png`,
  ];
  const { status, stdout, stderr } = await runCli(args, { cwd: root, env });
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(/^0\.5 1234\.5 .*été 100% #1\/jeu é\.ts:\d/);
  const { data } = PNG.sync.read(fs.readFileSync(path.join(root, home, "vue é.png")));
  [0.5, 0.25, 0.125].forEach((linear, channel) => {
    expect(Math.abs(data[channel] - 255 * (1.055 * linear ** (1 / 2.4) - 0.055))).toBeLessThan(1);
  });
});
