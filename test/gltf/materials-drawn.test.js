import { PNG } from "pngjs";
import { Vector3 } from "three";
import { directRadiance, integrate, schlick, specularLobe } from "../support/brdf.js";
import { GltfBuilder } from "../support/gltf-builder.js";
import { expectColor, startStage, toLinear } from "../support/stage.js";

const UP = new Vector3(0, 0, 1);

/** A texture of one row of RGBA pixels, unfiltered. */
function texture(file, ...pixels) {
  const png = PNG.sync.write(
    Object.assign(new PNG({ width: pixels.length, height: 1 }), { data: Buffer.from(pixels.flat()) }),
  );
  return { index: file.texture(png, { sampler: file.add("samplers", { magFilter: 9728 }) }) };
}

/** Adds a square from -2 to 2 that faces +z. `describe(file)` gives its material, with extensions by their short names. */
function addSquare(stage, describe, attributes = () => ({})) {
  const file = new GltfBuilder();
  const { color = [1, 1, 1, 1], metal = 0, rough = 1, pbr, khr = {}, ...material } = describe(file);
  const extensions = Object.fromEntries(Object.entries(khr).map(([name, json]) => [`KHR_materials_${name}`, json]));
  file.json.extensionsUsed = file.json.extensionsRequired = Object.keys(extensions);
  const pbrMetallicRoughness = { baseColorFactor: color, metallicFactor: metal, roughnessFactor: rough, ...pbr };
  file.meshNode({
    mode: 5,
    material: file.add("materials", { pbrMetallicRoughness, extensions, ...material }),
    attributes: {
      POSITION: file.accessor("VEC3", [-2, 2, 0, -2, -2, 0, 2, 2, 0, 2, -2, 0]),
      NORMAL: file.accessor("VEC3", Array(4).fill([0, 0, 1]).flat()),
      TEXCOORD_0: file.accessor("VEC2", [0, 0, 0, 1, 1, 0, 1, 1]),
      ...attributes(file),
    },
  });
  const model = stage.engine.gltfLoader.loadModelFromMemory(file.glb());
  stage.scene.add(model);
  return model;
}

async function drawn(describe, light, attributes) {
  const stage = await startStage();
  light?.(stage);
  stage.model = addSquare(stage, describe, attributes);
  await stage.draw();
  expect(stage.player.warnings).toEqual([]);
  return stage;
}

const ambient = (stage) => stage.ambient();
const headlight = (stage) => stage.sun([0, 0, 1]);
const BLACK = [0, 0, 0, 1];
const unlit = (color, more) => () => ({ color, khr: { unlit: {} }, ...more });

