import { pageFrameWorkload } from "../harness/frame-workload.js";
import { HELMET } from "../layout.js";

export default pageFrameWorkload({ scene: "helmet", target: 1.2, assets: [HELMET.model, HELMET.environment] });
