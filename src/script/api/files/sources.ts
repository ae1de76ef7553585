import { explainingFailure } from "../../../common/disk/errors.js";
import { readRegularFile } from "../../../common/disk/find-file.js";
import * as check from "../core/checks.js";
import { locate } from "./paths.js";

/** The bytes of a file, and what errors call it. */
export interface Source {
  name: string;
  bytes: Uint8Array;
}

export function fileSource(where: string, argument: string, path: unknown): Source {
  const name = check.string(where, argument, path);
  const found = locate(name);
  return { name, bytes: explainingFailure(`Cannot load ${name}`, () => readRegularFile(found)) };
}

export function memorySource(where: string, argument: string, buffer: unknown): Source {
  return { name: `the ${argument} given to ${where}`, bytes: check.bytes(where, argument, buffer) };
}

/** The faces of a cube, given as six arguments or as one array. */
export function sixOf<T>(where: string, args: unknown[], read: (where: string, name: string, face: unknown) => T): T[] {
  const faces: unknown[] = args.length === 1 && Array.isArray(args[0]) ? args[0] : args;
  if (faces.length !== 6) throw check.outOfRange(where, "the number of faces", "6", faces.length);
  return ["+X", "-X", "+Y", "-Y", "+Z", "-Z"].map((side, i) => read(where, `${side} face`, faces[i]));
}
