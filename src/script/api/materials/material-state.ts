import type { LookValues, TextureSlot } from "../../../common/addon/descriptors.js";
import { type EngineObject, IS_DISPOSED } from "../core/engine-object.js";
import type { NativeRef } from "../core/native-ref.js";
import { type Hooks, Look, LOOK_KEYS } from "./look.js";
import { MAP, Texture, USERS } from "./texture.js";
import { CLAMPED, type TextureMap } from "./texture-map.js";
import { type Tint, TINT_KEYS } from "./tint.js";

export const MATERIAL_CHANGED = Symbol("materialChanged");

/**
 * It is held until it takes the material off, so it must not lead to a script's object. A weak reference would not do:
 * one that is followed in every frame keeps its target from the garbage collector.
 */
export interface Wearer {
  [MATERIAL_CHANGED](state: MaterialState): void;
}

/** The `Texture` that a map follows. It is the material's own if it was made because a script asked for the map. */
interface Link {
  texture: Texture;
  isOwn: boolean;
}

/** The material that another follows, in all but what has been set on the follower itself. */
interface Lead {
  leader: MaterialState;
  ownValues: Set<string>;
  ownMaps: Set<TextureSlot>;
}

function pick<T extends object>(from: T, keys: (keyof T & string)[], wanted: Set<string>): Partial<T> {
  const picked: Partial<T> = {};
  for (const key of keys) if (wanted.has(key)) picked[key] = from[key];
  return picked;
}

/** What a `Material` stands for. Its wearers hold it too, and so outlast the `Material`. */
export class MaterialState implements Wearer {
  readonly #wearers = new Set<Wearer>();
  /** The `Material` is kept while something wears it, and else left to the script. */
  #face: { ref: WeakRef<EngineObject>; kept?: EngineObject } | undefined;
  readonly #links = new Map<TextureSlot, Link>();
  #lead: Lead | undefined;
  #look: Look;
  #tint: Tint;
  #holders = 0;

  /** It lasts from its first `retain` or `wear` to its last `release`. `fileMaps` are a model file's for it. */
  constructor(
    public name: string,
    look: Look,
    tint: Tint,
    private readonly fileMaps: Partial<Record<TextureSlot, Omit<TextureMap, "image">>> = {},
  ) {
    this.#look = look.retain();
    this.#tint = tint;
  }

  /** The `Material`, if a script has asked for it. */
  get face(): EngineObject | undefined {
    return this.#face?.ref.deref();
  }
  set face(face: EngineObject) {
    this.#face = { ref: new WeakRef(face) };
    this.#keepFace();
  }

  get look(): Look {
    return this.#look;
  }

  get tint(): Tint {
    return this.#tint;
  }

  setTint(changes: Partial<Tint>): void {
    this.#tint = { ...this.#tint, ...changes };
    this.#keepOwn(changes);
    this.#tell();
  }

  setValues(changes: Partial<LookValues>): void {
    this.#keepOwn(changes);
    this.#take(this.#look.with(changes));
  }

  setHooks(hooks: Hooks): void {
    this.#keepOwn({ hooks });
    this.#take(Look.of(this.#look.values, this.#look.maps, hooks));
  }

