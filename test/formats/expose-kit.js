import { fromThree, loadModel } from "gameplayer";

Object.assign(globalThis, { fromThree, loadModel });
