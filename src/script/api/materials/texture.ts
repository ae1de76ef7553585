import { Vector2 } from "three/src/math/Vector2.js";
import type { SamplerData } from "../../../common/addon/descriptors.js";
import * as check from "../core/checks.js";
import { world } from "../core/engine.js";
import { alive, RELEASE } from "../core/engine-object.js";
import { liveClass } from "../core/live.js";
import type { NativeRef } from "../core/native-ref.js";
import { TEXTURE, textureOf, TextureSource } from "../images/texture-source.js";
import { FILTERS, type Placement, placementOf, type TextureMap, transformOf, WRAPS } from "./texture-map.js";

export const MAP = Symbol("map");
export const USERS = Symbol("users");

/** What lies beyond the edges of a picture: more of it, its last pixels, or its mirror image. */
export type TextureWrap = "repeat" | "clamp" | "mirror";

/** "linear" blends neighbouring pixels, and "nearest" keeps them square. */
export type TextureFilter = "linear" | "nearest";

/** u and v, as an array or a vector. */
export type UvLike = readonly number[] | { x: number; y: number };

/** The first values of a `Texture`'s properties. */
export interface TextureOptions {
  wrap?: TextureWrap;
  repeat?: UvLike;
  offset?: UvLike;
  rotation?: number;
  filter?: TextureFilter;
  anisotropy?: number;
}

interface TextureUser {
  textureChanged(texture: Texture): void;
}

const OPTIONS = ["wrap", "repeat", "offset", "rotation", "filter", "anisotropy"];
const WRAP_NAMES = Object.keys(WRAPS) as TextureWrap[];
const FILTER_NAMES = Object.keys(FILTERS) as TextureFilter[];
const MOST_ANISOTROPY = 16;

const liveUv = liveClass(Vector2, ["x", "y"], ["0", "1"]);

function readUv(where: string, name: string, value: UvLike): [number, number] {
  const isPair = typeof value === "object" && value !== null && ("x" in value || value.length === 2);
  if (!isPair) throw check.wrongType(where, name, "[u, v] or a vector with x and y", value);
  const [u, v] = "x" in value ? [value.x, value.y] : [value[0], value[1]];
  return [check.finite(where, `u of ${name}`, u), check.finite(where, `v of ${name}`, v)];
}

/** Checks the options that are there, and gives what they change. Errors call a lone one "the value". */
function readOptions(where: string, options: TextureOptions, isLone: boolean) {
  const has = (key: keyof TextureOptions) => (isLone ? key in options : options[key] !== undefined);
  const name = (key: string) => (isLone ? "the value" : key);
  const sampler: Partial<SamplerData> = {};
  const placement: Partial<Placement> = {};
  const { wrap, repeat, offset, rotation, filter, anisotropy } = options as Required<TextureOptions>;
  if (has("wrap")) sampler.wrapS = sampler.wrapT = WRAPS[check.oneOf(where, name("wrap"), wrap, WRAP_NAMES)];
  if (has("filter")) Object.assign(sampler, FILTERS[check.oneOf(where, name("filter"), filter, FILTER_NAMES)]);
  if (has("anisotropy")) {
    sampler.anisotropy = Math.max(Math.round(check.amount(where, name("anisotropy"), anisotropy, MOST_ANISOTROPY)), 1);
  }
  if (has("repeat")) [placement.repeatU, placement.repeatV] = readUv(where, name("repeat"), repeat);
  if (has("offset")) [placement.offsetU, placement.offsetV] = readUv(where, name("offset"), offset);
  if (has("rotation")) placement.rotation = check.finite(where, name("rotation"), rotation);
  return { sampler, placement };
}

/** A picture, with how it is tiled, placed and filtered. It goes wherever an image does, and a change shows at once. */
export class Texture extends TextureSource {
  /** @internal */
  readonly [USERS] = new Set<TextureUser>();
  #map: TextureMap;
  #placement: Placement;
  #repeat: Vector2 | undefined;
  #offset: Vector2 | undefined;

  /** @internal One that reads its image as `map` does. */
  static [MAP](map: TextureMap): Texture {
    const texture = new Texture(new HeldImage(map.image));
    texture.#map = map;
    texture.#placement = placementOf(map.transform);
    return texture;
  }

