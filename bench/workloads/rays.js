import { rayWorkload } from "../harness/ray-workload.js";

export default rayWorkload({ method: "intersect", figure: "rayMicroseconds", target: 4 });
