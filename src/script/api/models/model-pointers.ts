import type { PointerData, TextureSlot } from "../../../common/addon/descriptors.js";
import { transformRows } from "../../../common/gltf/texture-placement.js";
import type { BoundClip } from "../animation/bound-clip.js";
import { NODE_LAYOUT, type PoseFollower } from "../animation/model-pose.js";
import type { Camera } from "../cameras/camera.js";
import { OrthographicCamera } from "../cameras/orthographic-camera.js";
import { PerspectiveCamera } from "../cameras/perspective-camera.js";
import { world } from "../core/engine.js";
import { HANDLE, IS_DISPOSED } from "../core/engine-object.js";
import type { Light } from "../lights/light.js";
import type { MaterialState } from "../materials/material-state.js";
import { CHECKS, setValue, type Values } from "../materials/properties.js";
import type { GLTFModel } from "./gltf-model.js";
import type { ModelNode } from "./model-node.js";
import type { ModelTemplate } from "./model-template.js";

/** All that can be animated in one of the file's objects, as it is now. */
type Numbers = Record<string, number[]>;

/** Where the file's names for a material's properties are not ours. */
const PROPERTIES: Record<string, keyof Values> = {
  emissiveFactor: "emissive",
  emissiveStrength: "emissiveIntensity",
  metallicFactor: "metalness",
  specularFactor: "specularIntensity",
  iridescenceIor: "iridescenceIOR",
  anisotropyStrength: "anisotropy",
  "normalTexture scale": "normalScale",
  "occlusionTexture strength": "occlusionStrength",
  "clearcoatNormalTexture scale": "clearcoatNormalScale",
};

const rgb = ([r, g, b]: number[]) => ({ r, g, b });

function animateMaterial(state: MaterialState, { holder, key, alphaMode }: PointerData, now: Numbers): void {
  const set = (name: keyof Values, value: unknown) => setValue(state, name, CHECKS[name]("a clip", name, value));
  if (holder.endsWith("KHR_texture_transform")) {
    const slot = holder.replace(/Texture\/.*/, "").replace("diffuse", "baseColor") as TextureSlot;
    state.moveMap(slot, transformRows(now.offset, now.scale, now.rotation[0]));
  } else if (key === "baseColorFactor" || key === "alphaCutoff") {
    const [alpha, cutoff] = [now.baseColorFactor[3], now.alphaCutoff[0]];
    if (key === "baseColorFactor") set("color", rgb(now.baseColorFactor));
    if (alphaMode === "BLEND") set("opacity", alpha);
    if (alphaMode === "MASK") state.setValues({ alphaTest: cutoff > 0 ? Math.min(cutoff / Math.max(alpha, 0), 2) : 0 });
  } else if (key.startsWith("iridescenceThickness")) {
    set("iridescenceThicknessRange", [...now.iridescenceThicknessMinimum, ...now.iridescenceThicknessMaximum]);
  } else {
    const name = PROPERTIES[key] ?? PROPERTIES[`${holder} ${key}`] ?? (key.replace(/Factor$/, "") as keyof Values);
    set(name, now[key].length > 1 ? rgb(now[key]) : now[key][0]);
  }
}

function animateLight(light: Light, key: string, now: Numbers): void {
  if (key === "color") light.setColor(rgb(now.color));
  else if (key === "intensity") light.intensity = now.intensity[0];
  else if (key === "range") Object.assign(light, { distance: now.range[0] });
  else {
    const angle = Math.min(Math.max(now.outerConeAngle[0], 1e-3), Math.PI / 2);
    Object.assign(light, { angle, penumbra: 1 - now.innerConeAngle[0] / angle });
  }
}

/** A value that a curve has carried out of range is passed over. */
function animateCamera(camera: Camera, key: string, value: number): void {
  if (camera instanceof PerspectiveCamera) {
    if (key === "yfov" && value > 0 && value < Math.PI) camera.fov = (value * 180) / Math.PI;
    if (key === "aspectRatio" && value > 0) camera.aspect = value;
    if (key === "znear" && value <= 0) return;
  } else if (camera instanceof OrthographicCamera) {
    if (key === "xmag" && value !== 0) Object.assign(camera, { left: -value, right: value });
    if (key === "ymag" && value !== 0) Object.assign(camera, { bottom: -value, top: value });
  } else return;
  if (key === "znear") camera.near = value;
  if (key === "zfar") camera.far = value;
  if (camera.far > camera.near) camera.updateProjectionMatrix();
}

/** What the pointers of a model reach. */
export interface PointerTargets {
  node(index: number): ModelNode | undefined;
  camera(node: number): Camera | undefined;
  material(index: number): MaterialState;
}

/** Carries what KHR_animation_pointer tracks have made from a model's pose to its materials, lights and so on. */
export class ModelPointers implements PoseFollower {
  readonly #objects = new Map<string, Numbers>();
  readonly #read = new Float32Array(NODE_LAYOUT.weights + 4);

  constructor(
    private readonly model: GLTFModel,
    private readonly template: ModelTemplate,
    private readonly targets: PointerTargets,
  ) {}

  /** What no clip moves is set only when it changes, so that a script's own value holds. */
  follow(playing: readonly BoundClip[]): void {
    for (const { node, parent, pointer } of this.template.pointers) {
      const { key } = pointer;
      const now = this.#numbersOf(pointer, parent);
      world.readModelNode(this.model[HANDLE], node, this.#read);
      const value = Array.from(this.#read.subarray(NODE_LAYOUT.weights, NODE_LAYOUT.weights + now[key].length));
      const isSame = value.every((number, i) => number === Math.fround(now[key][i]));
      if ((isSame && !playing.some((clip) => clip.moves(node))) || !value.every(Number.isFinite)) continue;
      now[key] = value;
      this.#apply(pointer, parent, now);
    }
  }

  #numbersOf({ kind, index, holder, key, rest }: PointerData, parent: number): Numbers {
    const isAlpha = key === "baseColorFactor" || key === "alphaCutoff";
    const name = `${kind} ${index ?? parent} ${isAlpha ? "alpha" : holder || key}`;
    if (!this.#objects.has(name)) this.#objects.set(name, { ...rest });
    return this.#objects.get(name) ?? rest;
  }

  #apply(pointer: PointerData, parent: number, now: Numbers): void {
    const { kind, key, index = 0 } = pointer;
    if (kind === "material") return animateMaterial(this.targets.material(index), pointer, now);
    if (kind === "light") {
      const light = this.model.lights[this.template.lights.findIndex(({ node }) => node === parent)];
      if (light && !light[IS_DISPOSED]) animateLight(light, key, now);
    } else if (kind === "camera") {
      const camera = this.targets.camera(parent);
      if (camera && !camera[IS_DISPOSED]) animateCamera(camera, key, now[key][0]);
    } else {
      const node = this.targets.node(parent);
      if (node && kind === "node") node.visible = now[key][0] >= 0.5;
      else if (node) node.morphWeights[Number(key)] = now[key][0];
    }
  }
}
