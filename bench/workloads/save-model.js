import { saveWorkload } from "../harness/edit-workload.js";

export default saveWorkload("model");
