import * as THREE from "three";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { HDRLoader } from "three/addons/loaders/HDRLoader.js";
import { HELMET } from "../layout.js";
import { createScene, play } from "./stage.js";

// The `load` workload counts from here.
performance.mark("loading");

const scene = createScene();
const [environment, model] = await Promise.all([
  new HDRLoader().loadAsync(HELMET.environment),
  new GLTFLoader().loadAsync(HELMET.model),
]);
environment.mapping = THREE.EquirectangularReflectionMapping;
scene.environment = environment;
scene.add(model.scene);

export default play(scene, HELMET);
