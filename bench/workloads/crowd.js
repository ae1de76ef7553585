import { frameWorkload } from "../harness/frame-workload.js";
import { CROWD } from "../layout.js";

export default frameWorkload({
  scene: "crowd",
  target: 20,
  engineUnder: 3,
  dropsSlowPeers: true,
  assets: [CROWD.model],
});
