import type { ReadResult } from "./index.js";

/** An absolute path, or an http or https URL. */
export type Source = { path: string } | { url: string };

export type Request = { id: number; source: Source } | "end";

/** Any number of `progress`, from 0 to 1, and then one of the others. */
export type Reply = { id: number } & ({ progress: number } | { result: ReadResult } | { error: string });
