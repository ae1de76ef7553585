// `node tasks/debian-13.js [jest's arguments]`: runs `npm test` in a root of Debian 13, whose compiler, GLFW, OpenAL and
// Embree are a generation newer than Debian 12's. It must run as root.
import fs from "node:fs";
import path from "node:path";
import { prepare } from "../bin/setup/index.js";
import { run, say } from "../bin/setup/shell.js";
import { root } from "../bin/setup/stamps.js";
import { cachedSystem, nodeOfVersion } from "./downloads.js";

/** What leans most on the system's libraries. */
const TESTS = ["test/(audio|rays|images)/", "test/host/(window|keyboard|gamepads)", "test/api/shading", "wayland"];
const FILES = ["--testMatch", "**/*.test.js", "**/wayland.check.js"];

/** The system sees this very checkout, but for a `build` of its own. The mounts are of this process alone. */
const ENTER = `
  system=$1 node=$2 checkout=$3; shift 3
  mkdir -p "$system/node" "$system/checkout" "$system/build/stamps"
  # So that it does not build dist/ again.
  cp "$checkout"/build/stamps/js*.json "$checkout/build/stamps/types.json" "$system/build/stamps"
  mount -t proc proc "$system/proc"
  mount --rbind /dev "$system/dev"
  mount --bind -o ro "$node" "$system/node"
  mount --bind "$checkout" "$system/checkout"
  mount --bind "$system/build" "$system/checkout/build"
  inside() {
    chroot "$system" env -i -C /checkout HOME=/root PATH=/node/bin:/usr/sbin:/usr/bin DEBIAN_FRONTEND=noninteractive "$@"
  }
  [ -e "$system/usr/bin/weston" ] || inside sh -c "apt-get update && apt-get install -y --no-install-recommends weston"
  inside GAMEPLAYER_WERROR=ON node tasks/test.js "$@"`;

if (process.getuid?.() !== 0) {
  say("a root of Debian 13 can be made and entered only by root");
  process.exit(1);
}
await prepare(["npm", "js", "types"]);
const system = await cachedSystem("debian-13", "trixie", []);
for (const file of ["/etc/hosts", "/etc/resolv.conf"]) fs.copyFileSync(file, system + file);
const node = path.resolve(await nodeOfVersion(24, "linux"), "../..");
const tests = process.argv.length > 2 ? process.argv.slice(2) : TESTS;
process.exitCode = await run(["unshare", "--mount", "sh", "-ec", ENTER, "sh", system, node, root, ...tests, ...FILES]);
