import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { DUNGEON, placeOf, ROOM, ROOM_FILES } from "../layout.js";
import { addLights, createScene, play } from "./stage.js";

const scene = createScene();
addLights(scene);

const loader = new GLTFLoader();
const models = await Promise.all(ROOM_FILES.map((file) => loader.loadAsync(file)));
for (let room = 0; room < DUNGEON.count; room++) {
  const [roomX, , roomZ] = placeOf(room, DUNGEON);
  for (const { file, x, z, turn } of ROOM) {
    const piece = models[ROOM_FILES.indexOf(file)].scene.clone();
    piece.position.set(roomX + x, 0, roomZ + z);
    piece.rotateY(turn);
    scene.add(piece);
  }
}

// Nothing moves, so the matrices are worked out once.
scene.updateMatrixWorld();
scene.matrixWorldAutoUpdate = false;

export default play(scene, DUNGEON);
