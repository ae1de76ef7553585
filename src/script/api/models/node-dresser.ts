import { type Handle, HANDLE_SLOTS } from "../../../common/addon/world.js";
import { world } from "../core/engine.js";
import type { NativeRef } from "../core/native-ref.js";
import type { Look } from "../materials/look.js";
import { MATERIAL_CHANGED, type MaterialState, type Wearer } from "../materials/material-state.js";
import type { Tint } from "../materials/tint.js";
import { mark, onDestroy, SURFACE_CHANGED, SURFACE_ROW, surfaces } from "../scene/node-store.js";

/** Hands a look to the addon, with the shape that it is to have. It must not lead to the object: see `Wearer`. */
export type Show = (node: Handle, look: Look, isFaded: boolean) => void;

export type TintWriter = (tint: Tint, rows: Float64Array, start: number) => void;

/** `blends` is for a geometry whose vertices have alpha. */
export function showMesh(geometry: NativeRef | undefined, size: [number, number, number], blends = false): Show {
  return (node, look, isFaded) => {
    if (geometry) world.setSimpleModel(node, geometry.handle, look.handle(blends || isFaded), ...size);
  };
}

/** Keeps a node with one material looking as that says, until the node goes. */
export class NodeDresser implements Wearer {
  #state: MaterialState;
  #look: Look | undefined;
  #isFaded = false;

  /** `isOwn` tells whether the material was made for this node, and not assigned to it. */
  constructor(
    private readonly node: Handle,
    private readonly writeTint: TintWriter,
    public show: Show,
    state: MaterialState,
    public isOwn: boolean,
  ) {
    this.#state = state.wear(this);
    onDestroy(node, () => this.#state.takeOff(this));
    this[MATERIAL_CHANGED](state);
  }

  get state(): MaterialState {
    return this.#state;
  }

  wear(state: MaterialState, isOwn: boolean): void {
    const old = this.#state;
    if (state === old) return;
    this.#state = state.wear(this);
    this.isOwn = isOwn;
    this[MATERIAL_CHANGED](state);
    old.takeOff(this);
  }

  /** A material that nothing else wears. */
  unshared(): MaterialState {
    if (!this.isOwn || this.#state.isWornByOthersThan(this)) this.wear(this.#state.follower(), true);
    return this.#state;
  }

  [MATERIAL_CHANGED]({ look, tint }: MaterialState): void {
    const slot = this.node % HANDLE_SLOTS;
    this.writeTint(tint, surfaces, slot * SURFACE_ROW);
    mark(slot, SURFACE_CHANGED);
    const isFaded = tint.opacity < 1;
    if (look !== this.#look || isFaded !== this.#isFaded) this.show(this.node, look, isFaded);
    this.#look = look;
    this.#isFaded = isFaded;
  }
}
