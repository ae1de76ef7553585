import { testPages } from "./compare.js";

testPages(["three", "react-three-fiber", "regl"]);
