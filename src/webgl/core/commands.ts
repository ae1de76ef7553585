// Writes calls into batches for the GL thread. native/webgl/command.h has the format, and commands.cpp the commands.
import { startAddon, type Channel, type WebGLAddon } from "./addon.js";

/** A batch goes when it has this many words, so that the GL thread works while the script does. */
const BATCH_WORDS = 4096;
/** Longer data is attached to its batch. */
const INLINE_WORDS = 2048;
const MOST_ARGUMENTS = 16;
const ATTACHED = -1;
const NULL = -2;

export type List = ArrayLike<number>;

export interface Variable {
  size: number;
  type: number;
  name: string;
}

/** A list is followed by the index of its first element and their count. */
type Argument = number | boolean | string | List | null;

/**
 * A method for each of the addon's commands. One that gives a reply waits for the GL thread, and gives undefined if the
 * context turns out to be lost.
 */
export type Commands = Record<string, <Reply = void>(...args: Argument[]) => Reply | undefined>;

let batchesSent = 0;

class Batch {
  readonly words = new Int32Array(BATCH_WORDS + INLINE_WORDS + MOST_ARGUMENTS);
  readonly floats = new Float32Array(this.words.buffer);
  readonly bytes = new Uint8Array(this.words.buffer);
  at = 0;
  /** Orders contexts by their last use. */
  lastUse = ++batchesSent;
  /** Of the batch that is being written, from 1. */
  number = 1;
  private weight = 0;
  private isOpen = true;

  constructor(
    private readonly addon: WebGLAddon,
    private readonly channel: Channel,
    private readonly onLoss: (reason: string) => void,
  ) {}

  post(attachment?: Uint8Array): void {
    this.addon.post(this.channel, this.words, this.take(), attachment);
  }

  call(attachment?: Uint8Array): unknown {
    try {
      return this.addon.call(this.channel, this.words, this.take(), attachment);
    } catch (error) {
      // The script's stack may have run out, which is no fault of the context.
      if ((error as Error).name === "RangeError") throw error;
      return void this.onLoss((error as Error).message);
    }
  }

  /** Whether the GL thread has run a batch. It does not wait. */
  hasRun(number: number): boolean {
    if (number === this.number) this.post();
    return this.addon.progress(this.channel) >= number;
  }

  /** Notes a change in the memory that the context holds. */
  addWeight(bytes: number): void {
    if (bytes !== 0 && this.isOpen) this.addon.weigh(this.channel, (this.weight += bytes));
  }

  close(): void {
    this.isOpen = false;
    this.addon.close(this.channel);
  }

  // Each of these gives the attachment, if the data needs one.

  putFloats(list: List, first: number, count: number): Uint8Array | undefined {
    if (count > INLINE_WORDS) return this.attach(new Float32Array(count), list, first);
    const { floats } = this;
    const start = this.reserve(count * 4);
    if (count === list.length) floats.set(list, start);
    else for (let i = 0; i < count; i++) floats[start + i] = list[first + i];
  }

  putIntegers(list: List, first: number, count: number): Uint8Array | undefined {
    if (count > INLINE_WORDS) return this.attach(new Int32Array(count), list, first);
    const { words } = this;
    const start = this.reserve(count * 4);
    for (let i = 0; i < count; i++) words[start + i] = list[first + i];
  }

  putBytes(bytes: Uint8Array | null): Uint8Array | undefined {
    if (bytes === null || bytes.length > INLINE_WORDS * 4) {
      this.words[this.at++] = bytes ? ATTACHED : NULL;
      return bytes ?? undefined;
    }
    this.bytes.set(bytes, this.reserve(bytes.length) * 4);
  }

  /** GLSL is ASCII, and other letters may stand only in comments. */
  putText(text: string): Uint8Array | undefined {
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      bytes[i] = code < 128 ? code : 63;
    }
    return this.putBytes(bytes);
  }

  private reserve(byteCount: number): number {
    const start = this.at + 1;
    this.words[start - 1] = byteCount;
    this.at = start + ((byteCount + 3) >> 2);
    return start;
  }

  private attach(copy: Float32Array | Int32Array, list: List, first: number): Uint8Array {
    for (let i = 0; i < copy.length; i++) copy[i] = list[first + i];
    this.words[this.at++] = ATTACHED;
    return new Uint8Array(copy.buffer);
  }

  private take(): number {
    const count = this.at;
    this.at = 0;
    this.number++;
    this.lastUse = ++batchesSent;
    return count;
  }
}

/** The parameters and the expression for each kind of data, by its letter in a signature. */
const DATA: Record<string, [string, string]> = {
  F: ["list, first, count", "this.putFloats(list, first, count)"],
  I: ["list, first, count", "this.putIntegers(list, first, count)"],
  b: ["bytes", "this.putBytes(bytes)"],
  s: ["text", "this.putText(text)"],
  o: ["output", "output"],
};

function writerSource(entry: string, index: number): string {
  const [, name, numbers, dataLetter, waits] = /^(\w+):([if]*)(\w?)(=?)$/.exec(entry)!;
  const names = [...numbers].map((_, i) => `a${i}`);
  const stores = names.map((one, i) => `this.${numbers[i] === "f" ? "floats" : "words"}[at + ${i + 1}] = ${one};`);
  const [dataParameters, data] = DATA[dataLetter] ?? ["", ""];
  const ending = waits
    ? `return this.call(${data});`
    : data && `const attachment = ${data}; if (attachment !== undefined) this.post(attachment);`;
  return `${name}(${[...names, dataParameters].join()}) {
    if (this.at > ${BATCH_WORDS}) this.post();
    const at = this.at;
    this.words[at] = ${index}; ${stores.join(" ")}
    this.at = at + ${names.length + 1};
    ${ending}
  }`;
}

export type Connection = Pick<Batch, "post" | "number" | "hasRun" | "addWeight" | "close" | "lastUse">;

let started: { addon: WebGLAddon; Writer: typeof Batch } | undefined;

/** Loads the addon and ANGLE, or throws. */
export function prepareCommands(): NonNullable<typeof started> {
  if (started) return started;
  const addon = startAddon();
  // Each command has code of its own, which V8 can then inline as a few stores.
  const methods = addon.commands.split(" ").map(writerSource).join("\n");
  const Writer = new Function("Batch", `return class extends Batch {${methods}}`)(Batch) as typeof Batch;
  return (started = { addon, Writer });
}

/** Makes one of ANGLE's contexts. Throws if the driver has none. */
export function connect(version: 1 | 2, onLoss: (reason: string) => void): { gl: Commands; connection: Connection } {
  const { addon, Writer } = prepareCommands();
  const connection = new Writer(addon, addon.open(version), onLoss);
  return { gl: connection as unknown as Commands, connection };
}
