import { GltfBuilder } from "../support/gltf-builder.js";
import { expectColor, startStage } from "../support/stage.js";

/** A triangle on each of two joints, above and below the middle, under a root with the given scale. */
function rig(rootScale, jointScales) {
  const file = new GltfBuilder({
    skins: [{ joints: [1, 2] }],
    nodes: [{ scale: rootScale, children: [1, 2] }, ...jointScales.map((scale) => ({ scale }))],
  });
  const corners = (y) => [-1, y - 0.5, 0, 1, y - 0.5, 0, 0, y + 0.5, 0];
  const attributes = {
    POSITION: file.accessor("VEC3", [...corners(1), ...corners(-1)]),
    JOINTS_0: file.accessor("VEC4", Uint16Array.from([0, 0, 0, 1, 1, 1].flatMap((joint) => [joint, 0, 0, 0]))),
    WEIGHTS_0: file.accessor("VEC4", Array(6).fill([1, 0, 0, 0]).flat()),
  };
  file.meshNode({ attributes }, { skin: 0 });
  return file.glb();
}

describe.each([1, -1])("a rig whose root has a width of %d", (width) => {
  test.each([0, 1e-20, -1e-20].flatMap((size) => [0, 1].map((joint) => [joint, size])))(
    "keeps its winding when joint %d shrinks to %d",
    async (joint, size) => {
      const stage = await startStage();
      stage.ambient();
      const scales = [0, 1].map((i) => Array(3).fill(i === joint ? size : 1));
      stage.scene.add(stage.engine.gltfLoader.loadModelFromMemory(rig([width, 1, 1], scales)));
      await stage.draw();
      const hiddenY = joint === 0 ? 1 : -1;
      expectColor(stage.at(0, hiddenY), 0);
      expectColor(stage.at(0, -hiddenY), 1, 3);
    },
  );
});
