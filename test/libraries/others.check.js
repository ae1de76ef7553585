import { testPages } from "./compare.js";

testPages(["react-ogl", "gl-react", "use-shader-fx", "pixi", "babylon"]);
