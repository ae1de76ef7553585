import fs from "node:fs";
import path from "node:path";
import { OUT } from "./paths.js";

/** PSS would charge part of a shared executable to the benchmark's own process, and so flatter us. */
export function privateNode() {
  const copy = path.join(OUT, `node-${process.pid}`);
  fs.copyFileSync(process.execPath, copy);
  process.on("exit", () => fs.rmSync(copy, { force: true }));
  return copy;
}
