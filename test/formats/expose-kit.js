import { fromThree, loadModel, startCoroutine, tween, wait } from "gameplayer";

Object.assign(globalThis, { fromThree, loadModel, startCoroutine, tween, wait });
