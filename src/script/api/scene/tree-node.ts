import { generateUUID } from "three/src/math/MathUtils.js";
import { type Handle, HANDLE_SLOTS } from "../../../common/addon/world.js";
import * as check from "../core/checks.js";
import { world } from "../core/engine.js";
import { alive, EngineObject, HANDLE, RELEASE } from "../core/engine-object.js";
import {
  CASTS_SHADOW,
  createNode,
  destroyNode,
  FLAGS,
  flags,
  mark,
  MOVED,
  RECEIVES_SHADOW,
  VISIBLE,
} from "./node-store.js";
import type { Object3D } from "./object3d.js";

export const SLOT = Symbol("slot");
export const SOCKET = Symbol("socket");
export const ADD_AT = Symbol("addAt");
export const ADDED = Symbol("added");
export const LISTED_CHILDREN = Symbol("listedChildren");
export const CARRIED = Symbol("carried");
export const WRITTEN = Symbol("written");
export const FIX_TO = Symbol("fixTo");
export const CHECK_MOVABLE = Symbol("checkMovable");
export const HAS_INNER_NODES = Symbol("hasInnerNodes");

const NO_OBJECTS: readonly Object3D[] = Object.freeze([]);

/**
 * Calls `visit` for an object and all that it carries, which unlike `traverse` takes in what hangs on models' nodes.
 * If `visit` returns false, what that object carries is passed over. It must not change the hierarchy.
 */
export function walk(root: Object3D, visit: (object: Object3D, carrier: Object3D | undefined) => boolean | void): void {
  const waiting = [root];
  const carriers: Object3D[] = [];
  for (let object = waiting.pop(); object; object = waiting.pop()) {
    if (visit(object, carriers.pop()) === false) continue;
    const carried = object[CARRIED];
    for (let i = carried.length - 1; i >= 0; i--) {
      waiting.push(carried[i]);
      carriers.push(object);
    }
  }
}

/** The part of `Object3D` that is a place in a hierarchy. */
export abstract class TreeNode extends EngineObject {
  readonly #handle = createNode(this);
  readonly #slot = (this.#handle % HANDLE_SLOTS) | 0;
  #name = "";
  #parent: TreeNode | null = null;
  #socket: number | undefined;
  // Made on first use, since most objects never need them.
  #children: TreeNode[] | undefined;
  #uuid: string | undefined;
  #userData: Record<string, unknown> | undefined;

  /** @internal */
  get [HANDLE](): Handle {
    return alive(this).#handle;
  }

  /** @internal */
  get [SLOT](): number {
    return alive(this).#slot;
  }

  /** @internal The node inside the parent that it is attached to. */
  get [SOCKET](): number | undefined {
    return this.#socket;
  }

  /** What `getObjectByName` finds it by. Default "". */
  get name(): string {
    return alive(this).#name;
  }
  set name(name: string) {
    alive(this).#name = check.string("Object3D.name", "the value", name);
  }

