import { inspect } from "node:util";
import { checkNumber, checkType, RULES, type NumberRule } from "./options.js";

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

  /** Reads the whole event with the reader that its `type` names. */
  read<Event>(readers: Readonly<Record<string, (fields: EventFields) => object>>): Event {
    const type = this.#get("type");
    if (typeof type !== "string" || !Object.hasOwn(readers, type)) {
      const types = Object.keys(readers).join(", ");
      throw new TypeError(`${this.subject}.type must be one of ${types}, not ${inspect(type)}`);
    }
    return { type, ...readers[type](this) } as Event;
  }

  #get(name: string): unknown {
    return (this.event as Record<string, unknown> | null | undefined)?.[name];
  }
}
