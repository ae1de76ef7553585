// Typed arrays in the middle of a larger buffer, whose margins show a call that reads or writes beyond them.
const MARGIN = 64;
const SECRET = Buffer.from("S3cr".repeat(MARGIN / 4));
const KEPT = 16;

export const TYPES = [Uint8Array, Uint8ClampedArray, Int8Array, Uint16Array, Int16Array];
TYPES.push(Uint32Array, Int32Array, Float32Array, Float64Array);

export class GuardedMemory {
  #recent = [];

  /** An array of small numbers. */
  array(Type, length, valueAt = (index) => index % 3) {
    const bytes = new Uint8Array(2 * MARGIN + length * Type.BYTES_PER_ELEMENT);
    bytes.set(SECRET);
    bytes.set(SECRET, bytes.length - MARGIN);
    const array = new Type(bytes.buffer, MARGIN, length);
    for (let i = 0; i < length; i++) array[i] = valueAt(i);
    this.#recent = [...this.#recent.slice(-KEPT), bytes];
    return array;
  }

  /** What a call has done wrong to the recent arrays, if anything. */
  takeFault() {
    for (const bytes of this.#recent.filter(({ length }) => length > 0)) {
      const whole = Buffer.from(bytes.buffer);
      let fault;
      if (!SECRET.equals(whole.subarray(0, MARGIN)) || !SECRET.equals(whole.subarray(-MARGIN))) {
        fault = "wrote outside an array";
      } else if (whole.subarray(MARGIN, -MARGIN).includes("S3cr")) fault = "gave back bytes from outside an array";
      if (!fault) continue;
      this.#recent = [];
      return fault;
    }
    return undefined;
  }
}

export function detach(view) {
  if (view.buffer instanceof ArrayBuffer && view.buffer.byteLength > 0) {
    if (view.buffer.resizable) view.buffer.resize(0);
    else structuredClone(view.buffer, { transfer: [view.buffer] });
  }
  return view;
}
