import { createRequire } from "node:module";
import type * as ResEdit from "resedit";
import type { Manifest } from "./files.js";
import { readIcons } from "./icon.js";
import { BLOB_NAME, FUSE } from "./sea.js";

const RESOURCE = { icon: 3, data: 10, iconGroup: 14, version: 16 };
const ENGLISH = { lang: 1033, codepage: 1200 };
const WINDOWED_SUBSYSTEM = 2;
/** GLFW gives its windows the icon of this name. */
const ICON_NAME = "GLFW_ICON";

/** What Explorer and the task manager show of an executable. */
export interface Branding {
  title: string;
  fileName: string;
  manifest: Manifest;
  icon?: string;
}

function versionInfo({ Resource }: typeof ResEdit, { title, fileName, manifest }: Branding) {
  const text = (value: unknown) => (typeof value === "string" ? value : "");
  const version = text(manifest.version) || "0.0.0";
  const [major = 0, minor = 0, patch = 0] = version.split(".").map((part) => Math.min(parseInt(part) || 0, 0xffff));
  const author = typeof manifest.author === "object" ? manifest.author?.name : manifest.author;
  const info = Resource.VersionInfo.createEmpty();
  info.lang = ENGLISH.lang;
  info.setFileVersion(major, minor, patch, 0, ENGLISH.lang);
  info.setProductVersion(major, minor, patch, 0, ENGLISH.lang);
  info.setStringValues(ENGLISH, {
    ProductName: title,
    FileDescription: title,
    FileVersion: version,
    ProductVersion: version,
    OriginalFilename: fileName,
    // npm's form is "name <address> (site)".
    CompanyName: text(author).replace(/\s*[<(].*/, ""),
    Comments: text(manifest.description),
  });
  return info;
}

/** node.exe with a blob, the game's icon and version, and no console. Node's signature would not hold, and is dropped. */
export async function windowsExecutable(node: Buffer, blob: Buffer, branding: Branding): Promise<Buffer> {
  const resedit = await (createRequire(__filename)("resedit/cjs") as { load(): Promise<typeof ResEdit> }).load();
  const executable = resedit.NtExecutable.from(node, { ignoreCert: true });
  const resources = resedit.NtExecutableResource.from(executable);
  const nodesOwn: unknown[] = [RESOURCE.icon, RESOURCE.iconGroup, RESOURCE.version];
  const entries = resources.entries.filter(({ type }) => !nodesOwn.includes(type));
  entries.push({ type: RESOURCE.data, id: BLOB_NAME, ...ENGLISH, bin: new Uint8Array(blob).buffer });
  versionInfo(resedit, branding).outputToResourceEntries(entries);
  if (branding.icon !== undefined) {
    const icons = await readIcons(resedit, branding.icon);
    resedit.Resource.IconGroupEntry.replaceIconsForResource(entries, ICON_NAME, ENGLISH.lang, icons);
  }
  resources.entries = entries;
  resources.outputResource(executable);
  executable.newHeader.optionalHeader.subsystem = WINDOWED_SUBSYSTEM;
  const bytes = Buffer.from(executable.generate());
  bytes.write("1", bytes.indexOf(`${FUSE}:0`) + FUSE.length + 1);
  return bytes;
}
