import { statWorkload } from "../harness/stat-workload.js";

export default statWorkload("particles", "engineMs");
