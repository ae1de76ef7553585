import fs from "node:fs";
import path from "node:path";
import { makeFolder, runCli } from "../support/cli.js";
import { writeHdr } from "../support/hdr.js";

const GAME = `
  const scene = new Scene();
  scene.indirectLight = new EnvironmentMapCreator().create(HDRImageLoader.loadFile("sky.hdr"));
  const ball = Object.assign(new SimpleModel().createSphere(1), { metalness: 0.7, roughness: 0.4 });
  scene.add(ball);
  const camera = new PerspectiveCamera(45, 1, 0.1, 10).setPosition(0, 0, 3);
  const renderer = new GLRenderer();
  let frame = 0;
  setCallback("render", () => {
    renderer.render(scene, camera);
    if (frame++ === 1) print(gamePlayer.stats.drawCalls);
  });`;
const sky = (red) => writeHdr(16, 8, (x, y) => [red, x / 16, y / 8]);

function makeGame() {
  const cwd = makeFolder({ "game.js": GAME, "sky.hdr": sky(1) });
  const cache = path.join(cwd, "cache é");
  const filesOf = (kind) => {
    const folder = path.join(cache, kind);
    return fs.existsSync(folder) ? fs.readdirSync(folder).map((name) => path.join(folder, name)) : [];
  };
  async function play(folder = cache) {
    const args = ["run", "game.js", "--headless", "--size=32x32", "--frames=2", "--screenshot=shot.png"];
    const { status, stdout, stderr } = await runCli(args, { cwd, env: { GAMEPLAYER_CACHE_DIR: folder } });
    expect([status, stderr]).toEqual([0, ""]);
    // Filtering takes dozens of draws, which count towards the first frame.
    return { filtered: Number(stdout) > 10, picture: fs.readFileSync(path.join(cwd, "shot.png"), "base64") };
  }
  return { cwd, filesOf, play };
}

test("a second run filters and links nothing, and draws the same; another sky is filtered anew", async () => {
  const { cwd, filesOf, play } = makeGame();
  const cold = await play();
  expect(cold.filtered).toBe(true);
  const programs = () => filesOf("programs-1").map((file) => fs.statSync(file).ino);
  const linked = programs();
  expect(linked.length).toBeGreaterThan(0);
  expect(await play()).toEqual({ filtered: false, picture: cold.picture });
  expect(programs()).toEqual(linked);

  const [kept] = filesOf("environments-1");
  const unused = `${kept}-unused`;
  fs.copyFileSync(kept, unused);
  fs.utimesSync(unused, new Date(2001, 0), new Date(2001, 0));
  fs.writeFileSync(path.join(cwd, "sky.hdr"), sky(0.2));
  expect((await play()).picture).not.toBe(cold.picture);
  expect([kept, unused].map(fs.existsSync)).toEqual([true, false]);
});

test("entries that are damaged, misplaced or out of reach are only misses", async () => {
  const { cwd, filesOf, play } = makeGame();
  const cold = await play();
  const [environment] = filesOf("environments-1");
  const [flipped, cut, misplaced] = filesOf("programs-1");
  fs.copyFileSync(flipped, misplaced);
  fs.truncateSync(cut, 100);
  for (const file of [environment, flipped]) {
    const bytes = fs.readFileSync(file);
    bytes[bytes.length >> 1] ^= 0x40;
    fs.writeFileSync(file, bytes);
  }
  expect(await play()).toEqual(cold);
  expect(await play()).toEqual({ ...cold, filtered: false });
  expect(await play(path.join(cwd, "game.js"))).toEqual(cold);
});
