const WORDS = [0, 1, 0x7f, 0x80, 0xff, 0x7fff, 0xffff, 0x7fffffff, 0x80000000, 0xffffffff, 0x7fc00000, 0x7f7fffff];
const NUMBERS = [0, 1, 2, 3, 4, 5, 6, -1, 0.5, 255, 65536, 2 ** 31, 2 ** 32, 2 ** 53, 1e38, -1e38, 1e308, 1e-320];
const NAMES = [
  "",
  "VEC2",
  "VEC4",
  "MAT4",
  "SCALAR",
  "weights",
  "CUBICSPLINE",
  "__proto__",
  "constructor",
  "data:,",
  "\0",
];
const VALUES = [...NUMBERS, ...NAMES, 5120, 5121, 5123, 5125, 5126, null, true, [], {}, [[]], [null], [0, 0]];

/** Every [holder, key] in a JSON value. */
function placesIn(value) {
  if (typeof value !== "object" || value === null) return [];
  return Object.keys(value).flatMap((key) => [[value, key], ...placesIn(value[key])]);
}

/** Makes faulty files from sound ones. The same seed gives the same faults. */
export class Mutator {
  #state;

  constructor(seed) {
    this.#state = Math.imul(seed + 1, 0x9e3779b1);
  }

  below(count) {
    this.#state = (Math.imul(this.#state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.#state / 2 ** 32) * count);
  }

  pick(list) {
    return list[this.below(list.length)];
  }

  /** A copy with a few edits, half of them near the start, where headers lie. */
  bytes(original, keepsLength = false) {
    let bytes = Buffer.from(original);
    for (let edits = 1 + this.below(3); edits > 0 && bytes.length > 4; edits--) {
      const at = this.below(Math.min(bytes.length - 3, this.pick([128, Infinity])));
      const kind = this.below(keepsLength ? 4 : 6);
      if (kind === 0) bytes[at] ^= 1 << this.below(8);
      else if (kind === 1) bytes[at] = this.below(256);
      else if (kind === 2) bytes.writeUInt32LE(this.pick(WORDS), at & ~3);
      else if (kind === 3) bytes.writeUInt32BE(this.pick(WORDS), at);
      else if (kind === 4) bytes = bytes.subarray(0, at);
      else bytes = Buffer.concat([bytes.subarray(0, at), bytes.subarray(Math.max(0, at + this.below(32) - 16))]);
    }
    return bytes;
  }

  /** A text with one of its words replaced, or a line dropped or doubled. */
  words(text) {
    const parts = String(text).split(this.pick([/(?<=\n)/, /(?<=[\s,/])(?=[^\s,/])|(?<=[^\s,/])(?=[\s,/])/]));
    const at = this.below(parts.length);
    parts[at] = this.pick([
      "",
      parts[at] + parts[at],
      this.pick(parts),
      this.number(),
      this.number(),
      this.pick(NAMES),
    ]);
    return parts.join("");
  }

  number() {
    return this.pick(NUMBERS);
  }

  /** Removes, replaces or swaps a few values, in place. */
  json(root) {
    // One changed number most often gets past the checks, and on to what uses the data.
    if (this.below(2)) {
      const [holder, key] = this.pick(placesIn(root).filter(([owner, name]) => typeof owner[name] === "number"));
      holder[key] = this.pick([holder[key] + 1, holder[key] - 1, this.number()]);
      return root;
    }
    for (let edits = 1 + this.below(2); edits > 0; edits--) {
      const places = placesIn(root);
      const [[holder, key], [other, otherKey]] = [this.pick(places), this.pick(places)];
      const kind = this.below(6);
      if (kind === 0) delete holder[key];
      else if (kind === 1) holder[key] = structuredClone(other[otherKey]);
      else if (kind < 5 && typeof holder[key] === "number") holder[key] = this.number();
      else holder[key] = structuredClone(this.pick(VALUES));
    }
    return root;
  }
}
