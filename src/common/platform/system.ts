import { homedir } from "node:os";
import path from "node:path";
import process from "node:process";

/** What differs between systems. The functions of this folder take one, so that any system's rules can be tested on any. */
export interface System {
  platform: NodeJS.Platform;
  path: path.PlatformPath;
  env: NodeJS.ProcessEnv;
  home: () => string;
}

export const thisSystem: System = { platform: process.platform, path, env: process.env, home: homedir };

export const isWindows = (system = thisSystem): boolean => system.platform === "win32";

/** What asks a program to end. On Windows, SIGHUP is the closing of its console, and SIGBREAK is Ctrl-Break. */
export const endingSignals = (): NodeJS.Signals[] => [
  "SIGINT",
  "SIGTERM",
  "SIGHUP",
  ...(isWindows() ? ["SIGBREAK" as const] : []),
];
