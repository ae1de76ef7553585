import type { Archive } from "./archive.js";
import type { GameLog } from "./log.js";

/** What `pack` writes into a launcher. */
export interface LaunchSettings {
  name: string;
  version?: string;
  title: string;
  /** The bundle's path in the pack. */
  script: string;
  /** The pack's files, if they follow the executable's own bytes. Otherwise they lie around it. */
  archive?: Archive;
}

/** What a launcher hands to the command line. The paths are absolute. */
export interface Launch {
  title: string;
  script: string;
  licences: string;
  /** Where the files that the game saves go, if not beside its script. */
  filesFolder?: string;
  log: GameLog;
}
