import { Euler, Matrix4, Quaternion, Vector3 } from "three";
import { ModelWriter } from "../model-writer.js";
import { CLIPS } from "./clips.js";
import { FACE_MORPHS, faceLayers } from "./face.js";
import { furLayer } from "./fur.js";
import { outfitLayers } from "./outfit.js";
import { jointIndex, JOINTS, restOf, SIDES } from "./skeleton.js";

/**
 * @import { Pose } from "./clips.js"
 * @import { Joint } from "./skeleton.js"
 */

const KEYS_A_CLIP = 41;

/** Heel and toe, from the ankle. */
const SOLE = [new Vector3(0, -0.1, -0.05), new Vector3(0, -0.1, 0.14)];

/** @param {Joint} joint */
const offsetOf = ({ name, parent }) => restOf(name).sub(parent ? restOf(parent) : new Vector3());

/** @param {Pose} pose @param {string} name */
const turnOf = (pose, name) => new Quaternion().setFromEuler(new Euler(...(pose.turns[name] ?? [0, 0, 0])));

/** @param {Pose} pose @param {string} name @returns {Matrix4} */
function placeOf(pose, name) {
  const joint = JOINTS[jointIndex(name)];
  const local = new Matrix4().compose(offsetOf(joint), turnOf(pose, name), new Vector3(1, 1, 1));
  return joint.parent ? placeOf(pose, joint.parent).multiply(local) : local;
}

/** Where the hips must be for the lower foot to be at the pose's height. @param {Pose} pose */
function hipsOf(pose) {
  const soles = SIDES.flatMap(([side]) =>
    SOLE.map((point) => point.clone().applyMatrix4(placeOf(pose, `Foot${side}`))),
  );
  const rise = (pose.lift ?? 0) - Math.min(...soles.map(({ y }) => y));
  return [pose.sway ?? 0, restOf("Hips").y + rise, 0];
}

/** The hero: 1.7 units tall, facing +Z, with its feet at y = 0. */
export function fox() {
  const writer = new ModelWriter();
  const skin = writer.document.createSkin("Fox");
  const nodes = JOINTS.map((joint) => writer.document.createNode(joint.name).setTranslation(offsetOf(joint).toArray()));
  JOINTS.forEach(({ parent }, i) => {
    (parent ? nodes[jointIndex(parent)] : writer.scene).addChild(nodes[i]);
    skin.addJoint(nodes[i]);
  });
  const inverses = JOINTS.flatMap(({ name }) => new Matrix4().setPosition(restOf(name).negate()).elements);
  skin.setInverseBindMatrices(writer.floats("MAT4", inverses));
  writer.addMesh("Body", [furLayer(), ...outfitLayers()]).setSkin(skin);
  const face = writer.addMesh("Face", faceLayers(), FACE_MORPHS).setSkin(skin);

  // Every clip moves every joint, so that none inherits a pose from the one before.
  for (const { name, seconds, pose } of CLIPS) {
    const poses = Array.from({ length: KEYS_A_CLIP }, (_, i) => pose(i / (KEYS_A_CLIP - 1)));
    writer.addClip(name, seconds, [
      { node: nodes[jointIndex("Hips")], path: "translation", keys: poses.map(hipsOf) },
      { node: face, path: "weights", keys: poses.map(({ blink = 0, smile = 0 }) => [blink, smile]) },
      ...nodes.map((node) => ({
        node,
        path: /** @type {const} */ ("rotation"),
        keys: poses.map((key) => turnOf(key, node.getName()).toArray()),
      })),
    ]);
  }
  return writer.toBytes();
}
