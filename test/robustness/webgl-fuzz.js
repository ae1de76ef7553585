// `npm run fuzz -- webgl [--calls N] [--seed S] [--batch CALLS_A_FRAME] [--seconds LIMIT]`: misuses WebGL.
import { supervise } from "./misuse/supervise.js";

supervise(new URL("webgl/run.js", import.meta.url), 20_000);
