import { warm } from "../harness/caches.js";
import { start } from "../harness/waiting-workloads.js";

export default warm({ ...start, target: 7 });
