export { runAfterEdit as default } from "../harness/edit-workload.js";
