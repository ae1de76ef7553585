import { tenfoldWorkload } from "../harness/tenfold-workload.js";

export default tenfoldWorkload("swarm");
