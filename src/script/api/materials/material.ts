import * as check from "../core/checks.js";
import { isOpen } from "../core/engine.js";
import { alive, EngineObject, IS_DISPOSED, RELEASE } from "../core/engine-object.js";
import { liveColor, type LiveColor } from "../core/live.js";
import type { ColorLike } from "../core/vectors.js";
import type { TextureSource } from "../images/texture-source.js";
import { PLAIN_LOOK, type Shader } from "./look.js";
import { writesDepth } from "./material-data.js";
import { MaterialState, type Wearer } from "./material-state.js";
import { CHECKS, checkSource, MAP_SLOTS, setSource, setValue, valueOf, type Values } from "./properties.js";
import type { Texture } from "./texture.js";
import { DEFAULT_TINT } from "./tint.js";

export const STATE = Symbol("state");

/** "alpha" covers what lies behind, "additive" adds light to it, "multiply" filters it, and "subtractive" darkens it. */
export type Blending = "alpha" | "additive" | "multiply" | "subtractive";

/** The first values of a `Material`'s properties. */
export interface MaterialOptions {
  name?: string;
  color?: ColorLike;
  opacity?: number;
  metalness?: number;
  roughness?: number;
  emissive?: ColorLike;
  emissiveIntensity?: number;
  map?: TextureSource | null;
  normalMap?: TextureSource | null;
  normalScale?: number;
  metalnessRoughnessMap?: TextureSource | null;
  occlusionMap?: TextureSource | null;
  occlusionStrength?: number;
  emissiveMap?: TextureSource | null;
  alphaTest?: number;
  transparent?: boolean;
  blending?: Blending;
  doubleSided?: boolean;
  unlit?: boolean;
  wireframe?: boolean;
  depthTest?: boolean;
  depthWrite?: boolean;
  ior?: number;
  specularIntensity?: number;
  specularColor?: ColorLike;
  clearcoat?: number;
  clearcoatRoughness?: number;
  clearcoatNormalScale?: number;
  sheenColor?: ColorLike;
  sheenRoughness?: number;
  transmission?: number;
  thickness?: number;
  attenuationColor?: ColorLike;
  attenuationDistance?: number;
  dispersion?: number;
  iridescence?: number;
  iridescenceIOR?: number;
  iridescenceThicknessRange?: readonly [number, number];
  anisotropy?: number;
  anisotropyRotation?: number;
  toonShading?: number;
  outlineWidth?: number;
  outlineColor?: ColorLike;
}

type ColorKey = "color" | "emissive" | "specularColor" | "sheenColor" | "attenuationColor" | "outlineColor";
type MapKey = keyof typeof MAP_SLOTS;

export const OPTIONS = ["name", ...Object.keys(MAP_SLOTS), ...Object.keys(CHECKS)];

const forgotten = new FinalizationRegistry<MaterialState>((state) => isOpen && state.release());

/** The caller releases it. */
export function stateFrom(where: string, options: MaterialOptions, base?: MaterialState): MaterialState {
  const { name = base?.name ?? "", ...rest } = check.options(where, options, OPTIONS);
  check.string(where, "name", name);
  const state = (base?.copy() ?? new MaterialState(name, PLAIN_LOOK, DEFAULT_TINT)).retain();
  state.name = name;
  try {
    for (const [key, value] of Object.entries(rest)) {
      if (value === undefined) continue;
      if (key in MAP_SLOTS) setSource(state, MAP_SLOTS[key as MapKey], checkSource(where, key, value));
      else setValue(state, key as keyof Values, CHECKS[key as keyof Values](where, key, value));
    }
    return state;
  } catch (error) {
    state.release();
    throw error;
  }
}

/**
 * How a surface looks. A change shows at once on all that wears it. Models that differ only in `color`, `opacity`,
 * `metalness`, `roughness` or emission are drawn together.
 */
export class Material extends EngineObject {
  readonly #state: MaterialState;
  readonly #colors: Partial<Record<ColorKey, LiveColor>> = {};