describe("the core", () => {
  const tilted = new Vector3(0.6, 0.48, 0.64);
  const bytes = [...[...tilted].map((value) => Math.round(127.5 + 127.5 * value)), 255];
  const tangents = (file) => ({ TANGENT: file.accessor("VEC4", Array(4).fill([1, 0, 0, 1]).flat()) });

  test.each([
    ["with", tangents],
    ["without", undefined],
  ])("a normal map %s tangents, from both sides and mirrored", async (_, attributes) => {
    const stage = await drawn(
      (file) => ({ doubleSided: true, normalTexture: texture(file, bytes) }),
      undefined,
      attributes,
    );
    const sun = stage.sun([0, 0, 1]);
    const lit = async (normal) => {
      sun.setPosition(normal);
      await stage.draw();
      expectColor(
        stage.at(0, 0),
        directRadiance(
          { color: [1], metalness: 0, roughness: 1 },
          new Vector3(Math.sqrt(1 - 0.64 ** 2), 0, 0.64),
          UP,
        )[0],
      );
    };
    await lit(tilted);
    stage.model.scale.x = -1;
    await lit(new Vector3(-0.6, 0.48, 0.64));
    stage.model.setScale(1, 1, 1).rotateY(Math.PI);
    await lit(new Vector3(0.6, -0.48, 0.64));
  });

  test("a single-sided surface is not seen from behind", async () => {
    const stage = await drawn(unlit([1, 1, 1, 1]));
    stage.model.rotateY(Math.PI);
    await stage.draw();
    expectColor(stage.at(0, 0), 0);
  });

  test("occlusion dims indirect light by its strength, on the second UV set", async () => {
    const { at } = await drawn(
      (file) => ({
        occlusionTexture: { ...texture(file, [255, 0, 0, 255], [51, 0, 0, 255]), texCoord: 1, strength: 0.5 },
      }),
      ambient,
      (file) => ({ TEXCOORD_1: file.accessor("VEC2", [1, 0, 1, 1, 0, 0, 0, 1]) }),
    );
    expectColor(at(-1, 0), 0.6);
    expectColor(at(1, 0), 1);
  });

  test("16-bit vertex colours count as fractions without the flag", async () => {
    const colors = Uint16Array.from(Array(4).fill([65535, 32768, 0, 65535]).flat());
    const { at } = await drawn(unlit([1, 1, 1, 1]), undefined, (file) => ({ COLOR_0: file.accessor("VEC4", colors) }));
    expectColor(at(0, 0), [1, 0.5, 0]);
  });

  test("blended surfaces go from back to front, in linear light", async () => {
    const stage = await drawn(unlit([1, 0, 0, 0.5], { alphaMode: "BLEND" }));
    const green = addSquare(stage, unlit([0, 1, 0, 0.5], { alphaMode: "BLEND" }));
    for (const [z, expected] of [
      [-1, [0.5, 0.25, 0]],
      [1, [0.25, 0.5, 0]],
    ]) {
      green.position.z = z;
      await stage.draw();
      expectColor(stage.at(0, 0), expected);
    }
  });

  test("a cut-out casts a cut-out shadow", async () => {
    const holed = (file) => ({
      alphaMode: "MASK",
      pbr: { baseColorTexture: texture(file, [0, 0, 0, 0], [0, 0, 0, 255]) },
    });
    const stage = await drawn(holed, (s) => s.sun([0, 1, 1], 3).setShadow(true, 256));
    stage.model.setPosition(0, 5, 5);
    stage.add("Plane", 4, 4);
    await stage.draw();
    expect(stage.at(-1, 0)[0]).toBeGreaterThan(200);
    expectColor(stage.at(1, 0), 0);
  });
});

test("unlit shows its colour in the dark", async () => {
  expectColor((await drawn(unlit([0.2, 0.4, 0.8, 1], { emissiveFactor: [1, 1, 1] }))).at(0, 0), [0.2, 0.4, 0.8]);
});

test("emissive_strength multiplies emission and its map", async () => {
  const { at } = await drawn((file) => ({
    emissiveFactor: [0.1, 0.2, 0],
    emissiveTexture: texture(file, [255, 188, 255, 255]),
    khr: { emissive_strength: { emissiveStrength: 4 } },
  }));
  expectColor(at(0, 0), [0.4, 0.402, 0]);
});

test.each([
  [1, 0],
  [2, 1 / 9],
  [0, 1],
])("an ior of %d reflects %d head-on", async (ior, reflected) => {
  const { at } = await drawn(() => ({ color: BLACK, rough: 0, khr: { ior: { ior } } }), ambient);
  expect(Math.abs(toLinear(at(0, 0)[0]) - reflected)).toBeLessThan(0.005);
});

test("specular tints and scales the gloss, by its maps", async () => {
  const { at } = await drawn((file) => {
    const specular = {
      specularColorFactor: [10, 10, 5],
      specularColorTexture: texture(file, [255, 188, 255, 255]),
      specularTexture: texture(file, [0, 0, 0, 255], [0, 0, 0, 0]),
    };
    return { color: BLACK, rough: 0, khr: { specular } };
  }, ambient);
  expectColor(at(-1, 0), [0.4, 0.201, 0.2], 2);
  expectColor(at(1, 0), 0);
});

test("specular-glossiness follows its own BRDF, and not its fallback", async () => {
  const { at } = await drawn((file) => {
    const pbrSpecularGlossiness = {
      diffuseFactor: [0.8, 0.4, 0, 1],
      specularFactor: [0.4, 0.4, 0.4],
      glossinessFactor: 0.5,
      specularGlossinessTexture: texture(file, [188, 188, 188, 204]),
    };
    return { metal: 1, pbr: { baseColorTexture: texture(file, [0, 0, 255, 255]) }, khr: { pbrSpecularGlossiness } };
  }, headlight);
  expectColor(
    at(0, 0),
    directRadiance({ color: [0.8, 0.4, 0], metalness: 0, roughness: 0.6, dielectricF0: 0.201 }, UP, UP),
  );
});

