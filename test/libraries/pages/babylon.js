import { ArcRotateCamera } from "@babylonjs/core/Cameras/arcRotateCamera.js";
import "@babylonjs/core/Culling/ray.js";
import { Engine } from "@babylonjs/core/Engines/engine.js";
import { DirectionalLight } from "@babylonjs/core/Lights/directionalLight.js";
import { HemisphericLight } from "@babylonjs/core/Lights/hemisphericLight.js";
import { ShadowGenerator } from "@babylonjs/core/Lights/Shadows/shadowGenerator.js";
import { PBRMaterial } from "@babylonjs/core/Materials/PBR/pbrMaterial.js";
import { StandardMaterial } from "@babylonjs/core/Materials/standardMaterial.js";
import { Texture } from "@babylonjs/core/Materials/Textures/texture.js";
import { Color3 } from "@babylonjs/core/Maths/math.color.js";
import { Vector3 } from "@babylonjs/core/Maths/math.vector.js";
import { CreateGround } from "@babylonjs/core/Meshes/Builders/groundBuilder.js";
import { CreateSphere } from "@babylonjs/core/Meshes/Builders/sphereBuilder.js";
import { Scene } from "@babylonjs/core/scene.js";
import { reached } from "./steps.js";

const engine = new Engine(document.querySelector("canvas"), true);
const scene = new Scene(engine);
new ArcRotateCamera("camera", -1.2, 1.1, 7, Vector3.Zero(), scene);
new HemisphericLight("sky", Vector3.Up(), scene).intensity = 0.3;
const sun = new DirectionalLight("sun", new Vector3(-1, -2, 1), scene);
sun.position.set(4, 8, -4);

const ball = CreateSphere("ball", { diameter: 2.4 }, scene);
ball.material = Object.assign(new PBRMaterial("paint"), { albedoColor: Color3.Red(), metallic: 0, roughness: 0.4 });
new ShadowGenerator(512, sun).addShadowCaster(ball);
const ground = CreateGround("ground", { width: 8, height: 8 }, scene);
ground.material = Object.assign(new StandardMaterial("tiles"), { diffuseTexture: new Texture("tiles.png") });
ground.position.y = -1.3;
ground.receiveShadows = true;

scene.onPointerDown = (_, { pickedMesh }) => {
  pickedMesh.position.x += 1.5;
  reached("changed");
};
engine.runRenderLoop(() => scene.render());
scene.executeWhenReady(() => reached("start"));
