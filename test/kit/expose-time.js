import { Color, Euler, Quaternion, startCoroutine, tween, Vector2, Vector3, wait } from "gameplayer";

Object.assign(globalThis, { Color, Euler, Quaternion, startCoroutine, tween, Vector2, Vector3, wait });
