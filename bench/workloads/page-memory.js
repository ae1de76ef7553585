import { warm } from "../harness/caches.js";
import { peakMemory } from "../harness/meters.js";
import { pageInPlayer } from "../harness/page-player.js";
import { privateNode } from "../harness/private-node.js";
import memory from "./memory.js";

// A first run bundles the page, which a pack never does.
export default warm({ ...memory, target: 2, ours: () => pageInPlayer("basic", peakMemory, { node: privateNode() }) });
