// Installs the release in a system with no compiler, and plays. Run it after `npm run release`, as root.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { PNG } from "pngjs";
import { makeBareRoot } from "../../tasks/release/bare-root.js";
import { startXvfb } from "../support/xvfb.js";

const repository = fileURLToPath(new URL("../..", import.meta.url));
const { version } = JSON.parse(fs.readFileSync(path.join(repository, "package.json"), "utf8"));
const GAMEPLAYER = ["npx", "--no", "gameplayer"];
const HEADLESS = ["--headless", "--frames", "2"];

let system;
const inside = (file) => path.join(system.folder, file);

function succeed(cwd, command) {
  const { status, stdout, stderr } = system.run(cwd, command);
  if (status !== 0) throw new Error(`${command.join(" ")} failed:\n${stdout}${stderr}`);
  return { stdout, stderr };
}

function expectTheGame(file) {
  const { data } = PNG.sync.read(fs.readFileSync(inside(file)));
  const pixels = Array.from({ length: data.length / 4 }, (_, index) => data.subarray(index * 4, index * 4 + 3));
  // The fox is orange, and the ground is green.
  expect(pixels.filter(([r, g, b]) => r > g + 40 && g > b).length).toBeGreaterThan(pixels.length / 400);
  expect(pixels.filter(([r, g, b]) => g > r + 20 && g > b + 20).length).toBeGreaterThan(pixels.length / 20);
}

beforeAll(async () => {
  system = await makeBareRoot(process.env.DEBIAN_SUITE || "bookworm");
  fs.cpSync(path.join(repository, `out/gameplayer-${version}.tgz`), inside("work/gameplayer.tgz"));
  fs.writeFileSync(inside("work/package.json"), "{}");
  // Only the npm outside knows how to reach a registry. With no scripts, it does nothing but unpack.
  const options = ["--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund"];
  execFileSync("npm", ["install", ...options, "./gameplayer.tgz"], { cwd: inside("work") });
}, 1_800_000);

afterAll(() => system?.remove());

test("the game that `init` writes is drawn within 10 s of the install, and nothing is built", () => {
  const start = performance.now();
  succeed("/work", [...GAMEPLAYER, "init", "game"]);
  const { stderr } = succeed("/work/game", ["npm", "start", "--", ...HEADLESS, "--screenshot", "/work/first.png"]);
  const seconds = (performance.now() - start) / 1000;
  process.stdout.write(`The first picture took ${seconds.toFixed(1)} s.\n`);
  fs.cpSync(inside("work/first.png"), path.join(repository, "out/bare-system.png"));

  expectTheGame("work/first.png");
  expect(stderr).toBe("");
  expect(fs.readdirSync(inside("root/.cache/gameplayer")).filter((name) => /addons|packages/.test(name))).toEqual([]);
  expect(seconds).toBeLessThan(10);
});

test("it plays in a window", async () => {
  const screen = await startXvfb();
  try {
    const play = ["npm", "start", "--", "--frames", "2", "--screenshot", "/work/window.png"];
    succeed("/work/game", [`DISPLAY=${screen.env.DISPLAY}`, ...play]);
    expectTheGame("work/window.png");
  } finally {
    await screen.stop();
  }
});

test("the system has no compiler, and none of the libraries that the release brings", () => {
  const programs = fs.readdirSync(inside("usr/bin"));
  expect(programs.filter((name) => /^(cc|c\+\+|gcc|g\+\+|clang|cmake|make|ld)$/.test(name))).toEqual([]);
  const libraries = fs.readdirSync(inside("usr/lib/x86_64-linux-gnu"));
  expect(libraries.filter((name) => /glfw|epoxy|spng|jpeg|webp|embree|openal|sndfile/.test(name))).toEqual([]);
});

test("rays hit and sounds play, and their libraries load only then", () => {
  fs.cpSync(path.join(repository, "assets/sounds/gem.wav"), inside("work/gem.wav"));
  fs.writeFileSync(inside("work/empty.js"), "");
  fs.writeFileSync(
    inside("work/play.mjs"),
    `import fs from "node:fs";
    import { GamePlayer } from "gameplayer/host";
    const loaded = () => [...new Set(fs.readFileSync("/proc/self/maps", "utf8").match(/(?<=prebuilt.*)lib[a-z]+/g))].sort();
    const player = new GamePlayer({ headless: true, audio: "capture", width: 64, height: 64 });
    await player.load("empty.js");
    const atStart = loaded();
    const { BoundingVolumeHierarchy, SimpleModel, Sound } = player.globals;
    const ray = { origin: { x: 0, y: 0, z: 5 }, direction: { x: 0, y: 0, z: -1 } };
    const { distance } = new BoundingVolumeHierarchy([new SimpleModel().createSphere(1, 128, 64)]).intersect(ray);
    new Sound("gem.wav").play();
    const peak = Math.max(...player.readAudio(0.1).left);
    console.log(JSON.stringify({ atStart, atEnd: loaded(), distance, isHeard: peak > 0.05 }));
    player.close();`,
  );
  expect(JSON.parse(succeed("/work", ["node", "play.mjs"]).stdout)).toEqual({
    atStart: [],
    atEnd: ["libembree", "libopenal", "libsndfile"],
    distance: expect.closeTo(4, 2),
    isHeard: true,
  });
});

test("the types are there: the game builds, and a wrong one does not", () => {
  succeed("/work/game", ["npm", "run", "build"]);
  fs.writeFileSync(inside("work/wrong.ts"), "new Scene().nothing();");
  const { status, stderr } = system.run("/work", [...GAMEPLAYER, "build", "wrong.ts", "-o", "wrong.js"]);
  expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringContaining("'nothing' does not exist") });
});

test("WebGL draws, with nothing fetched", () => {
  fs.writeFileSync(
    inside("work/webgl.js"),
    `const gl = new OffscreenCanvas(1, 1).getContext("webgl2");
    gl.clearColor(0, 1, 0, 1);
    gl.clear(gl.COLOR_BUFFER_BIT);
    print(gl.canvas.getImage().data.join());`,
  );
  expect(succeed("/work", [...GAMEPLAYER, "run", "webgl.js", ...HEADLESS])).toEqual({
    stdout: "0,255,0,255\n",
    stderr: "",
  });
});

test("`doctor` asks for no compiler", () => {
  const { stdout } = succeed("/work", [...GAMEPLAYER, "doctor"]);
  expect(stdout).toMatch(/^ok +addon +.*prebuilt[^]*^ok +GL driver +llvmpipe[^]*^ok +WebGL +ANGLE/m);
  expect(stdout).not.toMatch(/g\+\+|-dev/);
});

test.each([
  ["Mesa", /^lib(EGL_mesa|GLX_mesa)/],
  ["OpenGL at all", /^lib(EGL|GL|OpenGL)/],
])("without %s, a game and `doctor` say what to install", (_, files) => {
  const libraries = inside("usr/lib/x86_64-linux-gnu");
  for (const name of fs.readdirSync(libraries).filter((name) => files.test(name))) fs.rmSync(`${libraries}/${name}`);
  const game = system.run("/work/game", [...GAMEPLAYER, "run", "src/main.ts", ...HEADLESS]);
  expect(game).toMatchObject({ status: 1, stderr: expect.stringMatching(/^gameplayer: .*libgl1-mesa-dri.*\n$/) });
  const doctor = system.run("/work", [...GAMEPLAYER, "doctor"]);
  expect(doctor).toMatchObject({ status: 1, stdout: expect.stringMatching(/^missing +GL driver .*libegl-mesa0/m) });
});