test("a clear coat adds its own highlight, and dims what is below", async () => {
  const { at } = await drawn((file) => {
    const clearcoatTexture = texture(file, [255, 0, 0, 255], [0, 0, 0, 255]);
    return {
      color: [0.5, 0, 0, 1],
      khr: { clearcoat: { clearcoatFactor: 1, clearcoatRoughnessFactor: 0.3, clearcoatTexture } },
    };
  }, headlight);
  const below = directRadiance({ color: [0.5, 0, 0], metalness: 0, roughness: 1 }, UP, UP);
  expectColor(
    at(-1, 0),
    below.map((value) => 0.96 * value + 0.04 * specularLobe(UP, UP, 0.3)),
  );
  expectColor(at(1, 0), below);
});

test("sheen follows the Charlie lobe, under direct and under even light", async () => {
  const sheen = { sheenColorFactor: [1, 0.5, 0], sheenRoughnessFactor: 0.6 };
  const stage = await drawn(() => ({ color: BLACK, khr: { sheen, specular: { specularFactor: 0 } } }));
  const view = new Vector3(2, 0, 1).normalize();
  const lobe = (light) => {
    const sin = Math.sqrt(1 - view.clone().add(light).normalize().z ** 2);
    return ((2 + 1 / 0.36) * sin ** (1 / 0.36)) / (2 * Math.PI) / (4 * (light.z + view.z - light.z * view.z));
  };
  stage.camera.setPosition(view.clone().multiplyScalar(10)).lookAt(0, 0, 0);
  const sun = stage.sun([...view], 4);
  await stage.draw();
  expectColor(
    stage.at(0, 0),
    sheen.sheenColorFactor.map((channel) => 4 * channel * lobe(view) * view.z),
  );
  sun.dispose();
  stage.ambient();
  await stage.draw();
  expect(Math.abs(toLinear(stage.at(0, 0)[0]) - integrate(lobe))).toBeLessThan(0.02);
});

describe("glass", () => {
  /** Behind it, the right half is white. */
  const before = (material) =>
    drawn(
      () => ({ rough: 0, ...material, khr: { transmission: { transmissionFactor: 1 }, ...material.khr } }),
      (stage) => addSquare(stage, unlit([1, 1, 1, 1])).setPosition(2, 0, -5),
    );

  test("lets through what it does not reflect, tinted", async () => {
    const { at } = await before({ color: [1, 0.5, 0.25, 1] });
    expectColor(at(1, 0), [0.96, 0.48, 0.24]);
    expectColor(at(-1, 0), 0);
  });

  test("blurs when it is rough", async () => {
    const { at } = await before({ rough: 0.7 });
    expect(toLinear(at(-0.2, 0)[0])).toBeGreaterThan(0.2);
    expect(toLinear(at(0.2, 0)[0])).toBeLessThan(0.8);
  });

  test("fades with its volume by Beer's law, and with its scale", async () => {
    const stage = await before({
      khr: { volume: { thicknessFactor: 1, attenuationDistance: 2, attenuationColor: [1, 0.5, 0.25] } },
    });
    expectColor(stage.at(1, 0), [0.96, 0.96 * Math.SQRT1_2, 0.48]);
    stage.model.setScale(2, 2, 2);
    await stage.draw();
    expectColor(stage.at(1, 0), [0.96, 0.48, 0.24]);
  });

  test("bends light by Snell's law", async () => {
    const stage = await before({ khr: { volume: { thicknessFactor: 3 } } });
    stage.model.rotateY(Math.PI / 4);
    await stage.draw();
    const edge = 3 * Math.sin(Math.PI / 4 - Math.asin(Math.SQRT1_2 / 1.5));
    expectColor(stage.at(edge - 0.12, 0), 0);
    expectColor(stage.at(edge + 0.12, 0), 1 - schlick(0.04, Math.SQRT1_2), 2);
  });

  test("bends blue more than red, by its dispersion", async () => {
    const stage = await before({ khr: { volume: { thicknessFactor: 3 }, dispersion: { dispersion: 20 } } });
    stage.model.rotateY(Math.PI / 4);
    await stage.draw();
    [1.25, 1.5, 1.75].forEach((ior, channel) => {
      const edge = 3 * Math.sin(Math.PI / 4 - Math.asin(Math.SQRT1_2 / ior));
      expect([stage.at(edge - 0.1, 0)[channel] < 10, stage.at(edge + 0.1, 0)[channel] > 240]).toEqual([true, true]);
    });
  });
});

