const SFNT_TAGS = ["\0\x01\0\0", "OTTO", "true"];
const NEEDED_TABLES = ["cmap", "head", "hhea", "hmtx", "maxp"];
const CUT_SHORT = "the font is cut short";

function tagAt(view: DataView, offset: number): string {
  return String.fromCharCode(...[0, 1, 2, 3].map((i) => view.getUint8(offset + i)));
}

function faceFault(view: DataView, start: number): string | undefined {
  if (start + 12 > view.byteLength) return CUT_SHORT;
  const end = start + 12 + 16 * view.getUint16(start + 4);
  if (end > view.byteLength) return CUT_SHORT;
  const tables = new Set<string>();
  for (let entry = start + 12; entry < end; entry += 16) {
    if (view.getUint32(entry + 8) + view.getUint32(entry + 12) > view.byteLength) return CUT_SHORT;
    tables.add(tagAt(view, entry));
  }
  const missing = NEEDED_TABLES.find((table) => !tables.has(table));
  return missing && `the font has no "${missing}" table`;
}

/** What is plainly wrong with a font file, if anything. Skia refuses a font without saying why. */
export function fontFault(bytes: Uint8Array): string | undefined {
  if (bytes.length === 0) return "it is empty";
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const tag = bytes.length < 4 ? "" : tagAt(view, 0);
  if (SFNT_TAGS.includes(tag)) return faceFault(view, 0);
  if (!["ttcf", "wOF2", "wOFF"].includes(tag)) return "it is not a TTF, OTF, TTC, WOFF or WOFF2 font";
  if (bytes.length < 16) return CUT_SHORT;
  if (tag === "ttcf") return faceFault(view, view.getUint32(12));
  return view.getUint32(8) > bytes.length ? CUT_SHORT : undefined;
}
