import { world } from "../core/engine.js";
import { HANDLE } from "../core/engine-object.js";
import { NativeRef, withRefs } from "../core/native-ref.js";
import { PLAIN_LOOK } from "../materials/look.js";
import { Object3D } from "../scene/object3d.js";
import { type Scene, WIDGETS } from "../scene/scene.js";
import { SKETCH, type Sketchable } from "../scene/sketch.js";

const ORANGE = [1, 0.45, 0, 1];
const FARTHEST = 1e30;

const drawings = new WeakMap<Object3D, { node: Object3D; key: unknown }>();

function createNode(): Object3D {
  const node = Object.assign(new Object3D(), { castShadow: false });
  node.layers.enableAll();
  world.makeSimpleModel(node[HANDLE]);
  return node;
}

function showLines(node: Object3D, lines: number[]): void {
  const positions = Float32Array.from(lines, (value) => Math.min(Math.max(value, -FARTHEST), FARTHEST) || 0);
  const colors = new Float32Array((lines.length / 3) * 4).map((_, i) => ORANGE[i % 4]);
  const look = PLAIN_LOOK.with({ unlit: true });
  withRefs((hold) => {
    const geometry = hold(new NativeRef(world.createGeometry({ mode: "lines", positions, colors })));
    world.setSimpleModel(node[HANDLE], geometry, look.handle(false), 1, 1, 1);
  });
  look.release();
}

/** A node with the widget's lines, placed for a parent that is the scene. */
function nodeOf(widget: Object3D & Sketchable, scene: Scene): Object3D | undefined {
  const sketch = widget.visible ? widget[SKETCH]?.() : undefined;
  const toScene = scene.matrixWorld.clone().invert();
  if (!sketch || toScene.determinant() === 0) return undefined;
  const { key, origin } = sketch;
  if (![origin[0], origin[1], origin[2], ...toScene.elements].every((value) => Math.abs(value) < FARTHEST))
    return undefined;
  const drawing = drawings.get(widget) ?? { node: createNode(), key: undefined };
  drawings.set(widget, drawing);
  if (drawing.key !== key) showLines(drawing.node, sketch.lines());
  drawing.key = key;
  return drawing.node
    .setPosition(origin[0], origin[1], origin[2])
    .setQuaternion(0, 0, 0, 1)
    .setScale(1, 1, 1)
    .applyMatrix4(toScene);
}

/** Widgets are in the scene only while `draw` runs, so that bounds, cubes and bakes know nothing of them. */
export function withWidgets(scene: Scene, draw: () => void): void {
  if (scene[WIDGETS].size === 0) return draw();
  const nodes = scene.widgets.flatMap((widget) => nodeOf(widget, scene) ?? []);
  try {
    for (const node of nodes) world.setParent(node[HANDLE], scene[HANDLE]);
    draw();
  } finally {
    for (const node of nodes) world.setParent(node[HANDLE], 0);
  }
}
