import { windowWorkload } from "../harness/window-workload.js";

export default windowWorkload("showcase");
