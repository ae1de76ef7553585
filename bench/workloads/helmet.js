import { frameWorkload } from "../harness/frame-workload.js";
import { HELMET } from "../layout.js";

export default frameWorkload({ scene: "helmet", target: 1.5, assets: [HELMET.model, HELMET.environment] });
