import { Canvas, useLoader } from "@react-three/fiber";
import { Suspense, useEffect, useState } from "react";
import { createRoot } from "react-dom/client";
import { TextureLoader } from "three";
import { reached } from "./steps.js";

function Things() {
  const map = useLoader(TextureLoader, "tiles.png");
  const [isPicked, setPicked] = useState(false);
  useEffect(() => reached(isPicked ? "changed" : "start"), [isPicked]);
  return (
    <>
      <color attach="background" args={["#203050"]} />
      <ambientLight intensity={0.6} />
      <directionalLight position={[2, 4, 5]} intensity={2} />
      <mesh rotation={[0.4, isPicked ? 1 : 0.5, 0]} onPointerDown={() => setPicked(true)}>
        <boxGeometry args={[2.5, 2.5, 2.5]} />
        <meshStandardMaterial map={map} color={isPicked ? "orange" : "white"} />
      </mesh>
      <mesh position={[-3.5, 1.5, 0]}>
        <torusGeometry args={[0.8, 0.3]} />
        <meshNormalMaterial />
      </mesh>
    </>
  );
}

createRoot(document.getElementById("root")).render(
  <Canvas frameloop="demand">
    <Suspense>
      <Things />
    </Suspense>
  </Canvas>,
);
