import { inspect } from "node:util";
import { apiOf, isApiObject, isClass, isObject, membersOf, parametersOf } from "./reflection.js";
import { Values } from "./values.js";
import { isClear } from "./verdict.js";

const KEPT_PER_CLASS = 3;
const show = (value) => inspect(value, { depth: 0, breakLength: Infinity, maxStringLength: 20, maxArrayLength: 4 });

/** Makes random calls to a script's API, and keeps the score. */
export class Caller {
  calls = 0;
  tried = new Set();
  succeeded = new Set();
  /** The kinds of fault. The first example of each is printed at once, in case the process dies later. */
  faults = new Set();

  #pool = { live: [], disposed: [], unloaded: [] };
  #members = new WeakMap();
  #singletons = new Map();
  #globals = [];
  #furniture = [];
  #arguments = [];
  #depth = 0;

  constructor({ random, files, urls, note }) {
    Object.assign(this, { random, note });
    this.values = new Values({ random, files, urls, pool: this.#pool, mischief: () => this.mischief() });
  }

  /** Turns to a new script. The objects of the last become those of an unloaded script. */
  begin(engine, furniture) {
    Object.assign(this.#pool, { unloaded: this.#pool.live, live: [...furniture], disposed: [] });
    this.engine = engine;
    this.#furniture = furniture;
    const api = apiOf(engine);
    this.#singletons = new Map(api.filter(([, value]) => isObject(value)).map(([name, value]) => [value, name]));
    this.#globals = api
      .filter(([, value]) => typeof value === "function")
      .map(([name, value]) => ({
        kind: isClass(value) ? "new" : "call",
        name,
        label: name,
        parameters: parametersOf(value),
      }));
    for (const member of this.#globals) this.#use(engine, member);
  }

  callAny() {
    const { chance, pick } = this.random;
    if (chance(0.12)) return this.#use(this.engine, pick(this.#globals));
    const { live, disposed, unloaded } = this.#pool;
    const others = chance(0.6) ? [...this.#singletons.keys()] : pick([disposed, unloaded]);
    this.#callOn(pick(chance(0.25) ? others : chance(0.25) ? this.#furniture : live));
  }

  /** What callbacks and getters do: dispose of what the call under way uses, or make other calls. */
  mischief() {
    if (this.#depth > 2) return;
    const victim = this.random.pick(this.#arguments.filter((value) => this.#pool.live.includes(value)));
    if (victim?.dispose && this.random.chance(0.4)) this.#use(victim, this.#member(victim, "dispose"));
    else this.callAny();
  }

  judge(label, call, error) {
    if (!isClear(error)) this.fault(label, call, error?.message, error?.stack);
  }

  fault(label, call, message, detail = message) {
    const kind = `${label.replace(/.*\./, "")} ${String(message).replace(/[\d.e+-]{2,}|\d/g, "")}`;
    if (!this.faults.has(kind)) console.error(`${call}\n  ${String(detail).split("\n", 3).join("\n")}`);
    this.faults.add(kind);
  }

  #membersOf(object) {
    if (!this.#members.has(object)) {
      const owner = this.#singletons.get(object) ?? object.constructor.name;
      const members = membersOf(object).map((member) => ({ ...member, label: `${owner}.${member.name}` }));
      this.#members.set(object, members);
    }
    return this.#members.get(object);
  }

  #member(object, name) {
    return this.#membersOf(object).find((member) => member.name === name);
  }

  #callOn(object) {
    if (!object) return;
    const { chance, pick } = this.random;
    const members = this.#membersOf(object);
    // The nearest class's members come first, and would drown among those that it inherits.
    const member = pick(chance(0.5) ? members.slice(0, 16) : members);
    if (member) this.#use(object, member);
  }

  #use(target, member) {
    const { kind, name, label } = member;
    const args = this.values.argumentsFor(member);
    const call = `call ${++this.calls}: ${kind} ${label}(${args.map(show).join(", ")})`;
    const outer = this.#arguments;
    this.#arguments = [target, ...args];
    this.#depth++;
    this.note(call);
    this.tried.add(label);
    try {
      if (kind === "set") target[name] = args[0];
      else if (kind === "get") this.#keep(target[name], member, call);
      else this.#keep(kind === "new" ? new target[name](...args) : target[name](...args), member, call);
      this.succeeded.add(label);
      if (name === "dispose") this.#retire(target);
    } catch (error) {
      this.values.learn(member, String(error?.message));
      this.judge(label, call, error);
    } finally {
      this.#depth--;
      this.#arguments = outer;
    }
  }

  #retire(object) {
    const { live, disposed } = this.#pool;
    if (live.includes(object)) disposed.push(...live.splice(live.indexOf(object), 1));
  }

  #keep(result, { label }, call) {
    // What a promise brings is not kept: its timing would make the run differ from one time to the next.
    if (typeof result?.catch === "function") return void result.catch((error) => this.judge(label, call, error));
    const { live, disposed, unloaded } = this.#pool;
    if (!isApiObject(result) || [live, disposed, unloaded].some((objects) => objects.includes(result))) return;
    const alike = live.filter((other) => other.constructor === result.constructor && !this.#furniture.includes(other));
    if (alike.length >= KEPT_PER_CLASS) live.splice(live.indexOf(alike[0]), 1);
    live.push(result);
    this.#show(result);
  }

  /** Puts a new object where frames will draw it. */
  #show(object) {
    const { Object3D, UIElement, UIArea, Scene } = this.engine;
    const Holder = object instanceof Object3D ? Scene : object instanceof UIElement ? UIArea : undefined;
    try {
      if (Holder) this.#furniture.find((other) => other instanceof Holder).add(object);
    } catch (error) {
      this.judge("add", "adding a new object", error);
    }
  }
}
