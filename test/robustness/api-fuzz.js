// `npm run fuzz -- api [--calls N] [--seed S] [--batch CALLS_A_FRAME] [--seconds LIMIT]`: misuses the script API.
import { supervise } from "./misuse/supervise.js";

supervise(new URL("misuse/run.js", import.meta.url), 3000);
