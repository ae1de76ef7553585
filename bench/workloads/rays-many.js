import { rayWorkload } from "../harness/ray-workload.js";

export default rayWorkload({ method: "intersectMany", figure: "rayMicroseconds", target: 10 });
