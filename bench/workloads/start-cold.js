import { cold } from "../harness/caches.js";
import { start } from "../harness/waiting-workloads.js";

export default cold(start);
