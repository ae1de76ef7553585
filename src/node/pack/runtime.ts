import path from "node:path";
import { LEFT_OUT, type Part } from "../../common/disk/parts.js";
import { copy, readManifest, writeFile } from "./files.js";

/** The files of dist/ that only bundle, pack or serve the library. All others go into a pack, whatever is added. */
const TOOLING = /^(bundler-.*|cli-pack-game|host|host-.*|launcher)\.cjs$/;

/**
 * Writes GamePlayer's JavaScript into `folder`, laid out as in a checkout.
 * @param isOwnNode Whether the pack's Node is this one, and so can use its compiled code.
 */
export function copyEngine(folder: string, leftOut: Part[], isOwnNode: boolean): void {
  const wanted = isOwnNode ? /\.cjs(\.cache)?$/ : /\.cjs$/;
  copy(__dirname, path.join(folder, "dist"), (file) => wanted.test(file) && !TOOLING.test(path.basename(file)));
  writeFile(path.join(folder, "dist", LEFT_OUT), `${JSON.stringify(leftOut)}\n`);
  const { name, version } = readManifest(path.dirname(__dirname));
  writeFile(path.join(folder, "package.json"), `${JSON.stringify({ name, version })}\n`);
}
