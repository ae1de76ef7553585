import {
  ArcRotateCamera,
  Color3,
  DirectionalLight,
  Engine,
  HemisphericLight,
  MeshBuilder,
  PBRMaterial,
  Scene,
  ShadowGenerator,
  StandardMaterial,
  Texture,
  Vector3,
} from "@babylonjs/core";
import { reached } from "./steps.js";

const engine = new Engine(document.querySelector("canvas"), true);
const scene = new Scene(engine);
new ArcRotateCamera("camera", -1.2, 1.1, 7, Vector3.Zero(), scene);
new HemisphericLight("sky", Vector3.Up(), scene).intensity = 0.3;
const sun = new DirectionalLight("sun", new Vector3(-1, -2, 1), scene);
sun.position.set(4, 8, -4);

const ball = MeshBuilder.CreateSphere("ball", { diameter: 2.4 }, scene);
ball.material = Object.assign(new PBRMaterial("paint"), { albedoColor: Color3.Red(), metallic: 0, roughness: 0.4 });
new ShadowGenerator(512, sun).addShadowCaster(ball);
const ground = MeshBuilder.CreateGround("ground", { width: 8, height: 8 }, scene);
ground.material = Object.assign(new StandardMaterial("tiles"), { diffuseTexture: new Texture("tiles.png") });
ground.position.y = -1.3;
ground.receiveShadows = true;

scene.onPointerDown = (_, { pickedMesh }) => {
  pickedMesh.position.x += 1.5;
  reached("changed");
};
engine.runRenderLoop(() => scene.render());
scene.executeWhenReady(() => reached("start"));
