import { playWithLights } from "./lights.js";

playWithLights(256);
