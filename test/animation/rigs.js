import { GltfBuilder } from "../support/gltf-builder.js";
import { startStage } from "../support/stage.js";

const TYPES = { translation: "VEC3", rotation: "VEC4", scale: "VEC3", weights: "SCALAR" };

export const turnAboutZ = (angle) => [0, 0, Math.sin(angle / 2), Math.cos(angle / 2)];

/** Adds a clip of tracks, each [node, path, times, values, interpolation]. */
export function addClip(file, name, ...tracks) {
  file.animation(
    name,
    tracks.map(([node, path, times, values, interpolation]) => ({
      node,
      path,
      interpolation,
      input: file.accessor("SCALAR", times),
      output: file.accessor(TYPES[path], values),
    })),
  );
}

export function expectNumbers(actual, expected) {
  expect([...actual]).toEqual(expected.map((value) => expect.closeTo(value, 4)));
}

/** A stage whose frames last a quarter of a second, and which is past its first. */
export async function startRigStage(options) {
  const stage = await startStage({ fixedStep: 250, ...options });
  await stage.player.step();
  return Object.assign(stage, {
    /** Loads a GltfBuilder's file into the scene. */
    load(file) {
      const model = stage.engine.gltfLoader.loadModelFromMemory(file.glb());
      stage.scene.add(model);
      return model;
    },

    /** The scene's least x and y, and then its greatest. */
    bounds() {
      const { minPos, maxPos } = stage.scene.getBoundingBox();
      return [minPos.x, minPos.y, maxPos.x, maxPos.y];
    },

    /** Where a point in the space of one of a model's nodes is in the world. */
    pointOf(model, nodeName, [x, y, z] = [0, 0, 0]) {
      const marker = new stage.engine.Object3D();
      model.attach(nodeName, marker);
      const point = marker.localToWorld({ x, y, z });
      marker.dispose();
      return [point.x, point.y, point.z];
    },
  });
}

export function holdAt(model, clip, time) {
  model.playAnimation(clip, { time, speed: 0 }).updateAnimation();
}

/** Empty nodes with these names, none inside another. */
export const nodesNamed = (...names) => new GltfBuilder({ nodes: names.map((name) => ({ name })) });