  /** Matte white, unless the options say otherwise. */
  constructor(options?: MaterialOptions);
  /** @internal */
  constructor(state: MaterialState);
  constructor(options: MaterialOptions | MaterialState = {}) {
    super();
    this.#state = options instanceof MaterialState ? options.retain() : stateFrom("new Material", options);
    forgotten.register(this, this.#state, this);
    this.#state.face = this;
  }

  /** For the script's own use, or as a model's file has it. Default "". */
  get name(): string {
    return this[STATE].name;
  }
  set name(value: string) {
    this[STATE].name = check.string("Material.name", "the value", value);
  }

  /** Multiplies `map` and the colours of vertices. Default white. */
  get color(): LiveColor {
    return this.#color("color");
  }
  set color(value: ColorLike) {
    this.#set("color", value);
  }

  /** From 0 for invisible to 1. Below 1 it blends with what lies behind. Default 1. */
  get opacity(): number {
    return valueOf(this[STATE], "opacity");
  }
  set opacity(value: number) {
    this.#set("opacity", value);
  }

  /** From 0 for paint or plastic to 1 for bare metal. Default 0. */
  get metalness(): number {
    return valueOf(this[STATE], "metalness");
  }
  set metalness(value: number) {
    this.#set("metalness", value);
  }

  /** From 0 for a mirror to 1 for matte. Default 1. */
  get roughness(): number {
    return valueOf(this[STATE], "roughness");
  }
  set roughness(value: number) {
    this.#set("roughness", value);
  }

  /** The light that it gives off, added to what it reflects. Default black. */
  get emissive(): LiveColor {
    return this.#color("emissive");
  }
  set emissive(value: ColorLike) {
    this.#set("emissive", value);
  }

  /** Multiplies `emissive`. Default 1. */
  get emissiveIntensity(): number {
    return valueOf(this[STATE], "emissiveIntensity");
  }
  set emissiveIntensity(value: number) {
    this.#set("emissiveIntensity", value);
  }

  /** Its colour and alpha, in sRGB. Default null. */
  get map(): Texture | null {
    return this[STATE].textureIn(MAP_SLOTS.map);
  }
  set map(value: TextureSource | null) {
    this.#setMap("map", value);
  }

  /** Normals in tangent space, with green pointing up the picture. Default null. */
  get normalMap(): Texture | null {
    return this[STATE].textureIn(MAP_SLOTS.normalMap);
  }
  set normalMap(value: TextureSource | null) {
    this.#setMap("normalMap", value);
  }

  /** How strongly `normalMap` bends the surface. Default 1. */
  get normalScale(): number {
    return valueOf(this[STATE], "normalScale");
  }
  set normalScale(value: number) {
    this.#set("normalScale", value);
  }

  /** Blue multiplies `metalness`, and green `roughness`. Default null. */
  get metalnessRoughnessMap(): Texture | null {
    return this[STATE].textureIn(MAP_SLOTS.metalnessRoughnessMap);
  }
  set metalnessRoughnessMap(value: TextureSource | null) {
    this.#setMap("metalnessRoughnessMap", value);
  }

  /** Red is the share of indirect light that arrives. Default null. */
  get occlusionMap(): Texture | null {
    return this[STATE].textureIn(MAP_SLOTS.occlusionMap);
  }
  set occlusionMap(value: TextureSource | null) {
    this.#setMap("occlusionMap", value);
  }

  /** How much `occlusionMap` counts, from 0 to 1. Default 1. */
  get occlusionStrength(): number {
    return valueOf(this[STATE], "occlusionStrength");
  }
  set occlusionStrength(value: number) {
    this.#set("occlusionStrength", value);
  }

  /** Multiplies `emissive`, in sRGB. Default null. */
  get emissiveMap(): Texture | null {
    return this[STATE].textureIn(MAP_SLOTS.emissiveMap);
  }
  set emissiveMap(value: TextureSource | null) {
    this.#setMap("emissiveMap", value);
  }

  /** It has holes where its alpha, `opacity` included, is below this. From 0 to 1. Default 0. */
  get alphaTest(): number {
    return valueOf(this[STATE], "alphaTest");
  }
  set alphaTest(value: number) {
    this.#set("alphaTest", value);
  }

  /** Whether it blends by the alpha of `map` and of vertices, even at an `opacity` of 1. Default false. */
  get transparent(): boolean {
    return valueOf(this[STATE], "transparent");
  }
  set transparent(value: boolean) {
    this.#set("transparent", value);
  }

  /** How it mixes with what lies behind. Any but the default of "alpha" blends as if `transparent`. */
  get blending(): Blending {
    return valueOf(this[STATE], "blending");
  }
  set blending(value: Blending) {
    this.#set("blending", value);
  }

  /** Whether the backs of faces show too. Default false. */
  get doubleSided(): boolean {
    return valueOf(this[STATE], "doubleSided");
  }
  set doubleSided(value: boolean) {
    this.#set("doubleSided", value);
  }

  /** Whether it shows `color` and `map` as they are, with no light and no `emissive`. Default false. */
  get unlit(): boolean {
    return valueOf(this[STATE], "unlit");
  }
  set unlit(value: boolean) {
    this.#set("unlit", value);
  }

  /** Whether it shows only the edges of triangles, one pixel wide. Default false. */
  get wireframe(): boolean {
    return valueOf(this[STATE], "wireframe");
  }
  set wireframe(value: boolean) {
    this.#set("wireframe", value);
  }

  /** False draws it last and over everything, and leaves the depth alone. Default true. */
  get depthTest(): boolean {
    return valueOf(this[STATE], "depthTest");
  }
  set depthTest(value: boolean) {
    this.#set("depthTest", value);
  }

  /** Whether it hides what is drawn behind it later. Until it is set, true unless the material blends. */
  get depthWrite(): boolean {
    return writesDepth(this[STATE].look.values, this.opacity < 1);
  }
  set depthWrite(value: boolean) {
    this.#set("depthWrite", value);
  }

  /** The index of refraction, from 1, which sets how much it reflects head-on. Default 1.5. */
  get ior(): number {
    return valueOf(this[STATE], "ior");
  }
  set ior(value: number) {
    this.#set("ior", value);
  }

  /** The strength of the gloss of what is not metal, from 0 to 1. Default 1. */
  get specularIntensity(): number {
    return valueOf(this[STATE], "specularIntensity");
  }
  set specularIntensity(value: number) {
    this.#set("specularIntensity", value);
  }

  /** Tints that gloss. Default white. */
  get specularColor(): LiveColor {
    return this.#color("specularColor");
  }
  set specularColor(value: ColorLike) {
    this.#set("specularColor", value);
  }

  /** The strength of a layer of varnish, from 0 to 1. Default 0. */
  get clearcoat(): number {
    return valueOf(this[STATE], "clearcoat");
  }
  set clearcoat(value: number) {
    this.#set("clearcoat", value);
  }

  /** That of the varnish, from 0 to 1. Default 0. */
  get clearcoatRoughness(): number {
    return valueOf(this[STATE], "clearcoatRoughness");
  }
  set clearcoatRoughness(value: number) {
    this.#set("clearcoatRoughness", value);
  }

  /** How strongly a file's normal map for the varnish bends it. Default 1. */
  get clearcoatNormalScale(): number {
    return valueOf(this[STATE], "clearcoatNormalScale");
  }
  set clearcoatNormalScale(value: number) {
    this.#set("clearcoatNormalScale", value);
  }

  /** The bright rim of cloth. Default black. */
  get sheenColor(): LiveColor {
    return this.#color("sheenColor");
  }
  set sheenColor(value: ColorLike) {
    this.#set("sheenColor", value);
  }

  /** How wide that rim is, from 0 to 1. Default 0. */
  get sheenRoughness(): number {
    return valueOf(this[STATE], "sheenRoughness");
  }
  set sheenRoughness(value: number) {
    this.#set("sheenRoughness", value);
  }

  /** The share of light that passes through, as in glass, from 0 to 1. Default 0. */
  get transmission(): number {
    return valueOf(this[STATE], "transmission");
  }
  set transmission(value: number) {
    this.#set("transmission", value);
  }

  /** How far light travels within the glass, in the mesh's units. Default 0, for a thin wall. */
  get thickness(): number {
    return valueOf(this[STATE], "thickness");
  }
  set thickness(value: number) {
    this.#set("thickness", value);
  }

  /** What is left of white light after `attenuationDistance` in the glass. Default white. */
  get attenuationColor(): LiveColor {
    return this.#color("attenuationColor");
  }
  set attenuationColor(value: ColorLike) {
    this.#set("attenuationColor", value);
  }

  /** In world units. Default Infinity. */
  get attenuationDistance(): number {
    return valueOf(this[STATE], "attenuationDistance");
  }
  set attenuationDistance(value: number) {
    this.#set("attenuationDistance", value);
  }

  /** How much more glass bends blue than red: 20 over its Abbe number. It needs a `thickness`. Default 0. */
  get dispersion(): number {
    return valueOf(this[STATE], "dispersion");
  }
  set dispersion(value: number) {
    this.#set("dispersion", value);
  }

  /** The strength of a thin film, as on a soap bubble, from 0 to 1. Default 0. */
  get iridescence(): number {
    return valueOf(this[STATE], "iridescence");
  }
  set iridescence(value: number) {
    this.#set("iridescence", value);
  }

  /** The film's index of refraction, from 1. Default 1.3. */
  get iridescenceIOR(): number {
    return valueOf(this[STATE], "iridescenceIOR");
  }
  set iridescenceIOR(value: number) {
    this.#set("iridescenceIOR", value);
  }

  /** In nanometres. The film has the second, unless a file's map picks between the two. Default [100, 400]. */
  get iridescenceThicknessRange(): readonly [number, number] {
    return [...valueOf(this[STATE], "iridescenceThicknessRange")];
  }
  set iridescenceThicknessRange(value: readonly [number, number]) {
    this.#set("iridescenceThicknessRange", value);
  }

  /** How much rougher it is along its tangent, as brushed metal is, from 0 to 1. Default 0. */
  get anisotropy(): number {
    return valueOf(this[STATE], "anisotropy");
  }
  set anisotropy(value: number) {
    this.#set("anisotropy", value);
  }

  /** Turns that direction counter-clockwise, in radians. Default 0. */
  get anisotropyRotation(): number {
    return valueOf(this[STATE], "anisotropyRotation");
  }
  set anisotropyRotation(value: number) {
    this.#set("anisotropyRotation", value);
  }

  /**
   * Which light has only two tones: the sum of 1 for direct diffuse, 2 for direct specular, 4 for indirect diffuse and 8
   * for indirect specular. The lights say what the tones are. Default 0.
   */
  get toonShading(): number {
    return valueOf(this[STATE], "toonShading");
  }
  set toonShading(value: number) {
    this.#set("toonShading", value);
  }

  /** Of a line around it, in pixels, up to 64. What blends or has holes gets none. Default 0. */
  get outlineWidth(): number {
    return valueOf(this[STATE], "outlineWidth");
  }
  set outlineWidth(value: number) {
    this.#set("outlineWidth", value);
  }

  /** Of that line, which is not lit. Default black. */
  get outlineColor(): LiveColor {
    return this.#color("outlineColor");
  }
  set outlineColor(value: ColorLike) {
    this.#set("outlineColor", value);
  }

  /** Another with the same values. The two share the `Texture`s that a script has assigned. */
  clone(): Material {
    return new Material(this[STATE].copy());
  }

  /** @internal */
  get [STATE](): MaterialState {
    return alive(this).#state;
  }

  /** @internal */
  protected override [RELEASE](): void {
    forgotten.unregister(this);
    this.#state.release();
  }

  #set(key: keyof Values, value: unknown): void {
    const checked = CHECKS[key](`Material.${key}`, "the value", value);
    setValue(this[STATE], key, checked);
  }

