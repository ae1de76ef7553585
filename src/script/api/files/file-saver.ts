import { bytes, string } from "../core/checks.js";
import { saveFile } from "./paths.js";

/** Writes whole files, each in one step, and makes their folders. Relative paths start at the game's root. Each returns true, or throws. */
export const fileSaver = {
  /** Saves the bytes of a buffer, or of a view of one. */
  saveBinaryFile(path: string, data: ArrayBufferLike | ArrayBufferView): true {
    saveFile(string("fileSaver.saveBinaryFile", "path", path), bytes("fileSaver.saveBinaryFile", "data", data));
    return true;
  },

  /** Saves text as UTF-8. */
  saveTextFile(path: string, data: string): true {
    saveFile(string("fileSaver.saveTextFile", "path", path), string("fileSaver.saveTextFile", "data", data));
    return true;
  },
};
