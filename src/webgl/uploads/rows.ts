/** Where rows lie in some bytes. A negative step goes upwards. */
export interface Rows {
  readonly start: number;
  readonly length: number;
  readonly count: number;
  readonly step: number;
  readonly slices: number;
  readonly sliceStep: number;
}

/** The rows one after another, in memory of their own. */
export function copyRows(bytes: Uint8Array, { start, length, count, step, slices, sliceStep }: Rows): Uint8Array {
  const copy = new Uint8Array(length * count * slices);
  if (copy.length === 0) return copy;
  for (let slice = 0, to = 0; slice < slices; slice++) {
    for (let row = 0; row < count; row++, to += length) {
      const from = start + slice * sliceStep + row * step;
      copy.set(bytes.subarray(from, from + length), to);
    }
  }
  return copy;
}

/** As `copyRows`, but rows that already follow each other stay where they are. */
export function joinRows(bytes: Uint8Array, rows: Rows): Uint8Array {
  const { start, length, count, step, slices, sliceStep } = rows;
  const areJoined = (count === 1 || step === length) && (slices === 1 || sliceStep === length * count);
  return areJoined ? bytes.subarray(start, start + length * count * slices) : copyRows(bytes, rows);
}
