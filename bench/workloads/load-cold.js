import { cold } from "../harness/caches.js";
import { load } from "../harness/waiting-workloads.js";

export default cold(load);
