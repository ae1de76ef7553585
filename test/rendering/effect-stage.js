import { startStage } from "../support/stage.js";

/** A stage whose `glowing` adds a flat rectangle of that much light, and whose `pass` has `rgba` for its output. */
export async function startEffects(options) {
  const stage = await startStage(options);
  const { engine } = stage;
  stage.glowing = (light, width = 8, height = width, material = {}) => {
    const [r, g, b] = typeof light === "number" ? [light, light, light] : light;
    const model = stage.add("Plane", width, height);
    const emissiveIntensity = Math.max(r, g, b, 1);
    const emissive = { r: r / emissiveIntensity, g: g / emissiveIntensity, b: b / emissiveIntensity };
    model.material = new engine.Material({ color: 0, emissive, emissiveIntensity, ...material });
    return model;
  };
  stage.pass = (rgba, declarations = "", uniforms = {}, passOptions = {}) =>
    new engine.ShaderPass(
      `${declarations}\nvoid main() { vec4 c = texture(inputTexture, uv); outColor = vec4(${rgba}); }`,
      uniforms,
      passOptions,
    );
  stage.centre = async () => (await stage.draw(), stage.at(0, 0));
  return stage;
}

/** The most that any byte differs by. */
export function worstDifference(one, other) {
  expect(one.data.length).toBe(other.data.length);
  return one.data.reduce((worst, byte, i) => Math.max(worst, Math.abs(byte - other.data[i])), 0);
}
