import fs from "node:fs";
import path from "node:path";
import { makeFolder, runCli, startCli } from "../support/cli.js";

const DISPOSE = `setCallback("dispose", () => print("dispose"));`;
const HEADLESS = ["--headless", "--size", "32x16"];

function start(source, args = [], env = {}) {
  return startCli(["run", "game.js", ...HEADLESS, ...args], { cwd: makeFolder({ "game.js": source }), env });
}

describe("usage", () => {
  test.each([
    [[], "a command is missing"],
    [["fly"], 'unknown command "fly"'],
    [["run"], "<script> is missing"],
    [["run", "a.js", "b.js"], '"b.js" is one argument too many'],
    [["run", "a.js", "--loud"], "unknown option --loud"],
    [["run", "a.js", "--headless=yes"], "--headless takes no value"],
    [["run", "a.js", "--frames", "--headless"], "--frames needs a value"],
    [["run", "a.js", "--frames", "-1"], '--frames must be a whole number, 1 or more, not "-1"'],
    [["run", "a.js", "--size", "640"], "--size must be WIDTHxHEIGHT"],
    [["run", "a.js", "--fixed-step", "0"], "--fixed-step must be a number above 0"],
    [["run", "a.js", "--msaa="], "--msaa must be a whole number"],
    [["build", "a.ts"], "-o <bundle.js> is missing"],
    [["build", "a.js", "-o", "./a.js"], "would overwrite its entry"],
  ])("%j exits with 2", async (args, message) => {
    expect(await runCli(args)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
  });

  test("help goes to standard output, and the manual has every flag that it lists", async () => {
    const manual = fs.readFileSync(new URL("../../docs/command-line.md", import.meta.url), "utf8");
    expect(await runCli(["--help"])).toMatchObject({ status: 0, stdout: expect.stringMatching(/run <.*\n.*build </) });
    const { status, stdout } = await runCli(["run", "--help"]);
    expect(status).toBe(0);
    const flags = stdout.match(/--[a-z-]+/g);
    expect(flags).toContain("--fixed-step");
    for (const flag of flags) expect(manual).toContain(`\`${flag}`);
  });
});

describe("run", () => {
  test("the flags reach the script, and the screenshot is of the last frame", async () => {
    const cwd = makeFolder({
      "assets/word.txt": "rooted",
      "game.js": `${DISPOSE}
        print(gamePlayer.title, JSON.stringify(gamePlayer.args), fileLoader.loadTextFile("word.txt"));
        const renderer = new GLRenderer(), scene = new Scene(), camera = new PerspectiveCamera();
        scene.background = new ColorBackground();
        setCallback("render", (width, height) => {
          print(width, height, now());
          scene.background.setColor(0, now() === 20 ? 1 : 0, 0);
          renderer.render(scene, camera);
        });`,
      "read.js": `const { width, height, data } = imageLoader.loadFile("out.png"); print(width, height, ...data.slice(0, 4));`,
    });
    const flags = "--frames 3 --fixed-step=10 --msaa 0 --fps 500 --root assets --title T --screenshot out.png";
    const result = await runCli(["run", "game.js", ...HEADLESS, ...flags.split(" "), "--", "a", "--help"], { cwd });
    const stdout = 'T ["a","--help"] rooted\n32 16 0\n32 16 10\n32 16 20\ndispose\n';
    expect(result).toMatchObject({ status: 0, stdout });
    expect((await runCli(["run", "read.js", ...HEADLESS, "--frames", "1"], { cwd })).stdout).toBe(
      "32 16 0 255 0 255\n",
    );
  });

  test("the status of gamePlayer.quit is the process's, whatever timers are left", async () => {
    const source = `${DISPOSE} setInterval(() => {}, 5); setTimeout(() => gamePlayer.quit(5), 1);`;
    expect(await start(source).exited).toMatchObject({ status: 5, stdout: "dispose\n" });
  });

  test.each([
    ["SIGINT", `setCallback("init", () => print("ready"));`],
    ["SIGTERM", `setCallback("init", () => print("ready"));`],
    ["SIGINT", `setCallback("init", () => new Promise((go) => { print("ready"); setTimeout(go, 1e9); }));`],
  ])("%s runs dispose: %s", async (signal, source) => {
    const cli = start(DISPOSE + source);
    await cli.waitForLine("ready");
    cli.child.kill(signal);
    expect(await cli.exited).toMatchObject({ status: 0, stdout: "ready\ndispose\n" });
  });

  test.each([
    [`setCallback("render", () => missing());`, /ReferenceError: missing is not defined\n.*game\.js:2:/],
    [`Promise.reject(new Error("no"));`, /Error: no\n.*game\.js:2:/],
    [`new Blob(["{"]).text().then(JSON.parse);`, /SyntaxError: .*JSON/],
    [`setCallback("init", () => new Promise(() => {}));`, /init waits for a promise that nothing is left to settle/],
    [`(function deeper() { deeper(); })();`, /RangeError: Maximum call stack size exceeded\n.*game\.js:2:/],
  ])("%s exits with 1 after dispose", async (source, message) => {
    const result = await start(`${DISPOSE}\n${source}`).exited;
    expect(result).toMatchObject({ status: 1, stdout: "dispose\n", stderr: expect.stringMatching(message) });
  });

  test.each(["", "async"])("an error in a dispose that is %j exits with 1", async (kind) => {
    const { exited } = start(`setCallback("dispose", ${kind} () => { throw new Error("late"); });`, ["--frames", "1"]);
    expect(await exited).toMatchObject({ status: 1, stderr: expect.stringContaining("Error: late") });
  });

  test("all output arrives before the exit", async () => {
    const source = `setCallback("dispose", () => { for (let i = 0; i < 2000; i++) print("x".repeat(999)); });`;
    const { status, stdout } = await start(source, ["--frames", "1"]).exited;
    expect([status, stdout.length]).toEqual([0, 2_000_000]);
  });

  test("an endless headless game ends in good order when its reader goes", async () => {
    const cli = start(
      `setCallback("render", () => print("frame")); setCallback("dispose", () => console.warn("bye"));`,
    );
    await cli.waitForLine("frame");
    cli.child.stdout.destroy();
    expect(await cli.exited).toMatchObject({ status: 0, stderr: expect.stringMatching(/^bye$/m) });
  });
});

describe("surroundings that fail", () => {
  test.each([
    [["absent.js"], {}, "cannot run absent.js: no such file"],
    [["game.js", "--root", "absent"], {}, "the root absent is not a folder"],
    [["game.js", "--screenshot", "absent/a.png"], {}, "cannot write the screenshot absent/a.png: no such file"],
    [["game.js", "--screenshot", "."], {}, "it is a folder"],
    [["game.js"], {}, /cannot open a window .*--headless/],
    [["game.js", "--headless"], { __EGL_VENDOR_LIBRARY_FILENAMES: "absent.json" }, /finds no driver.*apt install/],
    [["game.js", "--headless"], { GAMEPLAYER_ADDON: "absent.node" }, /absent\.node is missing/],
  ])("%j with %j says why, and exits with 1", async (args, env, message) => {
    const { status, stdout, stderr } = await runCli(["run", ...args], {
      cwd: makeFolder({ "game.js": "print(1)" }),
      env,
    });
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^ +at /m);
    expect([status, stdout]).toEqual([1, ""]);
  });

  test.each([[["libEGL.so.1"]], [["libGL.so.1", "libOpenGL.so.0"]]])("%j not loading is no abort", async (names) => {
    const broken = makeFolder(Object.fromEntries(names.map((name) => [name, "not a library"])));
    const { status, stderr } = await start("", [], { LD_LIBRARY_PATH: broken }).exited;
    expect(stderr).toMatch(new RegExp(`${names[0]}.*apt install`));
    expect(status).toBe(1);
  });
});

describe("build", () => {
  test("writes a bundle whose errors name the TypeScript line", async () => {
    const cwd = makeFolder({ "main.ts": `type Word = string;\nconst word: Word = "built";\nthrow new Error(word);\n` });
    expect(await runCli(["build", "main.ts", "-o", "bundle.js"], { cwd })).toMatchObject({ status: 0 });
    const { status, stderr } = await runCli(["run", "bundle.js", ...HEADLESS], { cwd });
    expect(stderr).toContain(`Error: built\n    at ${path.join(cwd, "main.ts")}:3:7`);
    expect(status).toBe(1);
  });

  test("refuses a type error with 1", async () => {
    const cwd = makeFolder({ "main.ts": `\nexport const count: number = "three";\n` });
    const result = await runCli(["build", "main.ts", "-o", "bundle.js"], { cwd });
    expect(result).toMatchObject({ status: 1, stderr: expect.stringMatching(/main\.ts.2/) });
    expect(fs.readdirSync(cwd)).not.toContain("bundle.js");
  });
});
