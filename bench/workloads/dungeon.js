import { frameWorkload } from "../harness/frame-workload.js";
import { ROOM_FILES } from "../layout.js";

export default frameWorkload({ scene: "dungeon", target: 25, dropsSlowPeers: true, assets: ROOM_FILES });
