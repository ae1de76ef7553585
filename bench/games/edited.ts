// A game that imports three and rapier, for timing edits. It is run from a copy, in which the harness changes EDIT.
import RAPIER from "@dimforge/rapier3d-compat";
import { BoxGeometry, MathUtils } from "three";

const EDIT = 0;

await RAPIER.init();
const world = new RAPIER.World({ x: 0, y: -9.81, z: 0 });
const body = world.createRigidBody(RAPIER.RigidBodyDesc.dynamic());
world.createCollider(RAPIER.ColliderDesc.cuboid(0.5, 0.5, 0.5), body);

const renderer = new GLRenderer();
const scene = new Scene();
const camera = new PerspectiveCamera(45, 16 / 9).setPosition(0, 0.5, 5);
const texture = imageLoader.loadFile("texture.png");
const { width, height, depth } = new BoxGeometry().parameters;
const box = new SimpleModel().createBox(width, height, depth).setColorTexture(texture);
box.rotateY(MathUtils.degToRad(30));
const fox = gltfLoader.loadModelFromFile("fox.glb").setPosition(1.5, 0, 0);
scene.add(new DirectionalLight().setPosition(-5, 9, 7), box, fox);

let frames = 0;
setCallback("render", () => {
  // By the second frame the first has been presented. The harness checks that it showed the files as last saved.
  if (++frames === 2) print(`drawn ${EDIT} ${texture.data[0]} ${fox.meshes[0].name}`);
  world.step();
  box.position.y = body.translation().y;
  renderer.render(scene, camera);
});
