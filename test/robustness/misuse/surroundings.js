import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { Worker } from "node:worker_threads";
import { binaryFbx, fbxRecords } from "../../formats/samples.js";
import { noiseBlocks, writeDds } from "../../images/dds-writer.js";
import { writeHdr } from "../../support/hdr.js";
import { fixture } from "../../video/clips.js";

const asset = (name) => fs.readFileSync(new URL(`../../../assets/${name}`, import.meta.url));

/** Fills the game's root with a file of each kind. `choose` mostly gives the kind that a member reads. */
export function makeFiles(root) {
  const kinds = [
    [/save/i, "saved.png", Buffer.from("saved")],
    [/hdr/i, "sky.hdr", writeHdr(4, 4, () => [1, 2, 3])],
    [/gltf/i, "model.glb", asset("models/bird.glb")],
    [/^loadModel$/, "model.fbx", binaryFbx(fbxRecords({ path: "image.png" }))],
    [/DDS/, "image.dds", writeDds("BC3", 4, 4, noiseBlocks("BC3", 4, 4))],
    [/Video/, "clip.webm", fs.readFileSync(fixture("vp9-opus.webm"))],
    [/sound|audio/i, "sound.wav", asset("sounds/jump.wav")],
    [/volume/i, "volume.raw", Buffer.from(Array.from({ length: 512 }, (_, i) => i * 37))],
    [/./, "image.png", asset("textures/uv-grey.png")],
  ];
  fs.mkdirSync(root);
  for (const [, name, bytes] of kinds) fs.writeFileSync(path.join(root, name), bytes);
  return {
    choose(label, { chance, pick }) {
      const [, name, bytes] =
        !/save/i.test(label) && chance(0.1) ? pick(kinds) : kinds.find(([use]) => use.test(label));
      return { name, bytes: () => new Uint8Array(bytes) };
    },
  };
}

/** Starts the only server that the run talks to. It has its own thread, since `http.get` blocks this one. */
export async function startServer() {
  const worker = new Worker(new URL("server.js", import.meta.url));
  const [port] = await once(worker, "message");
  return { urls: [`http://127.0.0.1:${port}/`, `ws://127.0.0.1:${port}/`], stop: () => worker.terminate() };
}

/** Gives a new script a lit scene and a GUI that get drawn, and returns their objects. */
export function furnish(engine) {
  const scene = new engine.Scene();
  const camera = new engine.PerspectiveCamera().setPosition(0, 1, 5);
  const renderer = new engine.GLRenderer();
  const box = new engine.SimpleModel().createBox(1, 1, 1);
  const model = engine.gltfLoader.loadModelFromFile("model.glb");
  const parts = [box, model, new engine.DirectionalLight()];
  parts.push(new engine.ParticleEmitter({ rate: 60 }).burst(3), new engine.Points().setPoints([0, 0, 1]));
  for (const part of parts) scene.add(part);
  const [area, button, field, viewer] = ["UIArea", "UIButton", "UILineEdit", "UI3DViewer"].map((n) => new engine[n]());
  area.setSize(32, 32);
  viewer.setSize(8, 8);
  field.setOrigin(0, 20);
  area.add(button);
  area.add(field);
  area.addViewer(viewer);
  engine.UIManager.add(area);
  const widgets = ["UISlider", "UICheckbox", "UIDropdown"].map((name) => new engine[name]());
  widgets.forEach((widget, i) => area.add(widget.setOrigin(8 + 8 * i, 8).setSize(8, 8)));
  widgets[2].options = ["a", "b", "c"];
  area.focusFirst();
  const canvas = new engine.OffscreenCanvas(8, 8);
  const others = [canvas, canvas.getContext("2d"), new engine.BoundingVolumeHierarchy([box])];
  const gl = new engine.OffscreenCanvas(8, 8).getContext("webgl2");
  others.push(gl, gl.canvas, model.nodes.at(-1), model.getAction(0).play());
  box.material = new engine.Material({ map: new engine.Texture(canvas) });
  others.push(box.layers, box.material, box.material.map, model.materials[0]);
  const effects = [new engine.Outline({ objects: [box, model] }), new engine.ColorGrade(), new engine.Vignette()];
  renderer.effects = effects;
  others.push(...effects, new engine.FloatTable(1, 1, new Float32Array(4)));
  const hooked = new engine.ShaderMaterial({
    vertex: "uniform vec3 lean; void vertex(inout Vertex v) { v.position += lean * v.custom.x * sin(time); }",
    surface: "uniform sampler2D grain; void surface(inout Surface s) { if (texture(grain, s.uv).r > 0.5) discard; }",
    uniforms: { lean: [0, 1, 0], grain: canvas },
  });
  const ball = Object.assign(new engine.SimpleModel().createSphere(1, 4, 2), { material: hooked });
  scene.add(ball);
  others.push(hooked, ball);
  const volume = engine.volumeDataLoader.loadRawVolumeFile("volume.raw", 8, 8, 8, { x: 0.1, y: 0.1, z: 0.1 });
  const isosurface = new engine.VolumeIsosurfaceModel(volume);
  const reflector = new engine.Reflector().addPrimitiveReference(model);
  scene.add(isosurface, reflector);
  box.setToonShading(15);
  others.push(volume, isosurface, reflector);
  return {
    scene,
    camera,
    renderer,
    button,
    viewer,
    widgets,
    objects: [scene, camera, renderer, ...parts, area, button, field, viewer, ...widgets, ...others],
  };
}
