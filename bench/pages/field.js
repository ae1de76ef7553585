import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { FIELD, placeOf } from "../layout.js";
import { addLights, createScene, play } from "./stage.js";

const scene = createScene();
addLights(scene);

const models = await Promise.all(FIELD.models.map((file) => new GLTFLoader().loadAsync(file)));
for (let index = 0; index < FIELD.count; index++) {
  const prop = models[index % models.length].scene.clone();
  prop.position.set(...placeOf(index, FIELD));
  prop.rotateY(index);
  scene.add(prop);
}

// Nothing moves, so the matrices are worked out once.
scene.updateMatrixWorld();
scene.matrixWorldAutoUpdate = false;

export default play(scene, FIELD);
