import { TextDecoder, TextEncoder } from "node:util";
import * as check from "../core/checks.js";

/** Converts between strings and UTF-8. */
export const text = {
  /** The UTF-8 bytes of a string. */
  toUTF8Buffer(string: string): ArrayBuffer {
    return new Uint8Array(new TextEncoder().encode(check.string("text.toUTF8Buffer", "string", string))).buffer;
  },

  /** The string that UTF-8 bytes spell. */
  fromUTF8Buffer(buffer: check.Bytes): string {
    return new TextDecoder().decode(check.bytes("text.fromUTF8Buffer", "buffer", buffer));
  },
};
