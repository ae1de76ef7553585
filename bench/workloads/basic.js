import { frameWorkload } from "../harness/frame-workload.js";

export default frameWorkload({ scene: "basic", target: 3 });
