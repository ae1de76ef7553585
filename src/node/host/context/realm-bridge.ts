import { nodeGlobal } from "../process/node-realm.js";

const BUILT_INS = [
  ...["Object", "Function", "Array", "Promise", "Date", "RegExp", "Map", "Set", "WeakMap", "WeakSet"],
  ...["Error", "AggregateError", "EvalError", "RangeError", "ReferenceError", "SyntaxError", "TypeError", "URIError"],
  ...["ArrayBuffer", "SharedArrayBuffer", "DataView", "Int8Array", "Uint8Array", "Uint8ClampedArray", "Int16Array"],
  ...["Uint16Array", "Int32Array", "Uint32Array", "Float32Array", "Float64Array", "BigInt64Array", "BigUint64Array"],
];

const ordinaryHasInstance = Function.prototype[Symbol.hasInstance];

/** Makes what Node, the addon or the host created pass `instanceof` against the built-in classes of `context`. */
export function bridgeRealms(context: Record<string, unknown>): void {
  const realms = [...new Set<object>([nodeGlobal, globalThis])];
  for (const name of BUILT_INS) {
    const own = context[name];
    const foreign = realms.map((realm): unknown => Reflect.get(realm, name));
    Object.defineProperty(own, Symbol.hasInstance, {
      configurable: true,
      writable: true,
      value(this: unknown, value: unknown): boolean {
        if (ordinaryHasInstance.call(this, value)) return true;
        // Subclasses inherit this method, but a foreign Error is no instance of a script's own error class.
        return this === own && foreign.some((type) => ordinaryHasInstance.call(type, value));
      },
    });
  }
}
