import { useNoise } from "@funtech-inc/use-shader-fx";
import { Canvas, useFrame, useThree } from "@react-three/fiber";
import { useEffect, useState } from "react";
import { createRoot } from "react-dom/client";
import { reached } from "./steps.js";

function Clouds() {
  const { size, viewport } = useThree();
  const [tick, setTick] = useState(1);
  const noise = useNoise({ size, dpr: 1, scale: 0.02 });
  useFrame((state) => noise.render(state, { tick }));
  useEffect(() => reached(tick > 1 ? "changed" : "start"), [tick]);
  return (
    <mesh scale={[viewport.width, viewport.height, 1]} onPointerDown={() => setTick(9)}>
      <planeGeometry />
      <meshBasicMaterial map={noise.texture} />
    </mesh>
  );
}

createRoot(document.getElementById("root")).render(
  <Canvas flat linear>
    <Clouds />
  </Canvas>,
);