  /** A bare image is read as the file's map in that slot is, and else clamped. */
  setMap(slot: TextureSlot, source: Texture | NativeRef | undefined): void {
    this.#lead?.ownMaps.add(slot);
    this.#link(slot, source instanceof Texture ? { texture: source, isOwn: false } : undefined);
    if (source instanceof Texture) return this.#showTexture(slot, source);
    this.#take(
      this.#look.withMap(slot, source && { sampler: CLAMPED, uvSet: 0, ...this.fileMaps[slot], image: source }),
    );
  }

  /** Lays a map anew on the surface. */
  moveMap(slot: TextureSlot, transform: TextureMap["transform"]): void {
    const map = this.#look.maps[slot];
    if (map) this.#take(this.#look.withMap(slot, { ...map, transform }));
  }

  /** The same `Texture` each time, through which a script changes the map. */
  textureIn(slot: TextureSlot): Texture | null {
    const map = this.#look.maps[slot];
    if (!map) return null;
    if (this.#lead && !this.#lead.ownMaps.has(slot)) return this.#lead.leader.textureIn(slot);
    const known = this.#links.get(slot)?.texture;
    if (known && !known[IS_DISPOSED]) return known;
    const texture = Texture[MAP](map);
    this.#link(slot, { texture, isOwn: true });
    return texture;
  }

  /** Takes on all of another look and tint. */
  reset(look: Look, tint: Tint): void {
    for (const slot of this.#links.keys()) this.#link(slot, undefined);
    this.#tint = tint;
    this.#take(look.retain());
  }

  /** Another that looks as this does now. It shares the textures that a script has assigned. */
  copy(): MaterialState {
    const copy = new MaterialState(this.name, this.#look, this.#tint, this.fileMaps);
    const led = this.#lead ? [...this.#lead.leader.#links].filter(([slot]) => !this.#lead?.ownMaps.has(slot)) : [];
    for (const [slot, link] of [...led, ...this.#links]) if (!link.isOwn) copy.#link(slot, link);
    return copy;
  }

  /** As `copy`, but that of a follower follows the same leader. */
  twin(): MaterialState {
    const twin = this.copy();
    if (this.#lead) twin.#follow(this.#lead.leader, this.#lead);
    return twin;
  }

  /** One that follows this. That of a follower is its twin, so that no chain grows. */
  follower(): MaterialState {
    const follower = this.twin();
    if (!this.#lead) follower.#follow(this);
    return follower;
  }

  isWornByOthersThan(wearer: Wearer): boolean {
    return this.#wearers.size > Number(this.#wearers.has(wearer));
  }

  /** As `retain`, and tells the wearer of each change. */
  wear(wearer: Wearer): this {
    this.#wearers.add(wearer);
    this.#keepFace();
    return this.retain();
  }

  takeOff(wearer: Wearer): void {
    this.#wearers.delete(wearer);
    this.#keepFace();
    this.release();
  }

  retain(): this {
    this.#holders++;
    return this;
  }

  release(): void {
    if (--this.#holders > 0) return;
    for (const slot of this.#links.keys()) this.#link(slot, undefined);
    this.#lead?.leader.takeOff(this);
    this.#look.release();
  }

  textureChanged(texture: Texture): void {
    for (const [slot, link] of this.#links) if (link.texture === texture) this.#showTexture(slot, texture);
  }

  [MATERIAL_CHANGED]({ look, tint }: MaterialState): void {
    if (!this.#lead) return;
    const { ownValues, ownMaps } = this.#lead;
    const maps = { ...look.maps };
    for (const slot of ownMaps) {
      const own = this.#look.maps[slot];
      if (own) maps[slot] = own;
      else delete maps[slot];
    }
    this.#tint = { ...tint, ...pick(this.#tint, TINT_KEYS, ownValues) };
    const { hooks } = ownValues.has("hooks") ? this.#look : look;
    this.#take(Look.of({ ...look.values, ...pick(this.#look.values, LOOK_KEYS, ownValues) }, maps, hooks));
  }

  #follow(leader: MaterialState, like?: Lead): void {
    this.#lead = { leader: leader.wear(this), ownValues: new Set(like?.ownValues), ownMaps: new Set(like?.ownMaps) };
    for (const slot of this.#links.keys()) if (!this.#lead.ownMaps.has(slot)) this.#link(slot, undefined);
  }

  #keepFace(): void {
    if (this.#face) this.#face.kept = this.#wearers.size > 0 ? this.face : undefined;
  }

  #keepOwn(changes: object): void {
    if (this.#lead) for (const key of Object.keys(changes)) this.#lead.ownValues.add(key);
  }

  #link(slot: TextureSlot, link: Link | undefined): void {
    const old = this.#links.get(slot)?.texture;
    if (link) this.#links.set(slot, link);
    else this.#links.delete(slot);
    link?.texture[USERS].add(this);
    if (old && ![...this.#links.values()].some(({ texture }) => texture === old)) old[USERS].delete(this);
  }

  /** The set of coordinates belongs to the geometry, and so stays as the file has it. */
  #showTexture(slot: TextureSlot, texture: Texture): void {
    const map = texture[MAP];
    this.#take(this.#look.withMap(slot, { ...map, uvSet: this.fileMaps[slot]?.uvSet ?? map.uvSet }));
  }

  #take(look: Look): void {
    const old = this.#look;
    this.#look = look;
    this.#tell();
    old.release();
  }

  #tell(): void {
    for (const wearer of this.#wearers) wearer[MATERIAL_CHANGED](this);
  }
}
