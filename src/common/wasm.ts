import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { compileFunction } from "node:vm";
import { type Part, requirePart } from "./disk/parts.js";

// Node's types leave WebAssembly to the DOM's, which this project does not load.
interface Memory {
  buffer: ArrayBuffer;
  grow(pages: number): number;
}
interface Instance {
  exports: Record<string, unknown>;
}
declare const WebAssembly: {
  Module: new (bytes: ArrayBuffer | Uint8Array) => object;
  Instance: new (module: object, imports: object) => Instance;
  Memory: new () => Memory;
  validate(bytes: Uint8Array): boolean;
};

const PAGE_BYTES = 2 ** 16;
/** A heap never shrinks, so a decoder whose heap has grown past this is not kept. */
const KEPT_HEAP_BYTES = 64 * 2 ** 20;

export type Instantiate = (module: object, imports: object) => Instance;

const resolve = (specifier: string) => createRequire(__filename).resolve(specifier);

/** What a package's UMD script exports. It sees no `process`, so it cannot hook or end ours. */
export function runScript<T>(specifier: string, globals: Record<string, unknown> = {}): T {
  const filename = resolve(specifier);
  const module = { exports: {} };
  const scope = { module, exports: module.exports, process: undefined, ...globals };
  compileFunction(readFileSync(filename, "utf8"), Object.keys(scope), { filename })(...Object.values(scope));
  return module.exports as T;
}

/** Stands in for the global `WebAssembly`, for a script that would otherwise be ready only after a promise. */
export function synchronousWebAssembly(instantiate: Instantiate): object {
  return {
    validate: WebAssembly.validate,
    instantiate(bytes: ArrayBuffer, imports: object) {
      const instance = instantiate(new WebAssembly.Module(bytes), imports);
      return { then: (receive: (result: { instance: Instance }) => void) => receive({ instance }) };
    },
  };
}

/** Starts an Emscripten build without waiting: its factory fills in the settings that it is given. */
export function emscripten<T>(
  script: string,
  binary: string,
  part: Part = "decoders",
): (instantiate: Instantiate) => T {
  let factory: ((settings: object) => Promise<unknown>) | undefined;
  let compiled: object | undefined;
  return (instantiate) => {
    requirePart(part);
    factory ??= runScript<(settings: object) => Promise<unknown>>(script);
    const module = (compiled ??= new WebAssembly.Module(readFileSync(resolve(binary))));
    // Faults reach the caller as exceptions, so what is printed or rejected besides is dropped.
    const ignore = () => {};
    const settings = {
      print: ignore,
      printErr: ignore,
      instantiateWasm(imports: object, receive: (instance: Instance, module: object) => void) {
        const instance = instantiate(module, imports);
        receive(instance, module);
        return instance.exports;
      },
    };
    factory(settings).catch(ignore);
    return settings as T;
  };
}

/** A WebAssembly decoder that starts on first use, and afresh after a failure, which may have corrupted its heap. */
export class Decoder<T> {
  private running?: T;
  private memory?: Memory;
  private heapLimit = 0;

  constructor(
    private readonly start: (instantiate: Instantiate) => T,
    private readonly keptBytes = KEPT_HEAP_BYTES,
  ) {}

  /** The heap grows to `heapLimit` bytes at most, whatever sizes the compressed data claims. */
  use<R>(heapLimit: number, work: (decoder: T) => R): R {
    this.heapLimit = heapLimit;
    let isFit = false;
    try {
      const result = work((this.running ??= this.start((module, imports) => this.instantiate(module, imports))));
      isFit = (this.memory?.buffer.byteLength ?? 0) <= this.keptBytes;
      return result;
    } finally {
      if (!isFit) this.running = this.memory = undefined;
    }
  }

  private instantiate(module: object, imports: object): Instance {
    const instance = new WebAssembly.Instance(module, imports);
    const memory = Object.values(instance.exports).find((value) => value instanceof WebAssembly.Memory);
    if (!memory) throw new Error("the decoder exports no memory");
    // Emscripten grows its heap from JavaScript, and takes an exception to mean that memory has run out.
    const grow = memory.grow.bind(memory);
    memory.grow = (pages) => {
      if (memory.buffer.byteLength + pages * PAGE_BYTES > this.heapLimit) throw new RangeError("out of memory");
      return grow(pages);
    };
    this.memory = memory;
    return instance;
  }
}
