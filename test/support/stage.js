import { pixelAt, startPlayer } from "./player.js";

export const toSrgb = (linear) =>
  linear >= 1 ? 255 : 255 * (linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055);

export const toLinear = (byte) => (byte <= 10.31 ? byte / 255 / 12.92 : ((byte / 255 + 0.055) / 1.055) ** 2.4);

/** Checks a pixel against linear light, a number or [r, g, b], to within `steps` of a byte. */
export function expectColor(pixel, linear, steps = 1.5) {
  const expected = (typeof linear === "number" ? [linear, linear, linear] : linear).map(toSrgb);
  if (expected.every((value, channel) => Math.abs(value - pixel[channel]) <= steps)) return;
  throw new Error(`the pixel is ${pixel.slice(0, 3)}, not within ${steps} of ${expected.map((v) => v.toFixed(1))}`);
}

/**
 * A player with a scene on black, and an orthographic camera at (0, 0, 10) that sees x and y from -2 to 2. `draw`
 * plays a frame, and `at(x, y)` then gives the pixel that shows that place. `script` is a file to load first.
 */
export async function startStage(options = {}, script = undefined) {
  const player = await startPlayer(options);
  if (script) await player.load(script);
  const engine = player.globals;
  const stage = {
    player,
    engine,
    scene: new engine.Scene(),
    camera: new engine.OrthographicCamera(-2, 2, 2, -2, 0.1, 100).setPosition(0, 0, 10),
    renderer: new engine.GLRenderer(),

    async draw() {
      await player.step();
      expect(engine.getGLError()).toBe(0);
      return (stage.picture = player.readPixels());
    },

    at(x, y) {
      const { width, height } = stage.picture;
      return pixelAt(stage.picture, Math.floor(((x + 2) / 4) * width), Math.floor(((2 - y) / 4) * height));
    },

    /** Adds a SimpleModel: `add("Box", 1, 1, 1)`. */
    add(shape, ...size) {
      const model = new engine.SimpleModel()[`create${shape}`](...size);
      stage.scene.add(model);
      return model;
    },

    ambient(intensity = 1) {
      return (stage.scene.indirectLight = Object.assign(new engine.AmbientLight(), { intensity }));
    },

    sun(position, intensity = 1) {
      const light = Object.assign(new engine.DirectionalLight().setPosition(...position), { intensity });
      stage.scene.add(light);
      return light;
    },

    /** An Image whose pixels are `colorAt(x, y)`, as RGBA bytes. */
    image(width, height, colorAt) {
      const image = new engine.Image(width, height);
      for (let i = 0; i < width * height; i++) image.data.set(colorAt(i % width, Math.floor(i / width)), 4 * i);
      return image;
    },
  };
  stage.scene.background = new engine.ColorBackground().setColor(0, 0, 0);
  engine.setCallback("render", () => stage.renderer.render(stage.scene, stage.camera));
  return stage;
}
