import { frameWorkload } from "../harness/frame-workload.js";

export default frameWorkload({ scene: "swarm", target: 4, engineUnder: 1 });
