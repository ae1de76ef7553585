import { FIELD, placeOf } from "../layout.js";
import { addLights, createScene, play } from "./stage.js";

const scene = createScene();
addLights(scene);

const models = FIELD.models.map((file) => gltfLoader.loadModelFromFile(file));
for (let index = 0; index < FIELD.count; index++) {
  const prop = models[index % models.length].clone();
  prop.setPosition(...placeOf(index, FIELD));
  prop.rotateY(index);
  scene.add(prop);
}

play(scene, FIELD);
