/** A system to pack for. */
export interface Target {
  name: "windows" | "linux";
  arch: string;
  /** The name of its prebuilt addon's folder. */
  id: string;
  /** Whether it is the system that is packing. */
  isHere: boolean;
  /** The npm package with its build of Skia. */
  skia: string;
}

const SYSTEMS = {
  windows: { platform: "win32", library: "msvc" },
  linux: { platform: "linux", library: "gnu" },
};

export const TARGET_NAMES = Object.keys(SYSTEMS) as Target["name"][];

/** The target of a name, or with none this system. Undefined if there is no such target. */
export function chooseTarget(wanted?: string): Target | undefined {
  const name = TARGET_NAMES.find((one) =>
    wanted === undefined ? SYSTEMS[one].platform === process.platform : one === wanted,
  );
  if (!name) return undefined;
  const { platform, library } = SYSTEMS[name];
  // Only Linux builds for other processors, and only for its own.
  const arch = name === "linux" && platform === process.platform ? process.arch : "x64";
  const isHere = platform === process.platform && arch === process.arch;
  return { name, arch, id: `${platform}-${arch}`, isHere, skia: `@napi-rs/canvas-${platform}-${arch}-${library}` };
}
