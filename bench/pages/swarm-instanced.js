import * as THREE from "three";
import { colorOf, placeOf, SWARM, TURN } from "../layout.js";
import { addLights, createScene, play } from "./stage.js";

const scene = createScene();
addLights(scene);

const boxes = new THREE.InstancedMesh(new THREE.BoxGeometry(1, 1, 1), new THREE.MeshStandardMaterial(), SWARM.count);
boxes.instanceMatrix.setUsage(THREE.DynamicDrawUsage);
scene.add(boxes);

const poses = Array.from({ length: SWARM.count }, (_, index) => {
  boxes.setColorAt(index, new THREE.Color(...colorOf(index)));
  const pose = new THREE.Object3D();
  pose.position.set(...placeOf(index, SWARM));
  return pose;
});

export default play(scene, SWARM, () => {
  poses.forEach((pose, index) => {
    pose.rotateY(TURN).updateMatrix();
    boxes.setMatrixAt(index, pose.matrix);
  });
  boxes.instanceMatrix.needsUpdate = true;
});
