import { warm } from "../harness/caches.js";
import { pageFromCommandLine } from "../harness/page-player.js";
import { start } from "../harness/waiting-workloads.js";

export default warm({ ...start, target: 3, ours: () => pageFromCommandLine("basic") });
