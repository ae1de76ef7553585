import { inspect } from "node:util";
import { checkNumber, checkType, RULES, type NumberRule } from "../stage/options.js";

/** Reads the fields of an event from outside. A field without a fallback must be there. */
export class EventFields {
  /** `subject` begins each message, as in "GamePlayer.send: event". */
  constructor(
    private readonly subject: string,
    private readonly event: unknown,
  ) {}

  has(name: string): boolean {
    return this.#get(name) !== undefined;
  }

  number(name: string, fallback?: number, rule: NumberRule = RULES.finite): number {
    return checkNumber(`${this.subject}.${name}`, this.#get(name) ?? fallback, rule);
  }

  text(name: string, fallback?: string): string {
    return checkType(`${this.subject}.${name}`, this.#get(name) ?? fallback, "string") as string;
  }

  flag(name: string, fallback = false): boolean {
    return checkType(`${this.subject}.${name}`, this.#get(name) ?? fallback, "boolean") as boolean;
  }

  /** Any value, null included. */
  anything(name: string): unknown {
    if (!this.has(name)) throw new TypeError(`${this.subject}.${name} is missing`);
    return this.#get(name);
  }

  texts(name: string): string[] {
    return Array.from(
      this.#list(name),
      (item, i) => checkType(`${this.subject}.${name}[${i}]`, item, "string") as string,
    );
  }

  /** Exactly `count` numbers, with 0 for those left out. */
  numbers(name: string, count: number, rule: NumberRule): number[] {
    const given = this.#list(name, []);
    if (given.length > count) throw new RangeError(`${this.subject}.${name} must have at most ${count} numbers`);
    return Array.from({ length: count }, (_, i) => checkNumber(`${this.subject}.${name}[${i}]`, given[i] ?? 0, rule));
  }

  /** Reads the whole event with the reader that its `type` names. */
  read<Event>(readers: Readonly<Record<string, (fields: EventFields) => object>>): Event {
    const type = this.#get("type");
    if (typeof type !== "string" || !Object.hasOwn(readers, type)) {
      const types = Object.keys(readers).join(", ");
      throw new TypeError(`${this.subject}.type must be one of ${types}, not ${inspect(type)}`);
    }
    return { type, ...readers[type](this) } as Event;
  }

  #list(name: string, fallback?: unknown[]): unknown[] {
    const list = this.#get(name) ?? fallback;
    if (!Array.isArray(list)) throw new TypeError(`${this.subject}.${name} must be an array, not ${inspect(list)}`);
    return list;
  }

  #get(name: string): unknown {
    return (this.event as Record<string, unknown> | null | undefined)?.[name];
  }
}
