import { useEffect, useState } from "react";
import { createRoot } from "react-dom/client";
import { Canvas } from "react-ogl";
import { reached } from "./steps.js";

const VERTEX = `
  attribute vec3 position, normal;
  uniform mat4 modelViewMatrix, projectionMatrix;
  varying vec3 facing;
  void main() {
    facing = normal;
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
  }`;
const FRAGMENT = `
  precision highp float;
  uniform float glow;
  varying vec3 facing;
  void main() { gl_FragColor = vec4(abs(facing) * 0.6 + glow, 1.0); }`;

function Things() {
  const [isPicked, setPicked] = useState(false);
  useEffect(() => reached(isPicked ? "changed" : "start"), [isPicked]);
  return (
    <>
      <mesh rotation={[0.4, isPicked ? 1 : 0.5, 0]} scale={2.5} onPointerDown={() => setPicked(true)}>
        <box />
        <program vertex={VERTEX} fragment={FRAGMENT} uniforms={{ glow: isPicked ? 0.4 : 0.1 }} />
      </mesh>
      <mesh position={[-3.5, 1.5, 0]} scale={2}>
        <sphere />
        <program vertex={VERTEX} fragment={FRAGMENT} uniforms={{ glow: 0.2 }} />
      </mesh>
    </>
  );
}

createRoot(document.getElementById("root")).render(
  <Canvas>
    <Things />
  </Canvas>,
);
