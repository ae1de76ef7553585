import { DUNGEON, placeOf, ROOM, ROOM_FILES, TENFOLD_DUNGEON } from "../layout.js";
import { addLights, createScene, play } from "./stage.js";

const layout = gamePlayer.args.includes("tenfold") ? TENFOLD_DUNGEON : DUNGEON;
const scene = createScene();
addLights(scene);

const models = Object.fromEntries(ROOM_FILES.map((file) => [file, gltfLoader.loadModelFromFile(file)]));
for (let room = 0; room < layout.count; room++) {
  const [roomX, , roomZ] = placeOf(room, layout);
  for (const { file, x, z, turn } of ROOM) {
    const piece = models[file].clone();
    piece.setPosition(roomX + x, 0, roomZ + z);
    piece.rotateY(turn);
    scene.add(piece);
  }
}

play(scene, layout);
