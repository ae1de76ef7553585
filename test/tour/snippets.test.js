import fs from "node:fs";
import path from "node:path";
import jpeg from "jpeg-js";
import { Color, Raycaster, Vector3 } from "three";
import { makeFolder } from "../support/cli.js";
import { comparePictures, readPng } from "../support/compare.js";
import { pixelAt, startPlayer } from "../support/player.js";
import { cubeTexel, difference, samplesOf, shareOf, silhouetteOf, simpleModels, texelAt, toByte } from "./reference.js";
import { describeTour, snippetAfter } from "./snippets.js";
import { toLinear } from "../support/stage.js";
import { ASSETS, SKY_FACES, useTourGame } from "./tour-game.js";

const BACKGROUNDS = ["ColorBackground:", "HemisphereBackground:", "CubeBackground:"];
const LIGHTS = ["AmbientLight:", "EnvironmentMap:", "HemisphereLight:", "DirectionalLight:"];
const ANIMATION = /Parrot model/;

const BLACK = [0, 0, 0];
const BACKGROUND = [0.26225, 0.51492, 0.67244].map(toByte);
const hemisphere = (y) => [0.01, 0.025, 0.025].map((ground) => ground + (0.318 - ground) * (y / 2 + 0.5));
/** Pixels per unit, in a picture 120 high, at a distance from the camera. */
const scaleAt = (distance) => 60 / (distance * Math.tan(Math.PI / 8));

const models = simpleModels();
const withHits = (samples) =>
  samples.map((sample) => ({ ...sample, hit: sample.caster.intersectObjects(Object.values(models))[0] }));
function samplesOn(model, picture) {
  const candidates = samplesOf(picture).filter(({ caster }) => caster.intersectObject(model).length > 0);
  return withHits(candidates).filter(({ hit }) => hit.object === model);
}

