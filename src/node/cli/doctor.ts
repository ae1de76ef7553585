import { join } from "node:path";
import { addonPath } from "../../common/addon/load.js";
import type { Command } from "./command.js";

export const doctor: Command = {
  name: "doctor",
  operand: "",
  usage: "",
  summary: "Check Node, the compiler, the libraries, the GL driver, the display and WebGL, and say how to fix each.",
  flags: {},

  execute(line) {
    line.refuseOperands();
    // Imported at the top, it would slow the start of every game.
    const { spawnSync } = process.getBuiltinModule("node:child_process");
    // The checks live beside the set-up's list of system packages.
    const args = [join(__dirname, "../bin/install/doctor.js"), addonPath({ build: false })];
    return Promise.resolve(spawnSync(process.execPath, args, { stdio: "inherit" }).status ?? 1);
  },
};