  /** It takes an image as it is now, and follows a canvas or a render target. The source may be disposed afterwards. */
  constructor(source: TextureSource, options: TextureOptions = {}) {
    super();
    const where = "new Texture";
    const { sampler, placement } = readOptions(where, check.options(where, options, OPTIONS), false);
    this.#placement = { ...placementOf(), ...placement };
    this.#map = {
      image: textureOf(where, "source", source),
      sampler: { ...FILTERS.linear, wrapS: WRAPS.repeat, wrapT: WRAPS.repeat, ...sampler },
      uvSet: 0,
      transform: transformOf(this.#placement),
    };
  }

  /** In pixels. */
  get width(): number {
    return world.textureSize(this[MAP].image.handle)[0];
  }

  /** In pixels. */
  get height(): number {
    return world.textureSize(this[MAP].image.handle)[1];
  }

  /** Default "repeat". */
  get wrap(): TextureWrap {
    const { wrapS } = this[MAP].sampler;
    return WRAP_NAMES.find((name) => WRAPS[name] === wrapS) ?? "repeat";
  }
  set wrap(wrap: TextureWrap) {
    this.#set("Texture.wrap", { wrap });
  }

  /** How many times the picture fits along u and v. Default (1, 1). */
  get repeat(): Vector2 {
    return (alive(this).#repeat ??= this.#live("Texture.repeat", ["repeatU", "repeatV"]));
  }
  set repeat(repeat: UvLike) {
    this.#set("Texture.repeat", { repeat });
  }

  /** The point of the picture that lies at (0, 0), counted from its bottom left. Default (0, 0). */
  get offset(): Vector2 {
    return (alive(this).#offset ??= this.#live("Texture.offset", ["offsetU", "offsetV"]));
  }
  set offset(offset: UvLike) {
    this.#set("Texture.offset", { offset });
  }

  /** How far the picture is turned about (0, 0), in radians anticlockwise. Default 0. */
  get rotation(): number {
    return alive(this).#placement.rotation;
  }
  set rotation(rotation: number) {
    this.#set("Texture.rotation", { rotation });
  }

  /** Default "linear". */
  get filter(): TextureFilter {
    return this[MAP].sampler.magFilter === FILTERS.nearest.magFilter ? "nearest" : "linear";
  }
  set filter(filter: TextureFilter) {
    this.#set("Texture.filter", { filter });
  }

  /** From 1 to 16. More keeps it sharper when seen at a slant, where the driver can. Default 1. */
  get anisotropy(): number {
    return this[MAP].sampler.anisotropy ?? 1;
  }
  set anisotropy(anisotropy: number) {
    this.#set("Texture.anisotropy", { anisotropy });
  }

  /** Gives it another picture, or the same `Image` again to show what has been written to it. */
  setSource(source: TextureSource): this {
    const old = this[MAP];
    this.#change({ ...old, image: textureOf("Texture.setSource", "source", source) });
    old.image.release();
    return this;
  }

  /** Another with the same picture, and settings of its own. */
  clone(): Texture {
    const clone = Texture[MAP](this[MAP]);
    clone.#placement = this.#placement;
    return clone;
  }

  /** @internal */
  get [MAP](): TextureMap {
    return alive(this).#map;
  }

  /** @internal */
  [TEXTURE](): NativeRef {
    return this[MAP].image.retain();
  }

  /** @internal */
  protected override [RELEASE](): void {
    this.#map.image.release();
  }

  #live(name: string, keys: (keyof Placement)[]): Vector2 {
    return liveUv({
      name,
      get: (index) => alive(this).#placement[keys[index]],
      set: (index, value) => alive(this).#place({ [keys[index]]: value }),
    });
  }

  #set(where: string, option: TextureOptions): void {
    const { sampler, placement } = readOptions(where, option, true);
    const map = this[MAP];
    if (Object.keys(placement).length > 0) this.#place(placement);
    else this.#change({ ...map, sampler: { ...map.sampler, ...sampler } });
  }

  #place(changes: Partial<Placement>): void {
    this.#placement = { ...this.#placement, ...changes };
    this.#change({ ...this.#map, transform: transformOf(this.#placement) });
  }

  #change(map: TextureMap): void {
    this.#map = map;
    for (const user of this[USERS]) user.textureChanged(this);
  }
}

/** Lets the constructor take an image that has no object of its own, such as one of a model's. */
class HeldImage extends TextureSource {
  readonly width = 0;
  readonly height = 0;

  constructor(private readonly image: NativeRef) {
    super();
  }

  [TEXTURE](): NativeRef {
    return this.image.retain();
  }
}
