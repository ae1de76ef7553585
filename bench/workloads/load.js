import { warm } from "../harness/caches.js";
import { load } from "../harness/waiting-workloads.js";

export default warm({ ...load, target: 4 });
