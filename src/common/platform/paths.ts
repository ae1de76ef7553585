import { realpathSync } from "node:fs";
import { isWindows, thisSystem } from "./system.js";

/** A path as source maps, TypeScript and packs spell it. Elsewhere than on Windows, a backslash is part of a name. */
export const withSlashes = (file: string, system = thisSystem): string => file.replaceAll(system.path.sep, "/");

/** Whether `file` is `folder` or lies under it. Both are absolute. */
export function isWithin(folder: string, file: string, { path } = thisSystem): boolean {
  const relative = path.relative(folder, file);
  // No relative path leads to another drive.
  return relative.split(path.sep)[0] !== ".." && !path.isAbsolute(relative);
}

/** One text for all the spellings of an absolute path. */
export const pathIdentity = (file: string, system = thisSystem): string =>
  isWindows(system) ? file.toLowerCase() : file;

/** The path for a `file:` URL's `pathname`, which on Windows has a slash before the drive. Any other path stays. */
export const fromPathname = (file: string, system = thisSystem): string =>
  isWindows(system) ? file.replace(/^\/(?=[a-z]:[/\\])/i, "") : file;

/**
 * Where a path leads from `folder`: each is a folder to start in, and the names to follow from there, best first.
 * Either kind of slash separates names.
 */
export function routesOf(folder: string, file: string, { path } = thisSystem): { start: string; names: string[] }[] {
  const from = (start: string, rest: string) => ({ start, names: rest.split(/[/\\]/) });
  const slashed = file.replaceAll("\\", "/");
  const { root } = path.parse(slashed);
  // A leading backslash may stand for `folder`, or for the root, unless it begins the name of a server.
  const within = file.startsWith("\\") && root === "/" ? [from(folder, file)] : [];
  return [...within, from(path.resolve(folder, root), slashed.slice(root.length))];
}

/**
 * An absolute path in the letter case that the disk has, on the systems that ignore case. There, two spellings would
 * make two modules of one file. Links and mapped drives stay as they are.
 */
export function spelledAsOnDisk(
  file: string,
  system = thisSystem,
  realPathOf: (file: string) => string = realpathSync.native,
): string {
  if (!isWindows(system) && system.platform !== "darwin") return file;
  const { sep } = system.path;
  try {
    const [names, real] = [file.split(sep), realPathOf(file).split(sep)];
    for (
      let back = 1;
      back <= names.length && names.at(-back)?.toLowerCase() === real.at(-back)?.toLowerCase();
      back++
    ) {
      names[names.length - back] = real[real.length - back];
    }
    return names.join(sep).replace(/^[a-z]:/, (drive) => drive.toUpperCase());
  } catch {
    return file;
  }
}

/** Why Windows cannot have a file or a folder of this name, if it cannot. */
export function windowsNameFault(name: string): string | undefined {
  // eslint-disable-next-line no-control-regex -- these are what it forbids
  const character = /[<>:"/\\|?*\0-\x1f]/.exec(name)?.[0];
  if (character) return `Windows allows no ${JSON.stringify(character)} in a name`;
  if (/[. ]$/.test(name)) return "Windows allows no dot or space at the end of a name";
  const device = /^(con|prn|aux|nul|com[1-9¹²³]|lpt[1-9¹²³]) *(\.|$)/i.exec(name)?.[1];
  return device && `Windows keeps the name ${device.toUpperCase()} for a device`;
}

/** Throws for an absolute path that Node would write to, but that other programs could neither open nor delete. */
export function checkNewPath(file: string, system = thisSystem): void {
  if (!isWindows(system)) return;
  const names = file.slice(system.path.parse(file).root.length).split(system.path.sep);
  const fault = names.map(windowsNameFault).find(Boolean);
  if (fault) throw new Error(fault);
}

/** Any text as the name of a file, on every system. */
export function safeName(text: string): string {
  const name = text.replace(/[^\w-]+/g, "_").slice(0, 64);
  return name === "" || windowsNameFault(name) ? `${name}_` : name;
}