describeTour("Three.V8's tour", () => {
  const start = useTourGame([...BACKGROUNDS, "SimpleModel:", "GLTFModel:", ...LIGHTS, ANIMATION]);

  test("the Basic Routine, as a file by itself, draws an empty scene and ends cleanly", async () => {
    const player = await startPlayer();
    await player.load(path.join(makeFolder({ "game.js": snippetAfter("Basic Routine") }), "game.js"));
    await player.step(2);
    expect(pixelAt(player.readPixels(), 32, 32).slice(0, 3)).toEqual(BLACK);
    expect(player.globals.getGLError()).toBe(0);
    await player.unload();
    expect(player.warnings).toEqual([]);
  });

  test("the Basic Routine orbits on a drag, zooms on the wheel and follows the size", async () => {
    const { player, tour, show } = await start();
    await show("ColorBackground:", "SimpleModel:");
    player.send({ type: "mouseDown", x: 80, y: 60 });
    player.send({ type: "mouseMove", x: 60, y: 60 });
    player.send({ type: "mouseUp", x: 60, y: 60 });
    player.send({ type: "mouseWheel", x: 60, y: 60, delta: 120 });
    player.resize(200, 100);
    await player.step(20);
    const picture = await show();

    const { x, y, z } = tour.camera.position;
    // A drag of the view's height is a full turn, and damping covers 5% of what is left in each update.
    expect(Math.atan2(x, z)).toBeGreaterThan((Math.PI / 3) * (1 - 0.95 ** 21));
    expect(Math.atan2(x, z)).toBeLessThan(Math.PI / 3);
    expect(Math.hypot(x, y, z)).toBeLessThan(6.9);
    const samples = withHits(samplesOf(picture, [x, y, z]));
    expect(shareOf(samples, ({ colour, hit }) => difference(colour, hit ? BLACK : BACKGROUND) <= 1)).toBeGreaterThan(
      0.995,
    );
  });

  test("ColorBackground fills the picture, and leaves its undeclared variable as a global", async () => {
    const { player, tour, show } = await start();
    const samples = samplesOf(await show("ColorBackground:"));
    expect(shareOf(samples, ({ colour }) => difference(colour, BACKGROUND) <= 1)).toBe(1);
    expect(player.globals.bg).toBeInstanceOf(player.globals.ColorBackground);
    expect(tour.scene.background).toBe(player.globals.bg);
  });

  test("HemisphereBackground blends from ground to sky", async () => {
    const samples = samplesOf(await (await start()).show("HemisphereBackground:"));
    const expected = ({ ray }) => hemisphere(ray.direction.y).map(toByte);
    expect(shareOf(samples, ({ colour, caster }) => difference(colour, expected(caster)) <= 1.5)).toBe(1);
  });

  test("CubeBackground shows each face in its direction", async () => {
    const faces = SKY_FACES.map((face) => jpeg.decode(fs.readFileSync(path.join(ASSETS, face))));
    // So tall that no texel is smaller than a pixel, and mipmaps play no part.
    const { tour, show } = await start({ width: 30, height: 480 });
    await show("CubeBackground:");
    // Off the axes, where a mirrored face would show.
    for (const eye of [
      [7, 0, 3],
      [-7, 0, 3],
      [2, 7, 3],
      [2, -7, 3],
      [3, 0, 7],
      [3, 0, -7],
    ]) {
      tour.camera.setPosition(...eye);
      const samples = samplesOf(await show(), eye);
      // The reference has another JPEG decoder.
      const agrees = ({ colour, caster }) => difference(colour, cubeTexel(faces, caster.ray.direction)) <= 6;
      expect(shareOf(samples, agrees)).toBeGreaterThan(0.99);
    }
  });

  test("SimpleModels stand where three puts them, black with no light", async () => {
    const samples = withHits(samplesOf(await (await start()).show("ColorBackground:", "SimpleModel:")));
    expect(shareOf(samples, ({ colour, hit }) => difference(colour, hit ? BLACK : BACKGROUND) <= 1)).toBeGreaterThan(
      0.995,
    );
  });

  test("SimpleModels wear their textures as in three, but for the seam of a sphere", async () => {
    const picture = await (await start({ width: 320, height: 240 })).show("SimpleModel:", "HemisphereLight:");
    const [grey, colours] = ["grey", "colour"].map((name) => readPng(path.join(ASSETS, `textures/uv-${name}.png`)));
    const texelOf = (image, { uv }) => texelAt(image, uv.x, 1 - uv.y);
    // Filtering blurs the digits and the edges of cells, so not every pixel can agree.
    function sameShade({ colour, hit }) {
      const normal = hit.face.normal.clone().transformDirection(models.box.matrixWorld);
      const midway = toByte(0.43 * hemisphere(normal.y)[1]);
      const isLight = colour[1] > midway;
      return texelOf(grey, hit)[1] > 128 ? isLight : !isLight;
    }
    expect(shareOf(samplesOn(models.box, picture), sameShade)).toBeGreaterThan(0.85);
    const hueOf = ([red, green, blue]) => new Color(red / 255, green / 255, blue / 255).getHSL({}).h * 2 * Math.PI;
    const sameHue = ({ colour, hit }) => Math.cos(hueOf(colour) - hueOf(texelOf(colours, hit))) > Math.cos(Math.PI / 8);
    expect(shareOf(samplesOn(models.sphere, picture), sameHue)).toBeGreaterThan(0.85);
  });

  test("a GLTFModel stands where it is put", async () => {
    const { tour, show } = await start();
    tour.camera.setPosition(0, 0, 24);
    const { left, right, top, bottom } = silhouetteOf(await show("ColorBackground:", "GLTFModel:"));
    const expected = [80, 60 + (8 - 1.7) * scaleAt(24), 60 + 8 * scaleAt(24)];
    expect(difference([(left + right) / 2, top, bottom], expected)).toBeLessThan(1.5);
  });

  test.each([
    ["AmbientLight:", [0, 0.52, 1]],
    ["HemisphereLight:", hemisphere(1)],
  ])("%s the white ground shows its radiance", async (label, radiance) => {
    const ground = samplesOn(models.ground, await (await start()).show("SimpleModel:", label));
    expect(shareOf(ground, ({ colour }) => difference(colour, radiance.map(toByte)) <= 3)).toBeGreaterThan(0.99);
  });

  test("EnvironmentMap lights the white ground with the cosine average of the sky", async () => {
    const sum = [0, 0, 0];
    SKY_FACES.forEach((name, face) => {
      const { width, data } = jpeg.decode(fs.readFileSync(path.join(ASSETS, name)));
      for (let i = 3; i < width * width; i += 7) {
        const [s, t] = [i % width, Math.floor(i / width)].map((at) => (2 * at + 1) / width - 1);
        const up = face === 2 ? 1 : face === 3 ? 0 : Math.max(-t, 0);
        const weight = (7 * (2 / width) ** 2 * up) / (1 + s * s + t * t) ** 2 / Math.PI;
        for (const channel of [0, 1, 2]) sum[channel] += weight * toLinear(data[4 * i + channel]);
      }
    });
    const ground = samplesOn(models.ground, await (await start()).show("SimpleModel:", "EnvironmentMap:"));
    // The gloss mirrors the paler horizon, which moves it a little.
    expect(shareOf(ground, ({ colour }) => difference(colour, sum.map(toByte)) <= 6)).toBeGreaterThan(0.99);
  });

  test("DirectionalLight lights the ground, but for the shadows of the box and the sphere", async () => {
    const ground = samplesOn(models.ground, await (await start()).show("SimpleModel:", "DirectionalLight:"));
    const toLight = new Vector3(5, 10, 5).normalize();
    const isShaded = ({ hit }) =>
      new Raycaster(hit.point, toLight).intersectObjects([models.box, models.sphere]).length > 0;
    // Lambert's law; the surface's 4% of specular reflection moves it a little.
    const lit = Array(3).fill(toByte((4 * toLight.y) / Math.PI));
    expect(shareOf(ground.filter(isShaded), ({ colour }) => difference(colour, BLACK) <= 8)).toBeGreaterThan(0.9);
    const open = ground.filter((sample) => !isShaded(sample));
    expect(shareOf(open, ({ colour }) => difference(colour, lit) <= 6)).toBeGreaterThan(0.98);
  });

  test("the animation plays in a loop, once render updates it", async () => {
    // Four frames to the bird's beat of 0.6 seconds.
    const { player, tour, show } = await start({ fixedStep: 150 });
    tour.camera.setPosition(0, 0, 2);
    await show("ColorBackground:", ANIMATION);
    tour.scene.add(player.globals.model);
    const still = await show();
    expect(comparePictures(await show(), still).mean).toBe(0);

    tour.beforeRender = () => player.globals.model.updateAnimation();
    const outlines = [];
    for (let frame = 0; frame < 8; frame++) outlines.push(silhouetteOf(await show()));
    expect(outlines.slice(4)).toEqual(outlines.slice(0, 4));
    const rest = silhouetteOf(still);
    expect(rest.top - Math.min(...outlines.map(({ top }) => top))).toBeGreaterThan(0.15 * scaleAt(2));
    expect(Math.max(...outlines.map(({ bottom }) => bottom)) - rest.bottom).toBeGreaterThan(0.08 * scaleAt(2));
  });
});
