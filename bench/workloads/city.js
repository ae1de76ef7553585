import { frameWorkload } from "../harness/frame-workload.js";

export default frameWorkload({ scene: "city", target: 3, engineUnder: 1 });
