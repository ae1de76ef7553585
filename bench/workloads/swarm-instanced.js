// Our swarm as it is, against a page whose author has done the instancing by hand.
import { frameWorkload } from "../harness/frame-workload.js";

export default frameWorkload({ scene: "swarm", page: "swarm-instanced" });
