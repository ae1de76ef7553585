import { testPages } from "./compare.js";

testPages(["three", "react-three-fiber", "regl", "react-ogl", "gl-react", "use-shader-fx", "pixi", "babylon"]);
