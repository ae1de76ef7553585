import { guiWorkload } from "../harness/gui-workload.js";

export default guiWorkload("gui-list");
