import { defineGlobal } from "../core/expose.js";
import { domError, host } from "../core/host.js";

/** Where the calendar starts under a fixed step. */
const FIXED_EPOCH = Date.UTC(2025, 0, 1);
/** A script that reads a standing clock so often is waiting for it in a loop, so the clock creeps on. */
const READS_BEFORE_CREEP = 1e6;
const CREEP_MILLISECONDS = 0.001;
const MOST_ENTRIES = 10000;

interface Entry {
  name: string;
  entryType: string;
  startTime: number;
  duration: number;
  detail: unknown;
}

let [lastReading, reads, latest] = [0, 0, 0];

function now(): number {
  const reading = host.now();
  if (!host.isClockFixed) return reading;
  if (reading !== lastReading) [lastReading, reads] = [reading, 0];
  return (latest = Math.max(reading, latest + (++reads > READS_BEFORE_CREEP ? CREEP_MILLISECONDS : 0)));
}

export class Performance {
  readonly timeOrigin = host.isClockFixed ? FIXED_EPOCH : Date.now() - host.now();
  #entries: Entry[] = [];

  now(): number {
    return now();
  }

  mark(name: string, options?: { startTime?: number; detail?: unknown }): Entry {
    return this.#add({
      name,
      entryType: "mark",
      startTime: options?.startTime ?? now(),
      duration: 0,
      detail: options?.detail,
    });
  }

  measure(
    name: string,
    from?: string | { start?: string | number; end?: string | number; detail?: unknown },
    to?: string,
  ): Entry {
    const { start, end = to, detail } = typeof from === "object" ? from : { start: from };
    const startTime = this.#timeOf(start ?? 0);
    return this.#add({
      name,
      entryType: "measure",
      startTime,
      duration: this.#timeOf(end ?? now()) - startTime,
      detail,
    });
  }

  getEntries(): Entry[] {
    return [...this.#entries];
  }

  getEntriesByType(type: string): Entry[] {
    return this.#entries.filter(({ entryType }) => entryType === type);
  }

  getEntriesByName(name: string, type?: string): Entry[] {
    return (type ? this.getEntriesByType(type) : this.#entries).filter((entry) => entry.name === name);
  }

  clearMarks(name?: string): void {
    this.#clear("mark", name);
  }

  clearMeasures(name?: string): void {
    this.#clear("measure", name);
  }

  #add(entry: Entry): Entry {
    if (this.#entries.push(entry) > MOST_ENTRIES) this.#entries.splice(0, MOST_ENTRIES / 2);
    return entry;
  }

  #clear(type: string, name: string | undefined): void {
    this.#entries = this.#entries.filter((entry) => entry.entryType !== type || (name ?? entry.name) !== entry.name);
  }

  #timeOf(mark: string | number): number {
    const time = typeof mark === "number" ? mark : this.getEntriesByName(mark, "mark").at(-1)?.startTime;
    if (time === undefined) throw domError("SyntaxError", `There is no mark "${mark}"`);
    return time;
  }
}

/** Puts `Date` on the fixed-step clock. */
export function fixDate(): void {
  const dateNow = () => FIXED_EPOCH + Math.floor(now());
  const Real = Date;
  const Fixed = new Proxy(Real, {
    construct: (_, args, target) => Reflect.construct(Real, args.length > 0 ? args : [dateNow()], target) as Date,
    apply: () => new Real(dateNow()).toString(),
  });
  Real.now = dateNow;
  Real.prototype.constructor = Fixed;
  defineGlobal("Date", Fixed);
}
