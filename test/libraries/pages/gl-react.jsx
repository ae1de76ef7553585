import "./global.js";
import { GLSL, Node, Shaders } from "gl-react";
import { Surface } from "gl-react-dom";
import { useState } from "react";
import { createRoot } from "react-dom/client";
import { reached } from "./steps.js";

const shaders = Shaders.create({
  ripple: {
    frag: GLSL`
      precision highp float;
      uniform sampler2D picture;
      uniform float height;
      varying vec2 uv;
      void main() { gl_FragColor = texture2D(picture, uv + vec2(0.0, height * sin(12.0 * uv.x))); }`,
  },
  shade: {
    frag: GLSL`
      precision highp float;
      uniform sampler2D picture;
      varying vec2 uv;
      void main() { gl_FragColor = vec4(texture2D(picture, uv).rgb * (1.2 - length(uv - 0.3)), 1.0); }`,
  },
});

function App() {
  const [height, setHeight] = useState(0.02);
  return (
    <div onMouseDown={() => setHeight(0.1)}>
      <Surface width={innerWidth} height={innerHeight} preload={["tiles.png"]}>
        <Node
          shader={shaders.shade}
          uniforms={{ picture: <Node shader={shaders.ripple} uniforms={{ picture: "tiles.png", height }} /> }}
          onDraw={() => reached(height > 0.02 ? "changed" : "start")}
        />
      </Surface>
    </div>
  );
}

createRoot(document.getElementById("root")).render(<App />);
