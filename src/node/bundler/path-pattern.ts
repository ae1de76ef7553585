import fs from "node:fs";
import path from "node:path";
import { UNKNOWN } from "./ast.js";
import type { Dependencies } from "./dependencies.js";

/** A relative path with unknown parts, each of which stands for a name or a piece of one. */
export class PathPattern {
  readonly #regExp: RegExp;

  constructor(private readonly text: string) {
    const parts = text.split(UNKNOWN).map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
    this.#regExp = new RegExp(`^${parts.join("[^/]*")}$`, "i");
  }

  matches(relativePath: string): boolean {
    return this.#regExp.test(relativePath);
  }

  /** The paths of the files in the folders that it can lead to from `folder`, and in those `extraDepth` further down. */
  filesInReach(folder: string, dependencies: Dependencies, extraDepth = 0): string[] {
    const list = (prefix: string, depth: number): string[] => {
      const here = path.resolve(folder, prefix);
      if (depth < 0 || !dependencies.note(here + path.sep)) return [];
      const names = fs.readdirSync(here).filter((name) => !/^(\.|node_modules$)/.test(name));
      return names.flatMap((name) =>
        fs.statSync(path.join(here, name), { throwIfNoEntry: false })?.isFile()
          ? prefix + name
          : list(`${prefix}${name}/`, depth - 1),
      );
    };
    const prefix = this.text.split(UNKNOWN)[0].replace(/[^/]*$/, "");
    return list(prefix, this.text.slice(prefix.length).split("/").length - 1 + extraDepth);
  }
}
