import { rayWorkload } from "../harness/ray-workload.js";

export default rayWorkload({ method: "intersectMany", figure: "buildMs", target: 1.5 });
