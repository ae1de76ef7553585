// Plain data from which the addon makes its resources. The addon checks every length and index again.

export interface MorphTargetData {
  /** Displacements, three numbers a vertex. */
  positions?: Float32Array;
  normals?: Float32Array;
  tangents?: Float32Array;
}

export interface GeometryData {
  /** Strips, fans and loops are unrolled into these. */
  mode: "points" | "lines" | "triangles";
  positions: Float32Array;
  /** Without them triangles are shaded flat, and points and lines are unlit. */
  normals?: Float32Array;
  /** Four numbers a vertex. Without them the frame is derived from the texture coordinates. */
  tangents?: Float32Array;
  /** (0, 0) is an image's top left corner. */
  uv0?: Float32Array;
  uv1?: Float32Array;
  /** Linear RGBA. */
  colors?: Float32Array;
  indices?: Uint32Array;
  /** The same multiple of four for each vertex, heaviest first. A joint with no weight is 0. */
  joints?: Uint16Array;
  /** As `joints`; each vertex's sum to 1. */
  weights?: Float32Array;
  morphTargets?: MorphTargetData[];
}

/** OpenGL's own constants, as in glTF. */
export interface SamplerData {
  magFilter: number;
  minFilter: number;
  wrapS: number;
  wrapT: number;
  anisotropy?: number;
}

export interface TextureUse {
  /** An index into a model's images, or the handle of an image. */
  image: number;
  sampler: SamplerData;
  uvSet: 0 | 1;
  /** Rows of a 2×3 matrix: u' = t[0]·u + t[1]·v + t[2]. */
  transform?: [number, number, number, number, number, number];
}

export type TextureSlot =
  | "baseColor"
  | "metallicRoughness"
  | "normal"
  | "occlusion"
  | "emissive"
  | "light"
  | "specular"
  | "specularColor"
  | "specularGlossiness"
  | "clearcoat"
  | "clearcoatRoughness"
  | "clearcoatNormal"
  | "sheenColor"
  | "sheenRoughness"
  | "transmission"
  | "thickness"
  | "iridescence"
  | "iridescenceThickness"
  | "anisotropy";

/** The features beyond metal and roughness. Shaders have `<name>Factor`, and the code for it, only where it is given. */
export interface MaterialFactors {
  ior?: [ior: number];
  specular?: [r: number, g: number, b: number, strength: number];
  specularGlossiness?: [r: number, g: number, b: number, glossiness: number];
  clearcoat?: [strength: number, roughness: number, normalScale: number];
  sheen?: [r: number, g: number, b: number, roughness: number];
  transmission?: [share: number];
  /** Of each channel, `exp(-absorption * distance)` gets through. */
  volume?: [redAbsorption: number, greenAbsorption: number, blueAbsorption: number, thickness: number];
  dispersion?: [dispersion: number];
  iridescence?: [strength: number, ior: number, thinnest: number, thickest: number];
  anisotropy?: [cosRotation: number, sinRotation: number, strength: number];
  /** Each is 1 where that light has two tones, and else 0. */
  toon?: [directDiffuse: number, directSpecular: number, indirectDiffuse: number, indirectSpecular: number];
  /** The outline, which has a pass of its own. */
  contour?: [r: number, g: number, b: number, pixels: number];
}

export type Blending = "alpha" | "additive" | "multiply" | "subtractive";

/** What is the same for every instance in a batch. */
export interface MaterialData {
  alphaMode: "OPAQUE" | "MASK" | "BLEND";
  /** It counts in the mode "BLEND" too. */
  alphaCutoff: number;
  blending: Blending;
  depthTest: boolean;
  depthWrite: boolean;
  wireframe: boolean;
  doubleSided: boolean;
  unlit: boolean;
  normalScale: number;
  occlusionStrength: number;
  factors: MaterialFactors;
  textures: Partial<Record<TextureSlot, TextureUse>>;
  /** The handle of a `ShaderMaterial`'s hooks, which comes with how far they may move a vertex. */
  hooks?: number;
  boundsMargin?: number;
}

export type Rgb = readonly [r: number, g: number, b: number];

/** The properties of a `Material` that may differ between the instances in a batch. Colours are linear. */
export interface TintValues {
  color: Rgb;
  opacity: number;
  metalness: number;
  roughness: number;
  emissive: Rgb;
  emissiveIntensity: number;
}

