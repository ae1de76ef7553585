import type { Handle } from "../../../common/addon/world.js";
import { HANDLE, IS_DISPOSED } from "../core/engine-object.js";
import { type Object3D, WHOLE } from "../scene/object3d.js";
import { walk } from "../scene/tree-node.js";

const FIRST_SWEEP = 64;

interface Member {
  readonly object: Object3D;
  readonly number: number;
  /** Whether it came in by itself, and not as a descendant of another member. */
  isRoot: boolean;
  /** Its parent and children as of their last update. */
  holder?: Member;
  held?: Set<Member>;
}

/** The objects in a hierarchy, each with the number that the engine knows it by. */
export class Members {
  readonly #byObject = new Map<Object3D, Member>();
  readonly #byNumber: (Member | undefined)[] = [];
  readonly #freeNumbers: number[] = [];
  readonly #put: (number: number, node: Handle) => void;
  #sweepAt = FIRST_SWEEP;

  /** `put` gives a number the triangles of a node, or with 0 takes them away. */
  constructor(put: (number: number, node: Handle) => void) {
    this.#put = put;
  }

  /** Takes in the object and its descendants as they are now, and lets go of the descendants that have left. A node brings its model up to date, if that is in. */
  update(object: Object3D): void {
    const root = this.#byObject.has(object[WHOLE]) ? object[WHOLE] : object;
    const visited = new Set<Member>();
    walk(root, (reached, carrier = reached.parent?.[WHOLE]) => {
      const holder = carrier && this.#byObject.get(carrier);
      const member = this.#byObject.get(reached) ?? this.#add(reached);
      member.isRoot ||= !holder;
      if (member.holder !== holder) this.#setHolder(member, holder);
      this.#put(member.number, reached[HANDLE]);
      visited.add(member);
    });
    for (const { held } of visited) {
      for (const child of held ?? []) {
        if (visited.has(child)) continue;
        if (child.isRoot) this.#setHolder(child, undefined);
        else this.#drop(child);
      }
    }
    if (this.#byObject.size < this.#sweepAt) return;
    this.sweep();
    this.#sweepAt = 2 * this.#byObject.size + FIRST_SWEEP;
  }

  /** Lets go of the object, of its descendants, and of those that it had at its last update. */
  remove(root: Object3D): void {
    const drop = (object: Object3D) => {
      const member = this.#byObject.get(object);
      if (member) this.#drop(member);
    };
    if (root[IS_DISPOSED]) drop(root);
    else walk(root, drop);
  }

  /** The object of a number, or for a node its model. If that has been disposed, it leaves and the result is undefined. */
  living(number: number): Object3D | undefined {
    const member = this.#byNumber[number];
    if (!member?.object[IS_DISPOSED]) return member?.object[WHOLE];
    // One that held others stays on, empty, so that `remove` still finds them.
    if (member.held?.size) this.#put(number, 0);
    else this.#drop(member);
    return undefined;
  }

  /** Lets go of all that has been disposed. */
  sweep(): void {
    for (let number = 0; number < this.#byNumber.length; number++) this.living(number);
  }

  clear(): void {
    this.#byObject.clear();
    this.#byNumber.length = 0;
  }

  #add(object: Object3D): Member {
    const member = { object, number: this.#freeNumbers.pop() ?? this.#byNumber.length, isRoot: false };
    this.#byObject.set(object, member);
    return (this.#byNumber[member.number] = member);
  }

  #setHolder(member: Member, holder: Member | undefined): void {
    member.holder?.held?.delete(member);
    member.holder = holder;
    if (holder) (holder.held ??= new Set()).add(member);
  }

  #drop(top: Member): void {
    const waiting = [top];
    for (let member = waiting.pop(); member; member = waiting.pop()) {
      this.#setHolder(member, undefined);
      this.#put(member.number, 0);
      this.#byObject.delete(member.object);
      this.#byNumber[member.number] = undefined;
      this.#freeNumbers.push(member.number);
      for (const child of member.held ?? []) {
        if (child.isRoot) this.#setHolder(child, undefined);
        else waiting.push(child);
      }
    }
  }
}
