import { tenfoldWorkload } from "../harness/tenfold-workload.js";
import { CROWD } from "../layout.js";

export default tenfoldWorkload("crowd", [CROWD.model]);