/** The other properties of a `Material`, but for its name and its maps. */
export interface LookValues {
  alphaTest: number;
  transparent: boolean;
  blending: Blending;
  depthTest: boolean;
  /** Null writes depth unless the material blends. */
  depthWrite: boolean | null;
  doubleSided: boolean;
  unlit: boolean;
  wireframe: boolean;
  normalScale: number;
  occlusionStrength: number;
  ior: number;
  specularIntensity: number;
  specularColor: Rgb;
  /** Whether `specularColor` is the reflectance itself, as in KHR_materials_pbrSpecularGlossiness. */
  specularGlossiness: boolean;
  clearcoat: number;
  clearcoatRoughness: number;
  clearcoatNormalScale: number;
  sheenColor: Rgb;
  sheenRoughness: number;
  transmission: number;
  thickness: number;
  attenuationColor: Rgb;
  attenuationDistance: number;
  dispersion: number;
  iridescence: number;
  iridescenceIOR: number;
  iridescenceThicknessRange: readonly [number, number];
  anisotropy: number;
  anisotropyRotation: number;
  toonShading: number;
  outlineWidth: number;
  outlineColor: Rgb;
}

/** A file's material. What it leaves out is as in a new `Material`. */
export interface NamedMaterial extends Partial<TintValues & LookValues> {
  name: string;
  textures: Partial<Record<TextureSlot, TextureUse>>;
}

export interface PrimitiveData {
  geometry: GeometryData;
  /** An index into the model's materials; there always is one. */
  material: number;
  /** The material that stands in for it, by index into the model's variants. */
  variants?: Record<number, number>;
}

export interface MeshData {
  name: string;
  primitives: PrimitiveData[];
  /** Those of its morph targets, as far as the file gives them. */
  morphNames: string[];
}

/** A light that shines along its node's -z. */
export interface LightData {
  name: string;
  type: "directional" | "point" | "spot";
  color: [number, number, number];
  intensity: number;
  /** 0 for no limit. */
  range: number;
  innerAngle: number;
  outerAngle: number;
}

/** A camera that looks along its node's -z. */
export type CameraData = { name: string; near: number; far: number } & (
  | { type: "perspective"; /** In degrees, from bottom to top. */ fov: number; aspect: number }
  | { type: "orthographic"; halfWidth: number; halfHeight: number }
);

/** A property that KHR_animation_pointer animates. But for a material's, it belongs to the parent of its node. */
export interface PointerData {
  kind: "material" | "light" | "camera" | "node" | "weight";
  /** These two are a material's. */
  index?: number;
  alphaMode?: string;
  /** What the file calls the object that holds the property, and the property. */
  holder: string;
  key: string;
  /** The values at rest of the property, and of those that it may have to be combined with. */
  rest: Record<string, number[]>;
}

export interface NodeData {
  /** The node exists only so that its weights can hold this value. */
  pointer?: PointerData;
  light?: LightData;
  camera?: CameraData;
  /** The JSON of an object. */
  extras?: string;
  hidden?: boolean;
  /** It is kept only for what depends on it, as when it lies outside the scene. */
  unlisted?: boolean;
  name: string;
  /** Less than the node's own index; -1 at a root. */
  parent: number;
  translation: [number, number, number];
  rotation: [number, number, number, number];
  scale: [number, number, number];
  /** Absent where the node draws nothing, as when it lies outside the scene. */
  mesh?: number;
  skin?: number;
  /** The rest weights, one for each morph target of the mesh. */
  weights: number[];
}

export interface SkinData {
  joints: number[];
  /** Sixteen column-major numbers a joint. */
  inverseBindMatrices: Float32Array;
}

export interface TrackData {
  node: number;
  path: "translation" | "rotation" | "scale" | "weights";
  interpolation: "STEP" | "LINEAR" | "CUBICSPLINE";
  /** Seconds: at least one, finite, never falling. */
  times: Float32Array;
  values: Float32Array;
}

export interface ClipData {
  name: string;
  duration: number;
  tracks: TrackData[];
}

export interface ImageData {
  /** The names by which a script may replace it: its own, its textures', its file's. The first goes into warnings. */
  names: string[];
  /** PNG, JPEG or WebP. Empty where the file is missing or nothing uses it. */
  bytes: Uint8Array;
  /** RGBA rows from the top, where the reader has decoded the image itself. `bytes` is then empty. */
  pixels?: { width: number; height: number; data: Uint8Array };
}

export interface ModelData {
  nodes: NodeData[];
  meshes: MeshData[];
  materials: NamedMaterial[];
  images: ImageData[];
  skins: SkinData[];
  clips: ClipData[];
  /** The scene's, as the JSON of an object. */
  extras?: string;
  /** The names of its sets of materials. */
  variants?: string[];
}
