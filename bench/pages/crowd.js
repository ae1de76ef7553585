import * as THREE from "three";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { clone } from "three/addons/utils/SkeletonUtils.js";
import { CROWD, placeOf, STEP_MS } from "../layout.js";
import { addLights, createScene, play } from "./stage.js";

const scene = createScene();
addLights(scene);

const model = await new GLTFLoader().loadAsync(CROWD.model);
const walk = model.animations.find(({ name }) => name === CROWD.clip);
if (!walk) throw new Error(`${CROWD.model} has no clip ${CROWD.clip}`);

const mixers = Array.from({ length: CROWD.count }, (_, index) => {
  const robot = clone(model.scene);
  robot.position.set(...placeOf(index, CROWD));
  scene.add(robot);
  const mixer = new THREE.AnimationMixer(robot);
  mixer.clipAction(walk).play().time = CROWD.stagger * index;
  return mixer;
});

export default play(scene, CROWD, (frame) => {
  for (const mixer of mixers) mixer.update(frame === 0 ? 0 : STEP_MS / 1000);
});
