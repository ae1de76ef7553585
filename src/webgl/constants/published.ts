import * as webgl1 from "./webgl1.js";
import * as webgl2 from "./webgl2.js";

export type Constants = Record<string, number>;

/** `count` names with successive numbers: `run("DRAW_BUFFER#_WEBGL", 0x8825, 16)`. */
export function run(pattern: string, first: number, count: number): Constants {
  return Object.fromEntries(Array.from({ length: count }, (_, i) => [pattern.replace("#", String(i)), first + i]));
}

/** The constants of a context's class. */
export function constantsOf(version: 1 | 2): Constants {
  const first = { ...webgl1, ...run("TEXTURE#", webgl1.TEXTURE0, 32) };
  if (version === 1) return first;
  const attachments = run("COLOR_ATTACHMENT#", webgl1.COLOR_ATTACHMENT0, 16);
  return { ...first, ...webgl2, ...attachments, ...run("DRAW_BUFFER#", webgl2.DRAW_BUFFER0, 16) };
}
