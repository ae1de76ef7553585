import { frameWorkload } from "../harness/frame-workload.js";
import { HELMET } from "../layout.js";

export default frameWorkload({ scene: "helmet", target: 2, assets: [HELMET.model, HELMET.environment] });
