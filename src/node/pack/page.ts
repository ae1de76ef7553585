import fs from "node:fs";
import path from "node:path";
import { PACKED_LIST, PACKED_VERSION, packedBundlesOf, type PackedList } from "../../common/page/bundles.js";
import type { ShippedPage, SourceMap } from "../bundler/prepared-script.js";
import { filesBesideModel } from "../host/reload/model-files.js";
import { copy, writeFile } from "./files.js";

interface Destination {
  placeOf(file: string): string;
  keep(file: string): boolean;
  portableMap(map: SourceMap): string;
}

/** Writes a page with its files and its bundles, and returns its path. */
export function writePage({ file, files, bundles }: ShippedPage, { placeOf, keep, portableMap }: Destination): string {
  const parts = files.flatMap(filesBesideModel).filter((part) => fs.existsSync(part));
  for (const needed of [file, ...files, ...parts]) copy(needed, placeOf(needed), keep);
  const folder = packedBundlesOf(placeOf(file));
  const list: PackedList = { version: PACKED_VERSION, bundles: {} };
  for (const [index, [key, { code, map, provides, needs }]] of Object.entries(bundles).entries()) {
    list.bundles[key] = { name: String(index), provides, needs };
    writeFile(path.join(folder, `${index}.js`), code);
    writeFile(path.join(folder, `${index}.js.map`), portableMap(map));
  }
  writeFile(path.join(folder, PACKED_LIST), `${JSON.stringify(list)}\n`);
  return placeOf(file);
}
