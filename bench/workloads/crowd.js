import { frameWorkload } from "../harness/frame-workload.js";
import { CROWD } from "../layout.js";

export default frameWorkload({ scene: "crowd", target: 6, assets: [CROWD.model] });
