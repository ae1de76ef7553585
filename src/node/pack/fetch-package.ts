import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { cacheFolder } from "../../common/platform/folders.js";
import { safeName } from "../../common/platform/paths.js";
import { rename } from "../../common/platform/rename.js";
import { npmCommand } from "../../common/platform/shell.js";
import { copyFromCondaForge, hasMicromamba, type CondaProgram } from "./conda-forge.js";

/** As in bin/install/npm-package.cjs. */
export interface WantedPackage {
  spec: string;
  integrity?: string;
  advice: string;
}

/** What `pack` shares with the set-up, by its file in bin/install. */
interface Shared {
  "angle.cjs": { ensureAngle(target: string, options: { npm: string[]; cwd: string }): string };
  "locate.cjs": { markAsUsed(folder: string): void };
  "prune.cjs": { pruneBeside(folder: string): void };
  "npm-package.cjs": {
    unpackNpmPackage(
      wanted: WantedPackage,
      folder: string,
      options: { npm: string[]; cwd: string; filter(name: string): boolean },
    ): void;
  };
}

function shared<Name extends keyof Shared>(name: Name): Shared[Name] {
  const file = path.join(__dirname, "../bin/install", name);
  return createRequire(file)(file) as Shared[Name];
}

/** A folder of `runtimes/` in the cache, which `fill` makes the first time. It appears whole or not at all. */
function cached(name: string, fill: (draft: string, work: string) => void): string {
  const folder = path.join(cacheFolder(), "runtimes", safeName(name));
  if (fs.existsSync(folder)) {
    shared("locate.cjs").markAsUsed(folder);
    return folder;
  }
  fs.mkdirSync(path.dirname(folder), { recursive: true });
  shared("prune.cjs").pruneBeside(folder);
  const work = fs.mkdtempSync(`${folder}.`);
  try {
    const draft = path.join(work, "package");
    fs.mkdirSync(draft);
    fill(draft, work);
    rename(draft, folder);
  } catch (error) {
    // Another pack may have fetched it meanwhile.
    if (!fs.existsSync(folder)) throw error;
  } finally {
    fs.rmSync(work, { recursive: true, force: true });
  }
  return folder;
}

/** Gives the folders of packages for any system, and keeps each in the user's cache. */
export class PackageFetcher {
  /** @param project The folder whose npm settings count. */
  constructor(
    private readonly project: string,
    private readonly say: (text: string) => void,
  ) {}

  fromNpm(wanted: WantedPackage): string {
    return cached(wanted.spec, (draft) => {
      this.say(`fetching ${wanted.spec} through npm. This happens once`);
      const filter = (name: string) => !/^[^/]+\/(include|share)\//.test(name);
      shared("npm-package.cjs").unpackNpmPackage(wanted, draft, { npm: npmCommand(), cwd: this.project, filter });
    });
  }

  /** The folder of ANGLE's libraries for a system, such as `win32-x64`. */
  angle(system: string): string {
    return shared("angle.cjs").ensureAngle(system, { npm: npmCommand(), cwd: this.project });
  }

  /** The folder of the program and its LICENSE. Undefined if there is no micromamba, or if that fails. */
  fromCondaForge(program: CondaProgram): string | undefined {
    if (!hasMicromamba()) return undefined;
    try {
      return cached(`${program.spec}-${program.platform}`, (draft, work) => {
        this.say(`fetching ${program.spec} from conda-forge. This happens once`);
        copyFromCondaForge(program, draft, work);
      });
    } catch (error) {
      this.say(`going on without conda-forge: ${(error as Error).message}`);
      return undefined;
    }
  }
}
