import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { thisSystem } from "../../common/platform/system.js";

/** A file of a package of conda-forge that needs no other. */
export interface CondaProgram {
  /** `name=version`. */
  spec: string;
  platform: string;
  file: string;
  sha256: string;
}

/** What it installs for us is not to be listed among the user's environments. */
const micromamba = (args: string[]) =>
  spawnSync("micromamba", args, { encoding: "utf8", env: { ...thisSystem.env, MAMBA_REGISTER_ENVS: "false" } });

export const hasMicromamba = (): boolean => micromamba(["--version"]).status === 0;

/** Puts the program and its LICENSE into `folder`. `work` is for what is left over. */
export function copyFromCondaForge({ spec, platform, file, sha256 }: CondaProgram, folder: string, work: string): void {
  const prefix = path.join(work, "prefix");
  const create = ["create", "--yes", "--prefix", prefix, "--override-channels", "--channel", "conda-forge"];
  const { status, stderr } = micromamba([...create, "--platform", platform, "--no-deps", spec]);
  if (status !== 0) throw new Error(`micromamba cannot install ${spec}.\n${stderr}`.trim());
  const bytes = fs.readFileSync(path.join(prefix, file));
  if (createHash("sha256").update(bytes).digest("hex") !== sha256) {
    throw new Error(`its ${file} is not the one that GamePlayer expects`);
  }
  fs.writeFileSync(path.join(folder, file), bytes);

  // A package's licence is not installed. It stays where the package was unpacked.
  const records = path.join(prefix, "conda-meta");
  const [record] = fs.readdirSync(records).filter((name) => name.endsWith(".json"));
  const about = JSON.parse(fs.readFileSync(path.join(records, record), "utf8")) as { extracted_package_dir: string };
  fs.copyFileSync(path.join(about.extracted_package_dir, "info/licenses/LICENSE"), path.join(folder, "LICENSE"));
}
