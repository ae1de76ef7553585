// `node assets/generators/index.js [folder]` writes every asset, by default into assets/.
import fs from "node:fs";
import path from "node:path";
import { bird } from "./bird.js";
import { burr } from "./burr.js";
import { fox } from "./fox/index.js";
import { island, islet } from "./island.js";
import { materialBalls } from "./material-balls.js";
import { bush, flower, grass, mushroom, pine, roundTree } from "./plants.js";
import { cloud, cottage, fence, gem, rock } from "./props.js";
import { skyFace } from "./sky.js";
import { SOUNDS } from "./sounds.js";
import { colourBoard, greyBoard } from "./uv-textures.js";

/** @type {Record<string, () => Uint8Array | Promise<Uint8Array>>} */
const ASSETS = {
  "models/fox.glb": fox,
  "models/bird.glb": bird,
  "models/island.glb": island,
  "models/islet.glb": islet,
  "models/cottage.glb": cottage,
  "models/oak.glb": () => roundTree("Oak", 0x2c8a48, 0x93d64e),
  "models/cherry.glb": () => roundTree("Cherry", 0xf0709f, 0xffc4d6),
  "models/pine.glb": pine,
  "models/bush.glb": bush,
  "models/grass.glb": grass,
  "models/daisy.glb": () => flower("Daisy", 0xffffff),
  "models/violet.glb": () => flower("Violet", 0xb07cff),
  "models/mushroom.glb": mushroom,
  "models/rock.glb": rock,
  "models/fence.glb": fence,
  "models/gem.glb": gem,
  "models/cloud.glb": cloud,
  "models/burr.glb": burr,
  "models/material-balls.gltf": materialBalls,
  "textures/uv-grey.png": greyBoard,
  "textures/uv-colour.png": colourBoard,
  ...Object.fromEntries(Object.entries(SOUNDS).map(([name, sound]) => [`sounds/${name}.wav`, sound])),
  ...Object.fromEntries(
    ["px", "nx", "py", "ny", "pz", "nz"].map((name, face) => [`textures/sky-${name}.jpg`, () => skyFace(face)]),
  ),
};

const folder = process.argv[2] ?? path.dirname(import.meta.dirname);
for (const [name, generate] of Object.entries(ASSETS)) {
  const file = path.join(folder, name);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, await generate());
}