describe("anisotropy", () => {
  const light = new Vector3(0.6, 0.3, 1).normalize();
  const half = light.clone().add(UP).normalize();

  /** For a white metal of roughness 0.4, less the light that compensates for a second bounce. */
  function expected(strength, angle) {
    const [across, along] = [0.16, 0.16 + 0.84 * strength ** 2];
    const [h, l] = [half, light].map((vector) => vector.clone().applyAxisAngle(UP, -angle));
    const distribution = 1 / (Math.PI * along * across * ((h.x / along) ** 2 + (h.y / across) ** 2 + h.z ** 2) ** 2);
    return (l.z * distribution * 0.5) / (l.z + Math.hypot(along * l.x, across * l.y, l.z));
  }

  test.each([
    ["along the tangent", { anisotropyStrength: 0.8 }, 0.8, 0],
    ["turned", { anisotropyStrength: 0.8, anisotropyRotation: 0.6 }, 0.8, 0.6],
    [
      "by a map, turned",
      { anisotropyStrength: 1, anisotropyRotation: -1, map: [128, 255, 153, 255] },
      0.6,
      Math.PI / 2 - 1,
    ],
  ])("draws a highlight out %s", async (_, { map, ...factors }, strength, angle) => {
    const stage = await drawn(
      (file) => ({
        metal: 1,
        rough: 0.4,
        khr: { anisotropy: { ...factors, anisotropyTexture: map && texture(file, map) } },
      }),
      (lit) => lit.sun(light.toArray()),
    );
    const oneBounce = integrate((other) => specularLobe(UP, other, 0.4));
    expectColor(stage.at(0, 0), expected(strength, angle) / oneBounce, 2);
  });
});

describe("iridescence", () => {
  /** Airy's sum for a film in air on glass, head-on, over Wyman, Sloan and Shirley's fit of the eye. */
  function filmColor(ior, nanometres) {
    const [top, bottom] = [(1 - ior) / (1 + ior), (ior - 1.5) / (ior + 1.5)];
    const bell = (at, middle, left, right) => Math.exp(-0.5 * ((at - middle) / (at < middle ? left : right)) ** 2);
    const [seen, white] = [new Vector3(), new Vector3()];
    for (let wave = 380; wave < 750; wave += 2) {
      const eye = new Vector3(
        1.056 * bell(wave, 599.8, 37.9, 31) + 0.362 * bell(wave, 442, 16, 26.7) - 0.065 * bell(wave, 501.1, 20.4, 26.2),
        0.821 * bell(wave, 568.8, 46.9, 40.5) + 0.286 * bell(wave, 530.9, 16.3, 31.1),
        1.217 * bell(wave, 437, 11.8, 36) + 0.681 * bell(wave, 459, 26, 13.8),
      );
      const beat = 2 * top * bottom * Math.cos((4 * Math.PI * ior * nanometres) / wave);
      white.add(eye);
      seen.addScaledVector(eye, (top ** 2 + bottom ** 2 + beat) / (1 + (top * bottom) ** 2 + beat));
    }
    const rows = [
      [3.2405, -1.5371, -0.4985],
      [-0.9693, 1.876, 0.0416],
      [0.0556, -0.204, 1.0572],
    ].map((row) => new Vector3(...row));
    return rows.map((row) => row.dot(seen) / row.dot(white));
  }

  test.each([
    [2, 130],
    [2, 250],
    [1.3, 300],
    [1.8, 400],
  ])("a film of index %f and %i nm shows the colour of its interference", async (iridescenceIor, nanometres) => {
    // Half of the range, by the map's green.
    const range = { iridescenceThicknessMinimum: nanometres - 51, iridescenceThicknessMaximum: nanometres + 50 };
    const stage = await drawn((file) => {
      const iridescenceThicknessTexture = texture(file, [0, 128, 0, 255]);
      return {
        color: BLACK,
        rough: 0,
        khr: { iridescence: { iridescenceFactor: 1, iridescenceIor, ...range, iridescenceThicknessTexture } },
      };
    }, ambient);
    const color = filmColor(iridescenceIor, nanometres);
    // The extension's own formula fits the eye more roughly, and leaves the ripples' white point alone.
    const allowed = 0.15 * Math.max(...color);
    color.forEach((channel, i) =>
      expect(Math.abs(toLinear(stage.at(0, 0)[i]) - Math.max(channel, 0))).toBeLessThan(allowed),
    );
  });
});
