import { pageFrameWorkload } from "../harness/frame-workload.js";

export default pageFrameWorkload({ scene: "swarm", target: 1.2 });
