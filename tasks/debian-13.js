// `node tasks/debian-13.js [jest's arguments]`: runs `npm test` in a root of Debian 13, whose compiler, GLFW, OpenAL and
// Embree are a generation newer than Debian 12's. It must run as root.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { prepare } from "../bin/setup/index.js";
import { mustRun, run, say } from "../bin/setup/shell.js";
import { root } from "../bin/setup/stamps.js";
import { installSystemPackages } from "../bin/setup/system-packages.js";
import { cachedTool, nodeOfVersion } from "./downloads.js";

/** What leans most on the system's libraries. */
const TESTS = ["test/(audio|rays|images)/", "test/host/(window|keyboard|gamepads)", "test/api/shading", "wayland"];
const FILES = ["--testMatch", "**/*.test.js", "**/wayland.check.js"];

/** The mounts are of this process alone, and end with it. */
const ENTER = `
  system=$1 node=$2 modules=$3; shift 3
  mkdir -p "$system/node" "$system/checkout/node_modules"
  mount -t proc proc "$system/proc"
  mount --rbind /dev "$system/dev"
  mount --bind -o ro "$node" "$system/node"
  [ -n "$(ls "$system/checkout/node_modules")" ] || cp -a "$modules/." "$system/checkout/node_modules"
  inside() { chroot "$system" env -C /checkout PATH=/node/bin:/usr/sbin:/usr/bin DEBIAN_FRONTEND=noninteractive "$@"; }
  [ -e "$system/usr/bin/weston" ] || inside sh -c "apt-get update && apt-get install -y --no-install-recommends weston"
  inside GAMEPLAYER_WERROR=ON node tasks/test.js "$@"`;

/**
 * Leaves alone the files that are equal, so that a second run builds only what has changed.
 * @param {string} target
 */
function copyCheckout(target) {
  const list = ["ls-files", "-z", "--cached", "--others", "--exclude-standard"];
  const names = execFileSync("git", list, { cwd: root, encoding: "utf8" }).split("\0");
  const files = new Set(names.filter((name) => name && fs.existsSync(path.join(root, name))));
  for (const file of files) {
    const [from, to] = [root, target].map((folder) => path.join(folder, file));
    if (!fs.existsSync(to) || !fs.readFileSync(to).equals(fs.readFileSync(from))) fs.cpSync(from, to);
  }
  for (const folder of ["native", "src", "test"]) {
    for (const entry of fs.readdirSync(path.join(target, folder), { recursive: true, withFileTypes: true })) {
      const file = path.join(entry.parentPath, entry.name);
      if (entry.isFile() && !files.has(path.relative(target, file))) fs.rmSync(file);
    }
  }
}

if (process.getuid?.() !== 0) {
  say("a root of Debian 13 can be made and entered only by root");
  process.exit(1);
}
await prepare(["npm"]);
await installSystemPackages("debootstrap");
const tool = await cachedTool("debian-13", (folder) =>
  mustRun(["debootstrap", "--variant=minbase", "trixie", `${folder}/root`], "debootstrap failed"),
);
const system = path.join(tool, "root");
for (const file of ["/etc/hosts", "/etc/resolv.conf"]) fs.copyFileSync(file, system + file);
copyCheckout(path.join(system, "checkout"));
const node = path.resolve(await nodeOfVersion(24, "linux"), "../..");
const tests = process.argv.length > 2 ? process.argv.slice(2) : TESTS;
const modules = path.join(root, "node_modules");
process.exitCode = await run([
  "unshare",
  "--mount",
  "sh",
  "-ec",
  ENTER,
  "sh",
  system,
  node,
  modules,
  ...tests,
  ...FILES,
]);
