import { HELMET } from "../layout.js";
import { createScene, play } from "./stage.js";

// The `load` workload counts from here.
Object.assign(globalThis, { loadingBegan: performance.now() });

const scene = createScene();
scene.indirectLight = new EnvironmentMapCreator().create(HDRImageLoader.loadFile(HELMET.environment));
scene.add(gltfLoader.loadModelFromFile(HELMET.model));

play(scene, HELMET);