  /** Unique to this object, until a script gives it another. */
  get uuid(): string {
    return (alive(this).#uuid ??= generateUUID());
  }
  set uuid(uuid: string) {
    alive(this).#uuid = check.string("Object3D.uuid", "the value", uuid);
  }

  /** For the script's own use. */
  get userData(): Record<string, unknown> {
    return (alive(this).#userData ??= {});
  }
  set userData(data: Record<string, unknown>) {
    alive(this).#userData = check.record("Object3D.userData", "the value", data);
  }

  /** The object that it has been added to, or null. */
  get parent(): Object3D | null {
    return alive(this).#parent as Object3D | null;
  }

  /** In the order in which they were added. Change it through `add` and `remove`. */
  get children(): readonly Object3D[] {
    return (alive(this).#children ??= []) as Object3D[];
  }

  /** False hides it and its descendants, and turns a light off. Default true. */
  get visible(): boolean {
    return (flags[this[SLOT]] & VISIBLE) !== 0;
  }
  set visible(visible: boolean) {
    this.#setFlag(VISIBLE, check.boolean("Object3D.visible", "the value", visible));
  }

  /** Whether it casts shadows, from the lights that have them. It does not pass to children. Default true. */
  get castShadow(): boolean {
    return (flags[this[SLOT]] & CASTS_SHADOW) !== 0;
  }
  set castShadow(casts: boolean) {
    this.#setFlag(CASTS_SHADOW, check.boolean("Object3D.castShadow", "the value", casts));
  }

  /** Whether shadows fall on it. It does not pass to children. Default true. */
  get receiveShadow(): boolean {
    return (flags[this[SLOT]] & RECEIVES_SHADOW) !== 0;
  }
  set receiveShadow(receives: boolean) {
    this.#setFlag(RECEIVES_SHADOW, check.boolean("Object3D.receiveShadow", "the value", receives));
  }

  /** Adds children, each of which leaves the parent that it had. */
  add(...objects: Object3D[]): this {
    alive(this);
    for (const object of objects) this[ADD_AT]("Object3D.add", object);
    return this;
  }

  /** Removes children. Whatever is not a child is passed over. */
  remove(...objects: Object3D[]): this {
    alive(this);
    for (const object of objects) {
      if (!(object instanceof TreeNode)) throw check.wrongType("Object3D.remove", "object", "an Object3D", object);
      if (object.#parent !== this) continue;
      object[CHECK_MOVABLE]("Object3D.remove");
      object.#leaveParent();
    }
    return this;
  }

  /** Takes it out of its parent, if it has one. */
  removeFromParent(): this {
    alive(this)[CHECK_MOVABLE]("Object3D.removeFromParent");
    this.#leaveParent();
    return this;
  }

  /** Removes all children. */
  clear(): this {
    for (const child of alive(this).#children?.splice(0) ?? []) child.#leaveParent();
    return this;
  }

  /** The first with this name, among itself and its descendants. */
  getObjectByName(name: string): Object3D | undefined {
    check.string("Object3D.getObjectByName", "name", name);
    let found: Object3D | undefined;
    walk(alive(this as TreeNode) as Object3D, (object) => {
      if (!found && object.#name === name) found = object;
      return !found;
    });
    return found;
  }

  /** Calls `visit` for itself and each descendant, parents first. `visit` may add, remove and dispose objects. */
  traverse(visit: (object: Object3D) => void): void {
    check.callable("Object3D.traverse", "visit", visit);
    // A stack of its own, since a hierarchy may be deeper than the call stack.
    const waiting: TreeNode[] = [alive(this)];
    for (let node = waiting.pop(); node; node = waiting.pop()) {
      if (node !== this && !node.#parent) continue;
      visit(node as Object3D);
      const children = node[LISTED_CHILDREN];
      for (let i = children.length - 1; i >= 0; i--) waiting.push(children[i]);
    }
  }

  /** @internal The children that came through `add`. */
  get [ADDED](): readonly Object3D[] {
    return (this.#children as Object3D[] | undefined) ?? NO_OBJECTS;
  }

  /** @internal What `traverse` goes on to. */
  get [LISTED_CHILDREN](): readonly Object3D[] {
    return this[ADDED];
  }

  /** @internal What `walk` goes on to. */
  get [CARRIED](): readonly Object3D[] {
    return this[ADDED];
  }

  /** @internal Whether anything but its children may lie under it. */
  get [HAS_INNER_NODES](): boolean {
    return false;
  }

  /** @internal Follows a write to its row: at POSITION, QUATERNION or SCALE, or to its FLAGS. */
  [WRITTEN](slot: number, _part: number): void {
    mark(slot, MOVED);
  }

  /** @internal Throws if it cannot leave its parent. */
  [CHECK_MOVABLE](_where: string): void {}

  /** @internal Gives it a parent that does not count it among what was added. */
  [FIX_TO](parent: TreeNode): void {
    this.#parent = parent;
  }

  /** @internal */
  [ADD_AT](where: string, object: Object3D, socket?: number): void {
    const child = check.instance(where, "object", object, TreeNode, "an Object3D");
    child[CHECK_MOVABLE](where);
    if (child === this || ((child.#children?.length || child[HAS_INNER_NODES]) && this.#liesUnder(child))) {
      throw new RangeError(`${where}: object must not be this one or one of its ancestors`);
    }
    child.#leaveParent();
    world.setParent(child.#handle, this.#handle, socket);
    child.#parent = this;
    child.#socket = socket;
    (this.#children ??= []).push(child);
  }

  /** @internal */
  protected override [RELEASE](): void {
    TreeNode.prototype.clear.call(this);
    this.#leaveParent();
    destroyNode(this.#handle);
  }

  #setFlag(flag: number, isOn: boolean): void {
    const slot = this[SLOT];
    if (((flags[slot] & flag) !== 0) === isOn) return;
    flags[slot] ^= flag;
    this[WRITTEN](slot, FLAGS);
  }

  #liesUnder(ancestor: TreeNode): boolean {
    for (let above = this.#parent; above; above = above.#parent) if (above === ancestor) return true;
    return false;
  }

  #leaveParent(): void {
    if (!this.#parent) return;
    const siblings = this.#parent.#children ?? [];
    const index = siblings.at(-1) === this ? siblings.length - 1 : siblings.indexOf(this);
    if (index >= 0) siblings.splice(index, 1);
    this.#parent = null;
    this.#socket = undefined;
    world.setParent(this.#handle, 0);
  }
}
