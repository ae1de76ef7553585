import { PNG } from "pngjs";
import { GltfBuilder } from "../../support/gltf-builder.js";
import { expectColor, startStage } from "../../support/stage.js";
import { BLACK, QUARTERS, quarters, WHITE } from "./quarters.js";

export * from "./quarters.js";

/** From -1 to 1 in XY, facing +Z, with an upright texture. */
export const SQUARE = {
  positions: [-1, 1, 0, 1, 1, 0, -1, -1, 0, 1, -1, 0],
  uvs: [0, 0, 1, 0, 0, 1, 1, 1],
  indices: [0, 2, 1, 1, 2, 3],
};

export const quartersPng = () => PNG.sync.write({ ...quarters(), data: Buffer.from(quarters().data) });

export const requiring = (name) => new GltfBuilder({ extensionsUsed: [name], extensionsRequired: [name] });

/** A material that shows its texture, or white, whatever the light. */
export const glowing = (builder, emissiveTexture) =>
  builder.add("materials", { emissiveFactor: WHITE, emissiveTexture });

/** Adds SQUARE, and returns its node's index. */
export function addSquare(builder, texture, { attributes, node, ...primitive } = {}) {
  return builder.meshNode(
    {
      attributes: {
        POSITION: builder.accessor("VEC3", SQUARE.positions),
        TEXCOORD_0: builder.accessor("VEC2", SQUARE.uvs),
        ...attributes,
      },
      indices: builder.accessor("SCALAR", Uint16Array.from(SQUARE.indices)),
      material: glowing(builder, texture),
      ...primitive,
    },
    node,
  );
}

/** A stage that has drawn the builder's model, which is its `model`. */
export async function show(builder) {
  const stage = await startStage();
  stage.model = stage.engine.gltfLoader.loadModelFromMemory(builder.glb().buffer);
  stage.scene.add(stage.model);
  await stage.draw();
  return stage;
}

/** Checks the middle of each quarter of SQUARE, and that nothing lies around it. */
export function expectQuarters(stage, colors = QUARTERS, steps = undefined) {
  colors.forEach((color, i) => expectColor(stage.at((i % 2) - 0.5, 0.5 - (i >> 1)), color, steps));
  for (const [x, y] of [
    [1.2, 0],
    [-1.2, 0],
    [0, 1.2],
    [0, -1.2],
  ])
    expectColor(stage.at(x, y), BLACK);
}
