import { GltfBuilder } from "../support/gltf-builder.js";
import { expectColor } from "../support/stage.js";
import { addClip, expectNumbers, holdAt, startRigStage, turnAboutZ } from "./rigs.js";

const SQUARE = [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 0, 0, 1, 1, 0, 0, 1, 0];
const eachVertex = (values) => Array(6).fill(values).flat();
const shift = (x, y) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, 0, 1];

/** A glowing unit square, all of whose vertices have the same influences. */
function square(file, { joints = [], weights = [], targets }, node) {
  const attributes = { POSITION: file.accessor("VEC3", SQUARE) };
  for (let i = 0; i < joints.length; i += 4) {
    attributes[`JOINTS_${i / 4}`] = file.accessor("VEC4", Uint16Array.from(eachVertex(joints.slice(i, i + 4))));
    attributes[`WEIGHTS_${i / 4}`] = file.accessor("VEC4", eachVertex(weights.slice(i, i + 4)));
  }
  const material = file.add("materials", { emissiveFactor: [1, 1, 1] });
  return file.meshNode({ attributes, material, targets }, node);
}

const ONE_JOINT = { joints: [0, 0, 0, 0], weights: [1, 0, 0, 0] };

/** A skin with a joint at each [x, y]. */
function skinAt(file, places, properties) {
  const joints = places.map(([x, y]) => file.add("nodes", { translation: [x, y, 0] }));
  return file.add("skins", { joints, ...properties });
}

/** Checks that the pixels that are lit are exactly those inside the boxes, each [left, bottom, right, top]. */
async function expectDrawn(stage, ...boxes) {
  const { width } = await stage.draw();
  const wrong = [];
  for (let x = -2 + 2 / width; x < 2; x += 4 / width) {
    for (let y = -2 + 2 / width; y < 2; y += 4 / width) {
      const isInside = boxes.some(([left, bottom, right, top]) => x > left && x < right && y > bottom && y < top);
      if (stage.at(x, y)[0] > 128 !== isInside) wrong.push([x, y]);
    }
  }
  expect(wrong.slice(0, 4)).toEqual([]);
}

/** Each builds a file, and gives the boxes that it must cover. */
const FILES = {
  "weights that sum to 0.98 count as 1"(file) {
    const skin = skinAt(file, [
      [40, 0],
      [0, 40],
    ]);
    square(file, { joints: [0, 1, 0, 0], weights: [0.49, 0.49, 0, 0] }, { skin });
    file.add("nodes", { translation: [-20, -20, 0], children: [0, 1] });
    return [[0, 0, 1, 1]];
  },
  "all of twelve influences count"(file) {
    const joints = Array.from({ length: 12 }, (_, i) => i);
    const weights = joints.map((i) => (i + 1) / 78);
    // Each joint adds a share of its own, so that leaving any out shows.
    const skin = skinAt(
      file,
      weights.map((weight) => [-1.5 / 12 / weight, 0.75 / 12 / weight]),
    );
    square(file, { joints, weights }, { skin });
    return [[-1.5, 0.75, -0.5, 1.75]];
  },
  "the last of 300 joints moves its vertices"(file) {
    const skin = skinAt(file, [...Array(299).fill([9, 9]), [-1, -2]]);
    square(file, { ...ONE_JOINT, joints: [299, 0, 0, 0] }, { skin });
    return [[-1, -2, 0, -1]];
  },
  "one mesh follows each of two skins"(file) {
    square(file, ONE_JOINT, { skin: skinAt(file, [[-2, 0]]) });
    file.add("nodes", { mesh: 0, skin: skinAt(file, [[0.5, -1]]) });
    return [
      [-2, 0, -1, 1],
      [0.5, -1, 1.5, 0],
    ];
  },
  "a scaled and turned root acts once, and the mesh's own node not at all"(file) {
    const skin = skinAt(file, [[100, 50]], { inverseBindMatrices: file.accessor("MAT4", shift(-1, 0)) });
    file.json.nodes[0].scale = [100, 200, 100];
    const mesh = square(file, ONE_JOINT, { skin, translation: [500, 0, 0] });
    file.add("nodes", { scale: [0.01, 0.01, 0.01], rotation: turnAboutZ(Math.PI / 2), children: [0, mesh] });
    // Before the turn it covers x from 0 to 1, and y from 0.5 to 2.5. The picture ends at -2.
    return [[-2.5, 0, -0.5, 1]];
  },
  "missing inverse bind matrices are the identity"(file) {
    square(file, ONE_JOINT, { skin: skinAt(file, [[0.5, -1.5]]) });
    return [[0.5, -1.5, 1.5, -0.5]];
  },
  "60 morph targets act at once"(file) {
    const weights = Array.from({ length: 60 }, (_, i) => (i + 1) / 60);
    const targets = weights.map((weight) => ({
      POSITION: file.accessor("VEC3", eachVertex([-2 / 60 / weight, -1 / 60 / weight, 0])),
    }));
    square(file, { targets }, { weights });
    return [[-2, -1, -1, 0]];
  },
};

test.each(Object.keys(FILES))("%s", async (name) => {
  const stage = await startRigStage({ width: 128, height: 128 });
  const file = new GltfBuilder();
  const boxes = FILES[name](file);
  stage.load(file);
  await expectDrawn(stage, ...boxes);
});

test("a skinned mesh that a clip carries far from its rest is drawn, and so is its shadow", async () => {
  const stage = await startRigStage();
  const file = new GltfBuilder();
  square(file, ONE_JOINT, { skin: skinAt(file, [[500, 0]]) });
  file.json.materials[0].doubleSided = true;
  addClip(file, "come", [0, "translation", [0, 1, 2], [500, 0, 0, 0.5, 0, 2, 2.5, 0, 4]]);
  const model = stage.load(file);
  await expectDrawn(stage);
  holdAt(model, "come", 1);
  expectNumbers(stage.bounds(), [0.5, 0, 1.5, 1]);
  await expectDrawn(stage, [0.5, 0, 1.5, 1]);

  stage.add("Plane", 4, 4);
  const sun = stage.sun([10, 0, 10], 3);
  sun.setShadow(true, 256, 256);
  sun.setShadowProjection(-3, 3, -3, 3, 1, 30);
  // The second pose is out of the camera's sight, and has its shadow where the first has.
  for (const time of [1, 2]) {
    holdAt(model, "come", time);
    await stage.draw();
    expectColor(stage.at(-1, 0.5), 0);
    expect(stage.at(-1, -0.5)[0]).toBeGreaterThan(150);
  }
});
