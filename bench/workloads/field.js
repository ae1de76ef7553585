import { frameWorkload } from "../harness/frame-workload.js";
import { FIELD } from "../layout.js";

export default frameWorkload({ scene: "field", target: 15, dropsSlowPeers: true, assets: FIELD.models });