  #setMap(key: MapKey, value: unknown): void {
    setSource(this[STATE], MAP_SLOTS[key], checkSource(`Material.${key}`, "the value", value));
  }

  #color(key: ColorKey): LiveColor {
    return (alive(this).#colors[key] ??= liveColor({
      name: `Material.${key}`,
      get: (index) => valueOf(this[STATE], key)[index],
      set: (index, value) => {
        const [r, g, b] = valueOf(this[STATE], key).map((old, i) => (i === index ? value : old));
        this.#set(key, { r, g, b });
      },
    }));
  }
}

/** A shader knows the subclass that stands for the states that have it. */
export interface FacedShader extends Shader {
  faceOf(state: MaterialState): Material;
}

/** The same `Material` each time, until that is disposed. */
export function materialOf(state: MaterialState): Material {
  const { face } = state;
  if (face instanceof Material && !face[IS_DISPOSED]) return face;
  return (state.look.hooks?.shader as FacedShader | undefined)?.faceOf(state) ?? new Material(state);
}

/** Checks an argument. */
export function stateOf(where: string, name: string, material: unknown): MaterialState {
  return check.instance(where, name, material, Material)[STATE];
}

/** A model's own material goes with the model, unless something else wears it by then. */
export function disposeOwn(state: MaterialState, owner: Wearer): void {
  if (!state.isWornByOthersThan(owner)) state.face?.dispose();
}
